import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BadPiece, openLongJson } from '../../electron/importers/formats/long-json';
import { repeated } from '../../electron/importers/records/repeated';
import { TABLE_KINDS } from '../../electron/tenant/snapshot';
import { SEED } from '../support/arbitraries';
import { demoFiles } from '../support/demo';
import { utf16 } from '../support/small-tenant';
import { guid, imported, page, problemsOf, rowsOf } from '../support/tenants';

const one = fc.constantFrom;
const awkward = fc.string({ unit: one(...'"\\[]{},: é😀') });
const items = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 2 }), awkward, fc.dictionary(awkward, awkward)));
const documents = fc
  .tuple(
    items,
    one(
      (value) => value,
      (value) => page('users', value, { after: [1] }),
      (Value) => ({ Value }),
    ),
    one(0, 2),
  )
  .map(([list, wrap, indent]) => JSON.stringify(wrap(list), null, indent));

/** Undefined where the file would be read whole. */
function inPieces(text, pieceBytes) {
  const long = openLongJson(Buffer.from(text), pieceBytes);
  try {
    return long && JSON.stringify(long.document, (_, value) => (value === long.list ? [...value] : value));
  } catch (error) {
    if (!(error instanceof BadPiece)) throw error;
  }
}

test('a list read in pieces is what JSON.parse reads', () => {
  fc.assert(
    fc.property(documents, fc.nat(40), one('', '\ufeff'), (text, pieceBytes, mark) => {
      expect(inPieces(mark + text, pieceBytes)).toBe(JSON.stringify(JSON.parse(text)));
    }),
    SEED,
  );
});

test('a damaged list is never read as something that JSON.parse would not read', () => {
  fc.assert(
    fc.property(
      documents,
      fc.nat(),
      fc.nat(2),
      one('', ...'",[]{}\\'),
      fc.nat(10),
      (text, place, removed, added, pieceBytes) => {
        const characters = [...text];
        const damaged = characters.toSpliced(place % characters.length, removed, added).join('');
        const read = inPieces(damaged, pieceBytes);
        if (read !== undefined) expect(read).toBe(JSON.stringify(JSON.parse(damaged)));
      },
    ),
    { ...SEED, numRuns: 3000 },
  );
});

test.for([
  '{"a":{"value":[1]},"value":2}',
  '{"value":[1],"value":[2]}',
  '{"a":"\\"value\\":[1]"}',
  '[1]\n[2]',
])('%s is left to be read whole', (text) => expect(inPieces(text, 1)).toBeUndefined());

const PADDING = ' '.repeat(1024 * 1024);

test('long files import as the same files in UTF-16 do, which are read whole', () => {
  const contentOf = (encode) => {
    const files = Object.entries(demoFiles()).map(([path, text]) => [
      path,
      encode(text.replace('[', `[${PADDING}`)),
    ]);
    const { snapshot } = imported(Object.fromEntries(files));
    return { ...snapshot, ...Object.fromEntries(TABLE_KINDS.map((kind) => [kind, rowsOf(snapshot[kind])])) };
  };
  expect(contentOf((text) => text)).toEqual(contentOf(utf16));
});

test('a fault late in a long file is named by its line, and none of the file is kept', () => {
  const user = JSON.stringify({ id: guid(1), userPrincipalName: 'a@corp.example' });
  const { snapshot } = imported({ 'u.json': `[${user}${PADDING},\n{"id": oops}, ${user}]` });
  expect(problemsOf(snapshot)).toEqual([expect.stringContaining('u.json: Line 2: It is not valid JSON')]);
  expect(snapshot.users.size).toBe(0);
});

test('a repeated record is read as it would be alone', () => {
  const value = one(null, 'a', 'b', [], ['a'], [{ a: 1 }], [{ a: 2 }], {});
  const read = ({ id, a, b }) => JSON.stringify({ id, a, b });
  const shared = repeated('id', read, 'time');
  fc.assert(
    fc.property(
      fc.record({ id: one('x', 'y'), a: value, b: value, time: value }, { requiredKeys: [] }),
      (record) => {
        expect(shared(record)).toBe(read(record));
      },
    ),
    { ...SEED, numRuns: 3000 },
  );
});
