import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Bitset } from '../../electron/table/bitset';
import { buildTable } from '../../electron/table/build';
import { orderOf } from '../../electron/table/order';
import { TextOrder } from '../../electron/table/text-order';
import { SEED } from '../support/arbitraries';

const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
const PIECES = [...'aAbéEeøOz -_.@0019😀😁я漢', '10', '007', 'PC-', 'S-1-5-21-'];
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 });

test('texts that are dealt into piles come in the order that the collator gives, from any place', () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(text, { maxLength: 120, size: 'max' }),
      fc.constantFrom('', 'CN=', 'PC-1', '😀'),
      fc.nat(120),
      fc.integer({ min: 0, max: 5 }),
      (ends, start, place, largestSorted) => {
        const texts = ends.map((end) => start + end);
        const order = new TextOrder(texts, new Uint32Array(texts.length).fill(1), largestSorted);
        const read = (descending) => [...order.from(place, descending)].map(([position]) => texts[position]);
        const expected = texts.toSorted(compare);
        expect(read(true)).toEqual(expected.toReversed().slice(place));
        expect(read(false)).toEqual(expected.slice(place));
      },
    ),
    { ...SEED, numRuns: 300 },
  );
});

test('any window onto a sorted selection is that part of the whole order', () => {
  const cell = fc.constantFrom('b', 'a', 'a 10', 'a 9', '', null, undefined);
  const row = fc.record({ name: cell, tags: fc.array(fc.constant('x'), { maxLength: 3 }), in: fc.boolean() });
  const places = { '': 0, a: 1, 'a 9': 2, 'a 10': 3, b: 4 };
  fc.assert(
    fc.property(
      fc.array(row, { maxLength: 40, size: 'max' }),
      fc.constantFrom('name', 'tags'),
      fc.boolean(),
      fc.nat(25),
      fc.nat(10),
      (rows, field, descending, start, length) => {
        const rank = ({ name, tags }) => {
          const sign = descending ? -1 : 1;
          if (field === 'tags') return sign * tags.length;
          return name === undefined ? 11 : name === null ? 10 : sign * places[name];
        };
        const chosen = [...rows.keys()].filter((i) => rows[i].in);
        const table = buildTable(rows.map(({ name, tags }) => ({ name, tags })));
        const order = orderOf(table, Bitset.of(rows.length, chosen), field);
        expect(order.length).toBe(chosen.length);
        expect(order.slice(start, start + length, descending)).toEqual(
          chosen.toSorted((a, b) => rank(rows[a]) - rank(rows[b])).slice(start, start + length),
        );
      },
    ),
    { ...SEED, numRuns: 300 },
  );
});

test('a large table sorts numbers and accents as a small one does', () => {
  const inOrder = ['Adam', 'Émile', ...Array.from({ length: 30_000 }, (_, i) => `PC-${i}`), 'zoe'];
  const table = buildTable(inOrder.toSorted().map((name) => ({ name })));
  const rows = orderOf(table, Bitset.full(table.size), 'name').slice(0, table.size, false);
  expect(rows.map((row) => table.text('name', row))).toEqual(inOrder);
});

test('texts that the collator ignores or expands are each listed once', () => {
  const texts = ['Rene\u0301', 'René', 'Rene', '\u200b', '', 'Weiß', 'Weiss', '\ud83d', '\0\0', '1\u200b2'];
  const order = new TextOrder(texts, new Uint32Array(texts.length).fill(1), 0);
  expect([...order.from(0, false)].map(([position]) => position).sort()).toEqual([...texts.keys()]);
});
