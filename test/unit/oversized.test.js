/** Input that is within the size limits, but shaped to cost quadratic time or the whole stack. */
import { expect, test } from 'vitest';
import { readWorkbook } from '../../electron/workbook/file';
import { reportOf } from '../../electron/workbook/report';
import { runWorkbook } from '../../electron/workbook/run';
import { share } from '../../electron/workbook/share';
import { imported } from '../support/tenants';

const SECRET = { secret: 'sixteen letters!' };

const read = (blocks) =>
  readWorkbook(Buffer.from(`formatVersion: 1\ntitle: T\nnow: 2026-06-15T12:00:00Z\nblocks:\n${blocks}`));
const repeated = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('');
const note = (text) => read(`  - { type: note, text: '${text}' }`);

test.each([
  ['100,000 keys', `  - {${repeated(100_000, (i) => `k${i}: a,`)}}`, 'more than 2000 keys'],
  ['a key twice', '  - type: note\n    text: a\n    text: b', 'line 7: Map keys must be unique'],
  ['20,000 levels', `  - ${'['.repeat(20_000)}${']'.repeat(20_000)}`, 'nested too deeply'],
  [
    'aliases that double',
    `  - &a0 [x]\n${repeated(40, (i) => `  - &a${i + 1} [*a${i}, *a${i}]\n`)}`,
    'alias count',
  ],
])('a workbook with %s is refused', (_, blocks, message) => {
  expect(() => read(blocks)).toThrow(message);
});

test('a YAML export is checked for repeated keys, however many it has', () => {
  const text = `userPrincipalName: a\n${repeated(100_000, (i) => `k${i}: a\n`)}k0: b\n`;
  expect(imported({ 'u.yaml': text }).snapshot.log.problems).toMatchObject([
    { line: 100_002, message: expect.stringContaining('keys must be unique') },
  ]);
});

test.each([
  ['emphasis 20,000 deep', `${'*a '.repeat(20_000)}heart${' a*'.repeat(20_000)}`],
  ['150,000 pieces', `${'`a` '.repeat(75_000)}heart`],
])('a note with %s keeps its text', (_, text) => {
  const workbook = note(text);
  expect(reportOf(workbook, runWorkbook(workbook)).includes('heart')).toBe(true);
});

test('a note with one very long word is shared', () => {
  const shared = share(note(`${'x'.repeat(500_000)} asa@corp.example`), SECRET).workbook;
  expect(shared.blocks[0].text.slice(500_000)).toMatch(/^ (?!asa@)\w+@(?!corp)\w+\.example$/);
});

test('a pattern that stalls on every case ends its block, and cannot be shared', () => {
  const cases = repeated(500, () => `{ name: c, expect: no, values: { city: ${'a'.repeat(60)}b } },`);
  const workbook = read(
    `  - { type: rule, name: R, dialect: group, rule: 'user.city -match "^(a+)+$"', cases: [${cases}] }`,
  );
  expect(runWorkbook(workbook)).toMatchObject({
    failed: 500,
    blocks: [{ error: expect.stringContaining('too long') }],
  });
  expect(() => share(workbook, SECRET)).toThrow('takes too long');
});
