import { Bitset } from '../../table/bitset';
import { FIRST_VALUE, type TextColumn } from '../../table/text-column';
import type { Test } from '../condition';
import { NO, type Verdict, YES } from '../verdict';
import type { Decider } from './decide';
import { fragmentsOf } from './fragments';

/** The rows that get each verdict other than "no". */
type RowsByVerdict = ReadonlyMap<Verdict, Bitset>;

const MOST_REMEMBERED = 500;

/** Rules repeat their comparisons: among groups, and from one keystroke to the next. */
const remembered = new WeakMap<TextColumn, Map<string, RowsByVerdict>>();

/** Undefined for a test whose result may depend on the clock. */
function keyOf(test: Test): string | undefined {
  if (test.kind === 'oneOf') return JSON.stringify([...test.texts]);
  if (test.kind === 'pattern') return `pattern ${test.regex.source}`;
  return 'text' in test ? `${test.kind} ${test.text}` : undefined;
}

/** One more letter can only lose matches, so the values that matched without it are the ones to test. */
function narrowed(column: TextColumn, test: Test): Uint32Array | undefined {
  if (test.kind !== 'contains' && test.kind !== 'startsWith') return undefined;
  const earlier = remembered.get(column)?.get(keyOf({ ...test, text: test.text.slice(0, -1) })!);
  if (!earlier) return undefined;
  const rows = earlier.get(YES);
  if (rows && rows.count() > column.values.length / 2) return undefined;
  const positions = new Bitset(column.values.length);
  rows?.forEach((row) => positions.add(column.codes[row]! - FIRST_VALUE));
  return positions.rowArray();
}

function compute(column: TextColumn, test: Test, decider: Decider, typing: boolean): RowsByVerdict {
  const rowsByVerdict = new Map<Verdict, Bitset>();
  const record = (verdict: Verdict, code: number): void => {
    if (verdict === NO) return;
    let rows = rowsByVerdict.get(verdict);
    if (!rows) rowsByVerdict.set(verdict, (rows = new Bitset(column.codes.length)));
    column.postings.addTo(rows, code);
  };

  if (test.kind === 'oneOf') {
    for (const text of test.texts) for (const code of column.codesOf(text)) record(YES, code);
  } else if (test.kind !== 'isNull') {
    const { folded } = column;
    const positions =
      (typing ? narrowed(column, test) : undefined) ?? column.candidates(fragmentsOf(test), !typing);
    const values = positions ? valuesAt(folded, positions) : folded;
    const verdictAt = decider.decideTexts(test, values);
    for (let i = 0; i < values.length; i++)
      record(verdictAt(i), (positions ? positions[i]! : i) + FIRST_VALUE);
  }
  return rowsByVerdict;
}

function valuesAt(values: readonly string[], positions: Uint32Array): string[] {
  const chosen = new Array<string>(positions.length);
  for (let i = 0; i < positions.length; i++) chosen[i] = values[positions[i]!]!;
  return chosen;
}

/** Decides a test for the rows of a column that have a value. */
export function valueRows(column: TextColumn, test: Test, decider: Decider, typing = false): RowsByVerdict {
  const key = keyOf(test);
  if (key === undefined) return compute(column, test, decider, typing);
  let results = remembered.get(column);
  if (!results) remembered.set(column, (results = new Map()));
  const result = results.get(key) ?? compute(column, test, decider, typing);
  results.delete(key);
  // A pattern that ran out of time gets another try.
  if (result.size === Number(result.has(YES))) results.set(key, result);
  if (results.size > MOST_REMEMBERED) results.delete(results.keys().next().value!);
  return result;
}
