/** What follows from one state of a tenant becoming another. */
import { userReachOf } from '../../access/bulk/reach';
import type { CompiledPolicy } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { devicesReached } from '../../intune/devices-reached';
import { VerdictSet } from '../../rules/verdict-set';
import type { IntunePolicy } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { type Movement, Mover } from './movement';
import { type OutcomeChange, outcomeChanges } from './sign-ins';

export interface Consequences {
  memberships: Movement[];
  policies: Movement[];
  assignments: Movement[];
  replayed: number;
  outcomes: OutcomeChange[];
}

export type Report = (label: string, done: number, total: number) => void;

/** What can have changed, where that is known. It spares the work on the rest. */
export interface Suspects {
  group?: (row: number) => boolean;
  intunePolicy?: (policy: IntunePolicy) => boolean;
}

/** Each key of either list, with its item on both sides. */
export function paired<T>(
  before: readonly T[],
  after: readonly T[],
  keyOf: (item: T) => string,
): [T | undefined, T | undefined][] {
  const [a, b] = [before, after].map(
    (items) => new Map(items.map((item) => [keyOf(item).toLowerCase(), item])),
  );
  return [...new Set([...b!.keys(), ...a!.keys()])].map((key) => [a!.get(key), b!.get(key)]);
}

function memberships(mover: Mover, suspects: Suspects, report: Report): Movement[] {
  const { before, after } = mover;
  const { size } = after.snapshot.groups;
  return Array.from({ length: size }, (_, row) => row)
    .filter(suspects.group ?? (() => true))
    .flatMap((row) => {
      if (row % 200 === 0) report('Comparing memberships', row, size);
      const subject = after.directory.refAt('groups', row);
      const old = before.directory.indexOf('groups', subject.key);
      if (old === undefined && before.snapshot.groups.size === 0) return [];
      const members = (tenant: Tenant, at: number, kind: 'users' | 'devices'): VerdictSet =>
        tenant.groups.children(at).length > 0 ? tenant.all(kind).isIn(at) : tenant.all(kind).direct(at);
      return (['users', 'devices'] as const).flatMap((kind) =>
        mover.movement(
          subject,
          kind,
          old === undefined ? VerdictSet.none(before.snapshot[kind].size) : members(before, old, kind),
          members(after, row, kind),
          ['in', 'out'],
        ),
      );
    });
}

export function consequencesOf(
  before: PolicySet,
  after: PolicySet,
  report: Report,
  suspects: Suspects = {},
): Consequences {
  const mover = new Mover(before.tenant, after.tenant);
  const verbs = ['newly reached', 'no longer reached'] as const;
  const users = ({ tenant }: PolicySet, policy?: CompiledPolicy): VerdictSet =>
    policy && policy.enforcement !== 'disabled'
      ? userReachOf(tenant).reachedBy(policy.users)
      : VerdictSet.none(tenant.snapshot.users.size);
  const devices = ({ tenant }: PolicySet, policy?: IntunePolicy): VerdictSet =>
    policy ? devicesReached(tenant, policy) : VerdictSet.none(tenant.snapshot.managedDevices.size);
  const inBoth = (kind: 'policies' | 'intunePolicies'): boolean =>
    before.tenant === after.tenant || [before, after].every(({ tenant }) => tenant.snapshot[kind].length > 0);
  const intune = paired(
    before.tenant.snapshot.intunePolicies,
    after.tenant.snapshot.intunePolicies,
    ({ key }) => key,
  ).filter(([was, is]) => inBoth('intunePolicies') && (suspects.intunePolicy?.((is ?? was)!) ?? true));
  return {
    memberships: memberships(mover, suspects, report),
    policies: (inBoth('policies')
      ? paired(before.policies, after.policies, ({ policy }) => policy.key)
      : []
    ).flatMap(([was, is], done, { length }) => {
      report('Comparing policies', done, length);
      return mover.movement((is ?? was)!.ref, 'users', users(before, was), users(after, is), verbs);
    }),
    assignments: intune.flatMap(([was, is], done) => {
      report('Comparing Intune assignments', done, intune.length);
      return mover.movement(
        (is ? after : before).tenant.directory.ref('intunePolicies', (is ?? was)!.key),
        'managedDevices',
        devices(before, was),
        devices(after, is),
        verbs,
      );
    }),
    ...(inBoth('policies')
      ? outcomeChanges(before, after, (done, total) => report('Replaying sign-ins', done, total))
      : { replayed: 0, outcomes: [] }),
  };
}
