/** What a control asks of one sign-in, and the steps that several kinds of control share. */
import { evaluateOne } from '../../../rules/evaluate/single';
import type { Note, Verdict } from '../../../rules/verdict';
import { isExternal } from '../../sign-in/guests';
import { DEVICE_TRUST, type Missing } from '../../sign-in/missing';
import type { SignIn } from '../../sign-in/sign-in';
import { deviceFilterRule, onDevice } from '../device-filter';
import { type Effort, NO_WAY, type Range } from '../outcome';

export interface Demand extends Range {
  notes: readonly Note[];
  /** Why it is met or not, in a few words. */
  because?: string;
  /** What would settle it. */
  missing?: Missing;
  /** It is not met, and the service does not ask for it. */
  isWaived?: boolean;
}

export function exactly(effort: Effort, because?: string, ...notes: Note[]): Demand {
  return { best: effort, worst: effort, notes, because };
}

export function between(best: Effort, worst: Effort, reason: Note, missing?: Missing): Demand {
  return { best, worst, notes: [reason], missing };
}

export function noting(demand: Demand, ...notes: Note[]): Demand {
  return { ...demand, notes: [...demand.notes, ...notes] };
}

/** One demand where something holds, and another where it does not. Where that is not known, all from one to the other. */
export function dependingOn(holds: Verdict, ifSo: Demand, ifNot: Demand, missing?: Missing): Demand {
  if (holds.answer !== 'unknown') return noting(holds.answer === 'yes' ? ifSo : ifNot, ...holds.notes);
  if (ifSo.best === ifNot.best && ifSo.worst === ifNot.worst) return ifNot;
  return {
    best: Math.min(ifSo.best, ifNot.best) as Effort,
    worst: Math.max(ifSo.worst, ifNot.worst) as Effort,
    notes: [
      ...new Set(
        [holds, ...[ifNot, ifSo].filter(({ best, worst }) => best < worst)].flatMap(({ notes }) => notes),
      ),
    ],
    missing: missing ?? ifNot.missing ?? ifSo.missing,
  };
}

export function onModernClient(effort: Effort, { scenario }: SignIn): Demand {
  return scenario.client ? exactly(effort) : exactly(effort, undefined, 'modern-client');
}

export function prompt(effort: Effort, signIn: SignIn): Demand {
  if (signIn.principal.identity !== 'user') return exactly(NO_WAY, 'there is no person to answer a prompt');
  if (signIn.isLegacyClient) return exactly(NO_WAY, 'legacy authentication cannot show a prompt');
  return onModernClient(effort, signIn);
}

export function notForExternals({ principal }: SignIn, otherwise: Demand): Demand {
  const refused = exactly(NO_WAY, 'external users cannot meet it');
  return dependingOn(principal.isKind(isExternal), refused, otherwise, { input: 'guestType' });
}

export function deviceMatches(rule: string, signIn: SignIn): Verdict {
  return onDevice(signIn, (device) => evaluateOne(deviceFilterRule(rule), device, signIn.tenant.now));
}

/** What would settle a question about the device: whether a guest's counts at all, or else the answer itself. */
export function aboutDevice({ claimsAccepted }: SignIn, otherwise: Missing): Missing {
  return claimsAccepted.answer === 'unknown' ? DEVICE_TRUST : otherwise;
}
