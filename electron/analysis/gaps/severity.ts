/** How much a gap matters. docs/audit.md has the same rules as a table. */
import { LOCATION } from '../../access/policy/conditions/location';
import { TARGET } from '../../access/policy/conditions/target';
import type { Made } from '../requirements/statements';
import { isEnrolment } from '../space/inputs';
import type { SignIns } from '../space/sign-ins';
import { type Context, withoutExclusions } from './context';

export const GAP_SEVERITIES = ['high', 'medium', 'low'] as const;

export type GapSeverity = (typeof GAP_SEVERITIES)[number];

/** An exclusion from some other policy, which adds circumstances to something that is open anyway. */
export function onlyWidens({ about, claim, bench }: Context, { part, misses }: Made): boolean {
  if (
    about !== 'exclusion' ||
    misses.some(({ excludesByName, isOnSubject }) => excludesByName && isOnSubject)
  )
    return false;
  const { space } = bench.prover;
  const { position } = space.input(TARGET);
  const open = claim.guarantee.brokenFor(withoutExclusions(part.persons[0], bench), claim.signIns).surely;
  return open.and(space.usual).valuesOf(position)[part.example[position] ?? 0] === true;
}

type Has = (signIns: SignIns) => boolean;

function withPassword(
  { about, claim, bench, exclusions }: Context,
  { statement }: Made,
  has: Has,
): GapSeverity {
  const { space } = bench.prover;
  const toApps = space.where(TARGET, (one) => one.apps && !isEnrolment(one));
  const isEmergency = exclusions.some((one) => bench.intended.toSpare.includes(one));
  if (isEmergency || !has(toApps)) return 'medium';
  if (claim.scope.roles || has(space.legacy)) return 'high';
  if (about === 'exclusion' && statement.users === 0 && exclusions[0]?.named.kind !== 'user') return 'medium';
  const untrusted = space.where(
    LOCATION,
    ({ ip }, { examples }) => !ip || examples.some(({ isInRanges }) => !isInRanges),
  );
  return has(space.usual.and(toApps).and(untrusted)) ? 'high' : 'medium';
}

function unregistered({ about, claim, bench }: Context, { misses, statement }: Made, has: Has): GapSeverity {
  const { space } = bench.prover;
  if (!has(space.usual.and(space.ofMembers).and(space.toMainApps))) return 'low';
  if (about === 'exclusion') return statement.users > 0 ? 'medium' : 'low';
  const meantToStopIt = misses.filter(({ isOnSubject }) => isOnSubject);
  if (!claim.scope.roles) return meantToStopIt.length > 0 ? 'medium' : 'low';
  return meantToStopIt.some(
    ({ policy, unmet, excludesPerson }) => excludesPerson || !unmet.includes(policy.users),
  )
    ? 'high'
    : 'medium';
}

export function severityOf(context: Context, made: Made): GapSeverity {
  const { about, exclusions, bench, question } = context;
  const { users, isWholeCount } = made.statement;
  const isOfNobody =
    users === 0 &&
    ((isWholeCount && (about === 'exclusion' || about === 'audience')) || exclusions.length > 1);
  if (isOfNobody || onlyWidens(context, made)) return 'low';
  const has: Has = (signIns) => signIns.and(bench.prover.space.possible).meets(made.part.region);
  const severity = (question === 'password' ? withPassword : unregistered)(context, made, has);
  // Someone may be eligible for a role that nobody holds just now.
  return severity === 'high' && about === 'admins' && isWholeCount && users === 0 ? 'medium' : severity;
}
