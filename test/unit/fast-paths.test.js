import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { compileRule } from '../../electron/rules/compile';
import { evaluateAll } from '../../electron/rules/evaluate/columns';
import { fragmentsOf } from '../../electron/rules/evaluate/fragments';
import { compilePattern } from '../../electron/rules/pattern';
import { parse } from '../../electron/rules/syntax/parse';
import { SnapshotFiles } from '../../electron/store/snapshot-files';
import { Bitset } from '../../electron/table/bitset';
import { buildTable } from '../../electron/table/build';
import { fold } from '../../electron/table/cell';
import { Trigrams } from '../../electron/table/trigrams';
import { EMPTY_SNAPSHOT, Tenant } from '../../electron/tenant/tenant';
import { findAmong } from '../../electron/workbench/browse/find-objects';
import { TextIndex } from '../../electron/table/text-index';
import { RULES, SEED } from '../support/arbitraries';
import { test as scratchTest } from '../support/scratch-test';
import { NOW } from '../support/tenants';

const one = fc.constantFrom;
const textOf = (units, maxLength) => fc.string({ unit: one(...units), maxLength, size: 'max' });
const LETTERS = [...'aaAbbsSſkK.1é😀', '\u212a'];
const NAMES = fc.sample(textOf(LETTERS, 12), { ...SEED, numRuns: 1500 });
const PATTERN_PARTS = [
  ...'aabbsSk1é.^$?*+|',
  'ab',
  'aab',
  'bss',
  '\\.',
  '\\d',
  '\\x61',
  '\\u0062',
  '[ab]',
  '[^a]',
  '{0,2}',
  '{2}',
  '(ab|s)',
  '(?!aab)',
  '(a)\\1',
];

test('the trigram index loses no value that passes a test', () => {
  const folded = NAMES.map(fold);
  const index = new Trigrams(folded);
  const plain = fc.record({
    kind: one('startsWith', 'endsWith', 'contains'),
    text: textOf(LETTERS, 4).map(fold),
  });
  const pattern = fc
    .array(one(...PATTERN_PARTS), { maxLength: 5 })
    .map((parts) => compilePattern(parts.join('')))
    .filter(({ regex }) => regex)
    .map(({ regex }) => ({ kind: 'pattern', regex }));
  const narrowed = new Set();
  fc.assert(
    fc.property(fc.oneof(plain, pattern), (tested) => {
      const { kind, text, regex } = tested;
      const passes = (i) =>
        regex ? regex.test(folded[i]) : folded[i][kind === 'contains' ? 'includes' : kind](text);
      const candidates = index.candidates(fragmentsOf(tested));
      if (!candidates) return;
      narrowed.add(kind);
      expect([...candidates].filter(passes)).toEqual([...folded.keys()].filter(passes));
    }),
    { ...SEED, numRuns: 5000 },
  );
  expect(narrowed.size).toBe(4);
});

test('a table that has built its indexes and remembers results answers as a new one does', () => {
  const rows = [{}, { city: null }, ...NAMES.map((city) => ({ city }))];
  const used = buildTable(rows);
  fc.assert(
    fc.property(
      one('eq', 'startsWith', 'endsWith', 'notContains', 'match'),
      textOf(LETTERS, 4),
      (operator, text) => {
        const rule = compileRule('group', `user.city -${operator} "${text}"`);
        const [fast, plain] = [used, buildTable(rows)].map((table) => evaluateAll(rule, { table }, NOW));
        expect([fast.yes.rows().join(), fast.unknown.rows()]).toEqual([
          plain.yes.rows().join(),
          plain.unknown.rows(),
        ]);
        fast.yes.add(0);
      },
    ),
    SEED,
  );
});

test('a value that is typed a letter at a time selects the names that hold it', () => {
  const names = [...NAMES, ...NAMES.slice(0, 100)];
  const table = buildTable([...names.map((city) => ({ city })), { city: null }, {}]);
  fc.assert(
    fc.property(one('startsWith', 'contains'), textOf(LETTERS, 5), (operator, word) => {
      let typed = '';
      for (const letter of word) {
        typed += letter;
        const rule = compileRule('group', `user.city -${operator} "${typed}"`);
        const holds = (row) => fold(names[row])[operator === 'contains' ? 'includes' : operator](fold(typed));
        const { yes, unknown } = evaluateAll(rule, { table, typing: true }, NOW);
        expect(yes.rows().join()).toBe([...names.keys()].filter(holds).join());
        expect(unknown.rows()).toEqual([names.length + 1]);
      }
    }),
    SEED,
  );
});

test('adding to the result of a set operation changes no other set', () => {
  const rows = fc.oneof(fc.constant([]), fc.uniqueArray(fc.nat(69)));
  fc.assert(
    fc.property(
      rows,
      rows,
      one('and', 'or', 'minus', 'copy', 'not'),
      fc.nat(69),
      (first, second, operation, row) => {
        const sets = [first, second, []].map((members) => Bitset.of(70, members));
        const before = sets.map((set) => set.rows());
        const [changed, kept] = [0, 1].map(() => sets[0][operation](sets[1]));
        const result = kept.rows();
        changed.add(row);
        expect(sets.map((set) => set.rows())).toEqual(before);
        for (const set of sets) set.add(row);
        expect(kept.rows()).toEqual(result);
      },
    ),
    SEED,
  );
});

test('a rule whose shape is known parses as it does the first time', async () => {
  const texts = fc.sample(RULES.group, SEED).flatMap((text) => [text, text.replace(' ', '\u00a0')]);
  const shifted = (text) => `  ${text.replaceAll('user.', 'device.')}`;
  for (const text of texts) parse(shifted(text), true);
  vi.resetModules();
  const fresh = await import('../../electron/rules/syntax/parse');
  for (const text of texts) expect(parse(text, true)).toEqual(fresh.parse(text, true));
});

scratchTest('a column that is stored in pieces answers as one in memory does', async ({ scratch }) => {
  const size = 70_000;
  const rowAt = (row) => ({
    id: `Id-${row}`,
    mail: row % 10 === 0 ? undefined : `m${row >> 1}@x`,
    city: row % 7 ? 'Oslo' : null,
  });
  const files = new SnapshotFiles(scratch.path('snapshot'));
  files.write({ ...EMPTY_SNAPSHOT, users: buildTable(Array.from({ length: size }, (_, row) => rowAt(row))) });
  const rows = [0, 1, 32_767, 32_768, 65_535, 65_536, size - 1];

  const { users } = files.read();
  expect(['id', 'mail', 'city', 'absent'].map((field) => users.missingCount(field))).toEqual([
    0,
    7000,
    0,
    size,
  ]);
  for (const row of rows) expect(users.row(row)).toEqual(rowAt(row));
  expect(users.missingCount('mail')).toBe(7000);
  // The first few are found by a scan, and the later ones through the index.
  for (const row of [...rows, ...rows]) expect(users.first('id', `ID-${row}`)).toBe(row);
  expect(files.read().users.first('id', 'nobody')).toBeUndefined();
  expect(files.read().users.first('mail', 'M34999@x')).toBe(69_998);

  const hits = await findAmong(new Tenant(files.read(), 0), ['users'], 'id-69999', 6);
  expect(hits.map(({ key }) => key)).toEqual(['Id-69999']);

  scratch.write('snapshot/users-column-0-2.json', '');
  expect(files.read().users.text('id', 0)).toBe('Id-0');
  expect(() => files.read().users.text('id', size - 1)).toThrow('users-column-0-2.json is damaged');
  expect(() => files.read().users.find('id', 'Id-0')).toThrow('is damaged');
});

test('an index gives every position of a text, in order', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'é'), maxLength: 3 });
  fc.assert(
    fc.property(fc.array(word, { maxLength: 60, size: 'max' }), word, (texts, wanted) => {
      const index = new TextIndex(texts);
      const found = [];
      for (let at = index.positionOf(wanted); at !== undefined; at = index.positionOf(wanted, at))
        found.push(at);
      expect(found).toEqual(texts.flatMap((text, i) => (text === wanted ? i : [])));
    }),
    SEED,
  );
});
