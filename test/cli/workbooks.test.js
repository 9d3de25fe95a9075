import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { expect } from 'vitest';
import { test } from '../support/scratch-test';

const EXAMPLES = readdirSync('resources/workbooks').map((name) => resolve('resources/workbooks', name));
const AUTOPILOT = readFileSync('resources/workbooks/autopilot-groups.rulebook', 'utf8');

test('every case of the examples passes', ({ scratch }) => {
  const expectations = EXAMPLES.flatMap((path) => readFileSync(path, 'utf8').match(/\bexpect: /g) ?? []);
  expect(scratch.json('test', ...EXAMPLES)).toMatchObject({
    status: 0,
    passed: expectations.length,
    failed: 0,
  });
});

test('a wrong expectation exits 1, in every format', ({ scratch }) => {
  const path = scratch.write(
    'a.rulebook',
    AUTOPILOT.replace('expect: yes', 'expect: no').replace('Registered in', 'R&D <in>'),
  );
  expect(scratch.run('test', path)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Expected no, got yes.'),
  });
  expect(JSON.parse(scratch.run('test', path, '--format', 'json').stdout)).toMatchObject({
    passed: 6,
    failed: 1,
  });
  const { testsuites } = new XMLParser({ ignoreAttributes: false }).parse(
    scratch.run('test', path, '--format', 'junit').stdout,
    true,
  );
  expect(testsuites).toMatchObject({ '@_tests': '7', '@_failures': '1' });
  expect(testsuites.testsuite.testcase[0]['@_name']).toBe('R&D <in> Autopilot');
});

test('a workbook from a newer version exits 2 and is left alone', ({ scratch }) => {
  const text = AUTOPILOT.replace('formatVersion: 1', 'formatVersion: 9');
  const path = scratch.write('new.rulebook', text);
  expect(scratch.run('test', path)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/new.rulebook: .*newer/),
  });
  expect(readFileSync(path, 'utf8')).toBe(text);
});

test('report writes one page, with counts where a snapshot is given', ({ scratch }) => {
  const path = scratch.write('a.rulebook', AUTOPILOT);
  expect(scratch.run('report', path, '--out', 'a.html', '--from', 'demo').status).toBe(0);
  const page = readFileSync(scratch.path('a.html'), 'utf8');
  expect(page).toContain('Joined by hand');
  expect(page).toMatch(/\d+ of \d+ devices/);
  expect(scratch.run('report', path, '--out', path).status).toBe(2);
});

test('share writes a copy that still passes', ({ scratch }) => {
  scratch.json('share', scratch.write('a.rulebook', AUTOPILOT), '--out', 'b.rulebook');
  expect(readFileSync(scratch.path('b.rulebook'), 'utf8')).not.toMatch(/7f1c|kiosk/i);
  expect(scratch.json('test', 'b.rulebook')).toMatchObject({ passed: 7, failed: 0 });
});
