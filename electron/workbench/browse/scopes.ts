import { z } from 'zod';
import { InputError } from '../../errors';
import { devicesReached } from '../../intune/devices-reached';
import type { VerdictSet } from '../../rules/verdict-set';
import { Bitset } from '../../table/bitset';
import { rowWithKey } from '../../tenant/directory';
import type { Kind } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { tableOf } from './listing';
import { Recent } from '../results/recent';
import { replayResultOf } from '../results/replay-results';
import { matrixOf, runRule } from '../results/rule-runs';
import { answer, name, ruleArgs, ruleText } from '../calls/schemas';

/** A part of one kind of object, named so that the window can page through it. */
export const scopeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('rule'), ...ruleArgs, answer }),
  z.object({ type: z.literal('matrix'), text: ruleText, index: z.int().nonnegative() }),
  z.object({
    type: z.literal('members'),
    group: name,
    which: z.enum(['yes', 'unknown', 'onlyExported', 'onlyByRule']),
  }),
  z.object({ type: z.literal('reached'), policy: name, answer }),
  z.object({ type: z.literal('replay'), agreement: z.enum(['agreed', 'disagreed', 'undecided']) }),
  z.object({ type: z.literal('keys'), keys: z.array(name) }),
]);

export type Scope = z.infer<typeof scopeSchema>;

const reached = new Recent<VerdictSet>(4);

export function rowsIn(tenant: Tenant, kind: Kind, scope: Scope | undefined): Bitset {
  const table = tableOf(tenant, kind);
  const expect = (actual: string | undefined): void => {
    if (actual !== kind) throw new InputError('The rule is about another kind of object than this table.');
  };
  switch (scope?.type) {
    case undefined:
      return Bitset.full(table.size);
    case 'keys':
      return Bitset.of(
        table.size,
        scope.keys.flatMap((key) => rowWithKey(table, key) ?? []),
      );
    case 'rule': {
      const { rule, result } = runRule(tenant, scope);
      expect(rule.entity.target);
      return result.rowsAnswering(scope.answer);
    }
    case 'matrix':
      expect('devices');
      return matrixOf(tenant, scope.text).cases[scope.index]?.devices ?? new Bitset(table.size);
    case 'members': {
      const row = tenant.directory.require('groups', scope.group);
      const memberKind = kind === 'users' ? kind : 'devices';
      expect(memberKind);
      if (scope.which === 'yes' || scope.which === 'unknown')
        return tenant.all(memberKind).isIn(row)[scope.which];
      expect(tenant.groups.kindOf(row));
      return tenant.drift(row)?.[scope.which] ?? new Bitset(table.size);
    }
    case 'reached': {
      expect('managedDevices');
      const policy =
        tenant.snapshot.intunePolicies[tenant.directory.require('intunePolicies', scope.policy)]!;
      return reached
        .get(tenant, policy.key, () => devicesReached(tenant, policy))
        .rowsAnswering(scope.answer);
    }
    case 'replay': {
      expect('signIns');
      const { counts } = replayResultOf(tenant);
      // A sign-in is listed under the worst of its verdicts.
      const worst = (row: number): string =>
        counts.disagreed[row]
          ? 'disagreed'
          : counts.undecided[row] || !counts.agreed[row]
            ? 'undecided'
            : 'agreed';
      return Bitset.of(
        table.size,
        Bitset.full(table.size)
          .rows()
          .filter((row) => worst(row) === scope.agreement),
      );
    }
  }
}
