/** Whether an Intune policy or app reaches a device or user. */
import type { AssumptionCode } from '../rules/assumptions';
import { and, assuming, every, NO, not, or, some, unknown, type Verdict, weigh, YES } from '../rules/verdict';
import type { IntunePolicy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { isDeliveredBy } from './channels';
import { editionTakes } from './desktop-apps';
import { isOneOf } from './device-kinds';
import { afterFilters, type Filtered, filterMatches, modesConflict } from './filters';
import { type Claim, claimOf, type Intent, intentOf, settleIntents } from './intents';
import type { ManagedDevice } from './managed-device';
import { isMadeFor } from './policy-types';
import type { Recipient } from './recipient';
import { checkRestrictions, lacksRestrictions, type RestrictionCheck } from './restrictions';
import { SIDES, type Targeting, targetingOf } from './targets';

export type Arrival = Targeting & Filtered;

interface Assigned {
  /** Whether its assignments bring it, after exclusions, intents and filters. */
  assigned: Verdict;
  arrivals: Arrival[];
  /** For an app: the intent that wins, where that is known. */
  intent?: Intent;
  /** Managed Google Play shows the app although a filter keeps it out. */
  isListedDespiteFilter?: boolean;
  /** Only a Required assignment of a preproduction track arrives, which a personally owned work profile does not install. */
  isTrackRefused?: boolean;
}

export interface Reach extends Assigned {
  verdict: Verdict;
  /** Whether the policy is made for this kind of device. */
  platform: Verdict;
  /** Whether whatever manages the device can deliver it. */
  channel: Verdict;
  restrictions: RestrictionCheck[];
}

const NO_ASSIGNMENTS = unknown('The export does not have its assignments. Export with $expand=assignments.');

/** The SKU of Windows Enterprise multi-session. */
const MULTI_SESSION = '175';

function settledArrivals(targeting: readonly Targeting[]): {
  counts: Verdict[];
  assumptions: AssumptionCode[];
} {
  const claims = new Map<Claim, Verdict>();
  for (const { assignment, arrives } of targeting)
    for (const side of SIDES) {
      const claim = claimOf(assignment, side);
      if (claim) claims.set(claim, or(claims.get(claim) ?? NO, arrives[side]));
    }
  const { hasLost, assumptions } = settleIntents(claims);
  const counts = targeting.map(({ assignment, arrives }) =>
    some(
      SIDES.map((side) => {
        const claim = claimOf(assignment, side);
        return claim ? and(arrives[side], not(hasLost(claim))) : arrives[side];
      }),
    ),
  );
  return { counts, assumptions };
}

/** Required and Available merge, so the filters of both decide together. Uninstall has its own. */
function appAssigned(arrivals: Arrival[], device: ManagedDevice | undefined): Assigned {
  const of = (...intents: Intent[]): Arrival[] =>
    arrivals.filter(({ assignment }) => intents.some((intent) => intent === intentOf(assignment)));
  const anyCounts = (list: Arrival[]): Verdict => some(list.map(({ counts }) => counts));
  const [required, available] = [anyCounts(of('required')), anyCounts(of('available'))];
  const isWorkProfile = device ? isOneOf(device.kinds, ['personalWorkProfile']) : NO;

  const inProduction = anyCounts(of('required').filter(({ assignment }) => !assignment.testTrack));
  const onTestTrack = anyCounts(of('required').filter(({ assignment }) => assignment.testTrack));
  const trackRefused = every([isWorkProfile, onTestTrack, not(inProduction), not(available)]);
  const offered = and(afterFilters(of('required', 'available')), not(trackRefused));
  const removed = afterFilters(of('uninstall'));
  // A personally owned work profile ignores the filters of an Available assignment.
  const listed = and(isWorkProfile, available);

  const outcomes: [Intent, Verdict][] = [
    ['required', listed.answer === 'no' ? required : and(required, offered)],
    ['uninstall', available.answer === 'no' ? anyCounts(of('uninstall')) : removed],
    ['available', available],
  ];
  const strongest = outcomes.find(([, verdict]) => verdict.answer !== 'no');
  return {
    assigned: some([offered, removed, listed]),
    arrivals,
    intent: strongest?.[1].answer === 'yes' ? strongest[0] : undefined,
    isListedDespiteFilter: listed.answer === 'yes' && offered.answer !== 'yes',
    isTrackRefused: trackRefused.answer === 'yes',
  };
}

function assignedTo(tenant: Tenant, policy: IntunePolicy, recipient: Recipient): Assigned {
  if (!policy.assignments) return { assigned: NO_ASSIGNMENTS, arrivals: [] };
  const targeting = targetingOf(tenant, policy, recipient);
  const includes = policy.assignments.filter(({ exclude }) => !exclude);
  const hasIntents = includes.length > 0 && includes.every(intentOf);
  const settled = hasIntents ? settledArrivals(targeting) : undefined;
  const arrivals = targeting.map((entry, i): Arrival => ({
    counts: settled?.counts[i] ?? or(entry.arrives.device, entry.arrives.user),
    matches: entry.assignment.exclude
      ? undefined
      : filterMatches(tenant, entry.assignment, recipient.managed),
    ...entry,
  }));
  if (settled) {
    const app = appAssigned(arrivals, recipient.managed);
    return { ...app, assigned: settled.assumptions.reduce(assuming, app.assigned) };
  }
  const conflict = policy.category === 'appProtection' ? modesConflict(arrivals) : NO;
  return { assigned: and(afterFilters(arrivals), not(conflict)), arrivals };
}

function reachAsExported(tenant: Tenant, policy: IntunePolicy, recipient: Recipient): Reach {
  const { managed } = recipient;
  const platform = managed ? and(isMadeFor(policy, managed.kinds), editionTakes(policy, managed)) : YES;
  const channel = managed ? isDeliveredBy(policy, managed.manager ?? 'intune') : YES;
  const restrictions = platform.answer === 'no' ? [] : checkRestrictions(policy, managed);
  const assignments = assignedTo(tenant, policy, recipient);
  const verdict = every([
    platform,
    channel,
    assignments.assigned,
    ...restrictions.map((check) => check.verdict),
  ]);
  return { verdict, platform, channel, restrictions, ...assignments };
}

/** What has to be assumed because the export lacks a field. */
export function gapsOf(policy: IntunePolicy, { managed }: Recipient): AssumptionCode[] {
  if (!managed) return [];
  const gaps: AssumptionCode[] = [];
  if (lacksRestrictions(policy)) gaps.push('restrictions-not-exported');
  if (!managed.manager) gaps.push('enrolled-in-intune');
  return gaps;
}

export function reachOf(tenant: Tenant, policy: IntunePolicy, recipient: Recipient): Reach {
  const reach = reachAsExported(tenant, policy, recipient);
  const { managed } = recipient;
  if (!managed) return reach;

  if (reach.verdict.answer === 'yes') {
    const assumptions = gapsOf(policy, recipient);
    if (policy.category === 'configuration' && managed.fields('skuNumber') === MULTI_SESSION)
      assumptions.push('multi-session-scope');
    return { ...reach, verdict: assumptions.reduce(assuming, reach.verdict) };
  }
  if (managed.manager || reach.platform.answer === 'no') return reach;
  // A device that is not enrolled may get what an enrolled one does not. Defender ignores filters, for one.
  const otherwise = (['defender', 'elsewhere'] as const)
    .filter((manager) => isDeliveredBy(policy, manager).answer !== 'no')
    .map(
      (manager) =>
        reachAsExported(tenant, policy, { ...recipient, managed: { ...managed, manager } }).verdict,
    );
  const verdict = otherwise.reduce((main, other) => weigh(main, other, 'enrolled-in-intune'), reach.verdict);
  return { ...reach, verdict };
}
