/** What two versions of a policy include and exclude, side by side. */
import { OPTIONAL_CONDITIONS } from '../../access/policy/conditions';
import { type Criterion, type Definition, isUnresolved } from '../../access/policy/conditions/condition';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { TARGET } from '../../access/policy/conditions/target';
import type { CompiledPolicy } from '../../access/policy/policy';
import { plainText } from '../../tenant/directory';
import { conditionsSchema } from '../../tenant/policy';
import type { Tenant } from '../../tenant/tenant';
import type { Comparison, Pair, SideName } from './comparison';
import { fingerprint } from './difference';

export interface CriterionPair extends Pair<Criterion> {
  /** Both sides have it, and yet it may not mean the same on both. */
  isRewritten: boolean;
}

/** The condition that a path such as conditions.users.includeGroups lies in. */
export function definitionAt([first, key = '']: readonly string[]): Definition | undefined {
  if (first !== 'conditions') return undefined;
  return [IDENTITY, TARGET, ...OPTIONAL_CONDITIONS].find(({ policyKeys }) => policyKeys.includes(key));
}

/** What one setting of a condition names, in the words of Why. */
export function labelsAt(tenant: Tenant, path: readonly string[], value: unknown): string[] {
  const [, condition = '', setting = ''] = path;
  const selection = definitionAt(path)?.selectionIn({ [condition]: { [setting]: value } }, tenant);
  const criteria = selection?.[setting.startsWith('exclude') ? 'exclude' : 'include'] ?? [];
  return criteria.map(({ label }) => plainText(label));
}

export function pairedBy<T>(
  before: readonly T[],
  after: readonly T[],
  keyOf: (side: SideName, item: T) => string,
): Pair<T>[] {
  const pairs = new Map<string, Pair<T>>(before.map((was) => [keyOf('before', was), { was, latest: was }]));
  for (const is of after) {
    const key = keyOf('after', is);
    pairs.set(key, { was: pairs.get(key)?.was, is, latest: is });
  }
  return [...pairs.values()];
}

/** The part of a policy that a condition is read from. The condition without keys has all that is new to us. */
function sourceOf({ policyKeys }: Definition, { policy }: CompiledPolicy): string {
  const belongs = (key: string): boolean =>
    policyKeys.length > 0 ? policyKeys.includes(key) : !Object.hasOwn(conditionsSchema.shape, key);
  return fingerprint(Object.fromEntries(Object.entries(policy.conditions).filter(([key]) => belongs(key))));
}

export function criterionPairs(
  comparison: Comparison,
  definition: Definition,
  was: CompiledPolicy,
  is: CompiledPolicy,
): CriterionPair[] {
  const keyOf = (side: SideName, { kind, id, ref, fact }: Criterion): string => {
    // The fact of a part that cannot be read has the policy's key in it.
    if (kind === 'unreadable') return fact.replace((side === 'before' ? was : is).policy.key, '');
    const isByKey = id !== undefined && ref?.kind !== undefined && kind !== 'app';
    return isByKey && ref.kind ? `${kind}:${comparison.entry(side, ref.kind, id).key}` : fact;
  };
  const isSourceChanged = sourceOf(definition, was) !== sourceOf(definition, is);
  return (['include', 'exclude'] as const).flatMap((list) => {
    const criteria = ({ conditions }: CompiledPolicy): Criterion[] =>
      conditions.flatMap((condition) => (condition.definition === definition ? condition[list] : []));
    return pairedBy(criteria(was), criteria(is), keyOf).map((pair) => {
      const both = [pair.was ?? pair.latest, pair.latest];
      const isReadAnew = both.some(isUnresolved) && !both.every(isUnresolved);
      return { ...pair, isRewritten: isReadAnew || (isSourceChanged && both.some(({ lost }) => lost)) };
    });
  });
}
