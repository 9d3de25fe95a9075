/** What a policy or an app does differently to those whom it reaches on both sides. */
import { IDENTITY } from '../../access/policy/conditions/identity';
import type { CompiledPolicy } from '../../access/policy/policy';
import { intentOf } from '../../intune/intents';
import { reachOf } from '../../intune/reach';
import { deviceRecipient } from '../../intune/recipient';
import { VerdictSet } from '../../rules/verdict-set';
import { Bitset } from '../../table/bitset';
import type { IntunePolicy } from '../../tenant/snapshot';
import { capitalised } from '../../words';
import type { Affected } from './affected';
import type { Comparison } from './comparison';
import { definitionAt } from './criteria';
import type { Change } from './movement';
import { policyDifferences } from './policy-differences';
import { policySentences } from './policy-wording';

/** Its controls, and its conditions other than who signs in. */
export function policyChange(
  comparison: Comparison,
  was: CompiledPolicy,
  is: CompiledPolicy,
): Change | undefined {
  if (was.policy === is.policy) return undefined;
  const differences = policyDifferences(comparison, was.policy, is.policy).filter(
    ({ path }) => path[0] !== 'displayName' && path[0] !== 'state' && definitionAt(path) !== IDENTITY,
  );
  const everybody = Bitset.full(comparison.after.snapshot.users.size);
  const nobody = new Bitset(everybody.size);
  const text = policySentences(comparison, { before: was, after: is }, differences).join(' ');
  if (text) return { differs: new VerdictSet(everybody, nobody), text };
  // Between two snapshots, the notes tell of the parts that could not be compared.
  if (!comparison.isDraft || differences.length === 0) return undefined;
  return {
    differs: new VerdictSet(nobody, everybody),
    text: 'A part of the policy is missing, so it is not known whether the draft changes that.',
  };
}

export function intentChange(
  comparison: Comparison,
  was: IntunePolicy,
  is: IntunePolicy,
  affected: Affected,
): Change | undefined {
  const includes = [was, is].flatMap(({ assignments = [] }) => assignments.filter(({ exclude }) => !exclude));
  if (new Set(includes.map(intentOf)).size < 2 || affected.rows.isEmpty()) return undefined;
  const { before, after } = comparison;
  const differs = VerdictSet.none(affected.rows.size);
  const sentences = new Set<string>();
  affected.rows.forEach((row) => {
    const old = comparison.pairing('managedDevices').olderOf(row);
    if (old === undefined) return;
    const older = reachOf(before, was, deviceRecipient(before, old));
    const newer = reachOf(after, is, deviceRecipient(after, row));
    if (older.verdict.answer === 'no' || newer.verdict.answer === 'no') return;
    if (!older.intent || !newer.intent) differs.unknown.add(row);
    else if (older.intent !== newer.intent) {
      differs.yes.add(row);
      sentences.add(`${capitalised(older.intent)} becomes ${capitalised(newer.intent)}.`);
    }
  });
  return { differs, text: [...sentences].join(' ') };
}
