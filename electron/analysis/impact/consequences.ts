/** What follows from one state of a tenant becoming another. */
import { userReachOf } from '../../access/bulk/reach';
import { conditionPhrase, ENFORCEMENT_LABELS } from '../../access/explain/describe-policy';
import { notEnforced } from '../../access/explain/not-enforced';
import { conditionHolds } from '../../access/policy/conditions/condition';
import { type CompiledPolicy, isOff } from '../../access/policy/policy';
import { SignIn } from '../../access/sign-in/sign-in';
import { VerdictSet } from '../../rules/verdict-set';
import { Bitset } from '../../table/bitset';
import { plainText } from '../../tenant/directory';
import { Member } from '../../tenant/member';
import type { IntunePolicy } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { Dependencies } from './affected';
import { blindSpotsOf } from './blind-spots';
import type { Comparison, Pair, Report, SideName } from './comparison';
import { intentChange, policyChange } from './effects';
import { devicesReachedOn } from './intune-reach';
import {
  isCountable,
  type Movement,
  movementOf,
  type MovingKind,
  type Reach,
  uncountedMovement,
} from './movement';
import { type ReplayedSignIns, replayOnBothSides } from './sign-ins';

export interface Consequences extends ReplayedSignIns {
  memberships: Movement[];
  policies: Movement[];
  assignments: Movement[];
  /** The exports have every object that could be counted. `notes` says what they lack. */
  complete: boolean;
  notes: string[];
  /** Set where most policies are not on. */
  notEnforced?: string;
}

const REACHED = ['newly reached', 'no longer reached'] as const;
const REPORTED = ['newly reached in report-only mode', 'no longer reached in report-only mode'] as const;

/** The id of someone who is in no export. */
const OUTSIDER = 'ffffffff-ffff-ffff-ffff-ffffffffffff';

function noReach({ snapshot }: Tenant, kind: MovingKind): Reach {
  return { answers: VerdictSet.none(snapshot[kind].size), mayHoldOthers: () => false };
}

function on<T>(side: SideName, { was, is }: Pair<T>): T | undefined {
  return side === 'before' ? was : is;
}

function groupMovements(dependencies: Dependencies, pair: Pair<number>): Movement[] {
  const { comparison } = dependencies;
  const { was, is, latest } = pair;
  const subject = comparison[is === undefined ? 'before' : 'after'].directory.refAt('groups', latest);
  return (['users', 'devices'] as const).flatMap((kind) =>
    movementOf(comparison, {
      subject,
      kind,
      verbs: ['in', 'out'],
      affected:
        was === undefined || is === undefined
          ? dependencies.everybody(kind)
          : dependencies.byMembership(kind, was, is),
      reachOn(side) {
        const [tenant, group] = [comparison[side], on(side, pair)];
        if (group === undefined) return noReach(tenant, kind);
        const members = tenant.all(kind);
        return {
          answers: tenant.groups.children(group).length > 0 ? members.isIn(group) : members.direct(group),
          mayHoldOthers() {
            const { answer, notes } = new Member(tenant, kind, OUTSIDER, () => undefined).isIn(group);
            return answer !== 'no' || notes.includes('member-of-direct');
          },
        };
      },
    }),
  );
}

function usersReached(tenant: Tenant, { users, enforcement }: CompiledPolicy): Reach {
  const reached = userReachOf(tenant).reachedBy(users);
  const mayBeReached = new VerdictSet(new Bitset(reached.size), reached.no.not());
  return {
    answers: enforcement === 'unknown' ? mayBeReached : reached,
    mayHoldOthers: () =>
      users.include.some(({ kind, ref }) => kind === 'user' && !ref?.kind) ||
      conditionHolds(users, new SignIn(tenant, { principal: OUTSIDER })).answer !== 'no',
  };
}

/** A report-only policy reaches nobody, unless it is enforced on neither side: then it counts whom it reports on. */
function policyMovements(dependencies: Dependencies, pair: Pair<CompiledPolicy>): Movement[] {
  const { comparison } = dependencies;
  const { was, is, latest } = pair;
  const isEverEnforced = [was, is].some((policy) => policy && !isOff(policy));
  const counts = (policy: CompiledPolicy): boolean =>
    isEverEnforced ? !isOff(policy) : policy.enforcement === 'reportOnly';
  const keepsState = was && is && was.policy.state === is.policy.state;
  const change = was && is && counts(was) && counts(is) ? policyChange(comparison, was, is) : undefined;
  const movements = movementOf(comparison, {
    change,
    subject: latest.ref,
    kind: 'users',
    verbs: isEverEnforced ? REACHED : REPORTED,
    affected: keepsState ? dependencies.byUsersCondition(was, is) : dependencies.everybody('users'),
    reachOn(side) {
      const [tenant, policy] = [comparison[side], on(side, pair)];
      return policy && counts(policy) ? usersReached(tenant, policy) : noReach(tenant, 'users');
    },
  });
  if (change && !isCountable(comparison, 'users')) {
    const whom = plainText(conditionPhrase(latest.users, 3));
    movements.push(uncountedMovement(latest.ref, `${change.text} It is for ${whom}.`));
  }
  let state = change && !isEverEnforced ? ' It is in report-only mode.' : '';
  if ([was, is].some((policy) => policy?.enforcement === 'unknown'))
    state = ' It is not known whether it is enforced.';
  else if (was && is && !keepsState)
    state = ` It goes from ${ENFORCEMENT_LABELS[was.enforcement]} to ${ENFORCEMENT_LABELS[is.enforcement]}.`;
  return movements.map((movement) => ({ ...movement, summary: movement.summary + state }));
}

function assignmentMovements(dependencies: Dependencies, pair: Pair<IntunePolicy>): Movement[] {
  const { comparison } = dependencies;
  const { was, is, latest } = pair;
  const kind = 'managedDevices';
  const affected = was && is ? dependencies.byIntunePolicy(was, is) : dependencies.everybody(kind);
  return movementOf(comparison, {
    subject: { kind: 'intunePolicies', key: latest.key, name: latest.displayName },
    kind,
    verbs: REACHED,
    affected,
    change: was && is && intentChange(comparison, was, is, affected),
    reachOn(side) {
      const [tenant, policy] = [comparison[side], on(side, pair)];
      if (!policy) return noReach(tenant, kind);
      return {
        answers: devicesReachedOn(comparison, side, policy, side === 'before' ? is : was),
        mayHoldOthers: () => policy.assignments?.length !== 0,
      };
    },
  });
}

export function consequencesOf(comparison: Comparison, report: Report): Consequences {
  const dependencies = new Dependencies(comparison);
  const { before, after } = comparison;
  // An object that the other export may just lack has nothing to be compared with.
  const movements = <T>(
    label: string,
    pairs: Pair<T>[],
    find: (of: Dependencies, pair: Pair<T>) => Movement[],
  ): Movement[] =>
    pairs.flatMap((pair, done) => {
      if (done % Math.ceil(pairs.length / 100) === 0) report(label, done, pairs.length);
      return pair.doubt ? [] : find(dependencies, pair);
    });
  const intune = comparison.pairsOf(
    'intunePolicies',
    before.snapshot.intunePolicies,
    after.snapshot.intunePolicies,
  );
  const onlyPoliciesDiffer = before === after;
  const found = {
    memberships: onlyPoliciesDiffer
      ? []
      : movements('Comparing memberships', comparison.pairs('groups'), groupMovements),
    policies: movements('Comparing policies', comparison.policyPairs(), policyMovements),
    assignments: onlyPoliciesDiffer
      ? []
      : movements('Comparing Intune assignments', intune, assignmentMovements),
    ...replayOnBothSides(dependencies, report),
  };
  const notes = blindSpotsOf(comparison);
  if (found.logCutShort)
    notes.push('Some sign-ins are missing from the export, so more may end differently.');
  const idle = notEnforced(comparison.policyPairs().flatMap(({ is }) => is ?? []));
  return { ...found, complete: notes.length === 0, notes, notEnforced: idle };
}
