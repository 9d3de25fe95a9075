import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { expect } from 'vitest';
import { EXCEPTED, FAILS, FILES, HOLDS, UNKNOWN, workbookWith } from '../support/finance-tenant';
import { test } from '../support/scratch-test';

const FROM = ['--from', 'export'];
const AUDIT = ['audit', ...FROM, '--requirements', 'ours.rulebook'];

function setUp(scratch, ...blocks) {
  for (const [name, content] of Object.entries(FILES)) scratch.write(`export/${name}`, content);
  scratch.write('ours.rulebook', workbookWith(...blocks));
}

const xml = ({ stdout }) => new XMLParser({ ignoreAttributes: false }).parse(stdout, true).testsuites;

test("audit proves a workbook's requirements, in every format", ({ scratch }) => {
  setUp(scratch, HOLDS, FAILS, EXCEPTED, UNKNOWN);
  const { status, requirements } = scratch.json(...AUDIT);
  expect(status).toBe(1);
  expect(requirements).toMatchObject([
    { title: 'Ledger', verdict: 'holds' },
    { title: 'Everywhere', verdict: 'fails' },
    { title: 'MFA', verdict: 'excepted', exceptions: [{ name: 'Auditors' }] },
    { title: 'Misspelt', verdict: 'unknown', notes: [expect.stringContaining('"Finanse"')] },
  ]);
  expect(scratch.run(...AUDIT).stdout).toMatch(/^fails .*Everywhere$/m);
  expect(xml(scratch.run(...AUDIT, '--format', 'junit'))).toMatchObject({
    '@_tests': '4',
    '@_failures': '2',
  });
  const [sarif] = JSON.parse(scratch.run(...AUDIT, '--format', 'sarif').stdout).runs;
  expect(sarif.results.map(({ ruleId }) => ruleId)).toEqual(requirements.slice(1).map(({ id }) => id));
});

test('the baselines are proved only with --level', ({ scratch }) => {
  setUp(scratch, HOLDS);
  expect(scratch.json(...AUDIT)).toMatchObject({ status: 0, requirements: [{ verdict: 'holds' }] });
  const levels = scratch.json(...AUDIT, '--level', 'essential').requirements.map(({ level }) => level);
  expect([...new Set(levels)]).toEqual([undefined, 'essential']);
});

test('--fix takes the id or the name', ({ scratch }) => {
  setUp(scratch, HOLDS, FAILS);
  const { id } = scratch.json(...AUDIT).requirements[1];
  for (const written of [id, 'everywhere'])
    expect(scratch.json(...AUDIT, '--fix', written)).toMatchObject({
      requirement: { id, verdict: expect.stringMatching(/holds|excepted/) },
      fix: { drafts: [{ grantControls: { builtInControls: ['compliantDevice'] } }] },
    });
});

test('a workbook without a requirement is an error', ({ scratch }) => {
  setUp(scratch, { type: 'note', text: '' });
  expect(scratch.run(...AUDIT)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('ours.rulebook has no requirement'),
  });
});

test('test counts each as a case, and honours saved marks', ({ scratch }) => {
  setUp(scratch, HOLDS, EXCEPTED);
  expect(scratch.run('test', 'ours.rulebook', ...FROM)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Except for Auditors (not marked as intended).'),
  });
  scratch.json('mark', 'Auditors', '--reason', 'They have tokens', ...FROM);
  expect(scratch.json('test', 'ours.rulebook', ...FROM)).toMatchObject({ status: 0, passed: 2, notRun: [] });
  setUp(scratch, UNKNOWN);
  expect(scratch.json('test', 'ours.rulebook', ...FROM)).toMatchObject({
    status: 1,
    cases: [{ actual: 'unknown' }],
  });
});

test('without a snapshot, test says what it did not run, and without policies it fails', ({ scratch }) => {
  setUp(scratch, FAILS);
  expect(scratch.run('test', 'ours.rulebook')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /Not run. It needs a snapshot.*\n0 passed, 0 failed, 1 requirement not run/,
    ),
  });
  expect(scratch.json('test', 'ours.rulebook', '--from', 'export/groups.json')).toMatchObject({
    status: 1,
    cases: [{ block: 'Everywhere', actual: 'unknown' }],
  });
  expect(xml(scratch.run('test', 'ours.rulebook', '--format', 'junit')).testsuite.testcase).toHaveProperty(
    'skipped',
  );
});

test('the example finds the mistake in the demo tenant, and the report says why', ({ scratch }) => {
  const example = resolve('resources/workbooks/team-requirements.rulebook');
  expect(scratch.json('report', example, '--from', 'demo', '--out', 'a.html')).toMatchObject({
    passed: 2,
    failed: 1,
  });
  const page = readFileSync(scratch.path('a.html'), 'utf8');
  expect(page).toContain('Sign-ins by anyone in Money handlers to Ledger need a compliant device.');
  expect(page).toMatch(/It does not hold.*from an unregistered device.*Cause: .*Ledger: block non-compliant/);
});
