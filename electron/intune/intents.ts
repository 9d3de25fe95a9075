/** Which of an app's intents win. From "How conflicts between app intents are resolved" in Microsoft's "Assign apps to groups". */
import type { AssumptionCode } from '../rules/assumptions';
import { and, NO, not, or, type Verdict } from '../rules/verdict';
import type { Assignment } from '../tenant/snapshot';

const INTENTS = ['required', 'uninstall', 'available'] as const;

export type Intent = (typeof INTENTS)[number];

export function intentOf({ intent }: Assignment): Intent | undefined {
  const written = intent?.toLowerCase();
  return INTENTS.find((name) => written?.startsWith(name));
}

export function isWithoutEnrolment({ intent = '' }: Assignment): boolean {
  return /^availableWithoutEnrollment$/i.test(intent);
}

/** An intent, and whether it comes through the user or the device. */
export type Claim = `${'user' | 'device'} ${Intent}` | 'user available without enrolment';

export function claimOf(assignment: Assignment, side: 'user' | 'device'): Claim | undefined {
  if (side === 'user' && isWithoutEnrolment(assignment)) return 'user available without enrolment';
  const intent = intentOf(assignment);
  return intent && `${side} ${intent}`;
}

interface Conflict {
  loser: Claim;
  winner: Claim;
  /** Set for a pair that Microsoft's table leaves out. */
  assumption?: AssumptionCode;
}

/** Two claims that are not paired here both stand. A claim loses before it can win, so the order matters. */
const CONFLICTS: readonly Conflict[] = [
  { loser: 'user uninstall', winner: 'user required' },
  { loser: 'user uninstall', winner: 'device required' },
  { loser: 'device uninstall', winner: 'user required' },
  { loser: 'device uninstall', winner: 'device required' },
  { loser: 'user available', winner: 'user uninstall' },
  { loser: 'device uninstall', winner: 'user available' },
  { loser: 'device available', winner: 'device uninstall' },
  { loser: 'device available', winner: 'user uninstall', assumption: 'user-uninstall-wins' },
  { loser: 'user available without enrolment', winner: 'user required' },
  { loser: 'user available without enrolment', winner: 'user available' },
  { loser: 'user available without enrolment', winner: 'user uninstall', assumption: 'user-uninstall-wins' },
];

export interface Settlement {
  /** Whether a claim has lost to another. */
  hasLost(claim: Claim): Verdict;
  assumptions: AssumptionCode[];
}

/** `claims` tells, of each claim that some assignment could make, whether it arrives. */
export function settleIntents(claims: ReadonlyMap<Claim, Verdict>): Settlement {
  const losses = new Map<Claim, Verdict>();
  const hasLost = (claim: Claim): Verdict => losses.get(claim) ?? NO;
  const stands = (claim: Claim): Verdict => and(claims.get(claim) ?? NO, not(hasLost(claim)));
  const assumptions: AssumptionCode[] = [];
  for (const { loser, winner, assumption } of CONFLICTS) {
    if (!claims.has(loser) || !claims.has(winner)) continue;
    if (assumption && and(stands(loser), stands(winner)).answer === 'yes') assumptions.push(assumption);
    losses.set(loser, or(hasLost(loser), stands(winner)));
  }
  return { hasLost, assumptions };
}
