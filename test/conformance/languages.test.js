import { describe, expect, test } from 'vitest';
import { Matrix } from '../../electron/access/matrix/filter-matrix';
import { filterApplies, filterMatches } from '../../electron/access/policy/device-filter';
import { compileRule } from '../../electron/rules/compile';
import { applyFix } from '../../electron/rules/diagnostic';
import { evaluateAll } from '../../electron/rules/evaluate/columns';
import { evaluateOne } from '../../electron/rules/evaluate/single';
import { typedSubject, UNREGISTERED } from '../../electron/rules/evaluate/subject';
import { groundsOf } from '../../electron/rules/verdict';
import { casesIn } from '../support/cases';
import { NOW, page, tenantOf } from '../support/tenants';

const SUITES = {
  users: ['group', 'users'],
  devices: ['group', 'devices'],
  intune: ['intune', 'managedDevices'],
  ca: ['ca', 'devices'],
};

const summary = ({ answer, notes }) =>
  [answer, ...groundsOf(notes).assumptions.map(({ code }) => code)].join(' ');

describe.each(Object.entries(casesIn('evaluation')))('evaluation: %s', (suite, rules) => {
  const [dialect, kind] = SUITES[suite];
  test.each(rules.map(({ rule, cases }) => [rule, cases]))('%s', (text, cases) => {
    const rule = compileRule(dialect, text);
    const tenant = tenantOf({
      'export.json': page(
        kind,
        cases.map(([object], i) => ({ id: `o${i}`, ...object })),
      ),
    });
    const all = evaluateAll(rule, tenant.population(kind), NOW);
    const expected = cases.map(([, expectation]) => expectation);
    expect(cases.map((_, row) => summary(all.at(row)))).toEqual(expected);
    expect(cases.map((_, row) => summary(evaluateOne(rule, tenant.subject(kind, row), NOW)))).toEqual(
      expected,
    );
    for (const row of all.unknown.rows()) expect(all.at(row).notes).not.toEqual([]);
  });
});

describe.each(Object.entries(casesIn('diagnostics')))('diagnostics: %s', (dialect, cases) => {
  test.each(cases)('%s', (text, expected, underlined, fixed) => {
    const { diagnostics, valid } = compileRule(dialect, text);
    expect(diagnostics.map((one) => [`${one.severity} ${one.code}`, text.slice(one.start, one.end)])).toEqual(
      [[expected, underlined]],
    );
    expect(valid).toBe(!expected.startsWith('error'));
    if (typeof fixed === 'string') expect(applyFix(text, diagnostics[0].fixes[0])).toBe(fixed);
    for (const fix of diagnostics[0].fixes) {
      const after = compileRule(dialect, applyFix(text, fix));
      expect(after.valid).toBe(true);
      expect(after.diagnostics.map(({ code }) => code)).not.toContain(diagnostics[0].code);
    }
  });
});

test.each([
  'user.city -eq "A" -and user.state -eq "B" -or user.city -eq "C" -and user.state -eq "D"',
  'user.displayName -startsWith "IT " -or user.displayName -contains " IT "',
  'user.displayName -startsWith "*" -or user.jobTitle -contains "100%"',
  'user.assignedPlans -all (assignedPlan.servicePlanId -eq "")',
  'user.assignedPlans -all (assignedPlan.service -ne "SCO" -and assignedPlan.capabilityStatus -eq "Enabled" -or assignedPlan.capabilityStatus -eq "Deleted")',
  'device.deviceOSType -in ["macOS", "MacMDM"] -or device.deviceOSType -startsWith "Mac"',
  'device.deviceId -startsWith "a" -or device.deviceId -match "^[0-1,a]"',
  'device.displayName -match "^*-1" -or device.displayName -match "^[aeiouAEIOU]0*1"',
])('a rule that only looks like a mistake gets no diagnostic: %s', (text) => {
  expect(compileRule('group', text).diagnostics).toEqual([]);
});

test('a rule on licences is pointed to service plans', () => {
  const [{ message }] = compileRule('group', 'user.assignedLicenses -any (x.skuId -eq "x")').diagnostics;
  expect(message).toMatch(/no property user.assignedLicenses.*user.assignedPlans/);
});

test('-notStartsWith, which an exported filter has on osVersion, is not refused there', () => {
  const { valid, diagnostics } = compileRule('intune', 'device.osVersion -notStartsWith "10.0.2"');
  expect([valid, diagnostics.at(-1).code]).toEqual([true, 'disputed-operator']);
});

test.each([
  [
    'app.deviceModel -eq "A" or app.deviceManufacturer -eq "B"',
    'iOS',
    'device.model -eq "A" or device.manufacturer -eq "B"',
  ],
  ['device.model -eq "A"', 'iOSMobileApplicationManagement', 'app.deviceModel -eq "A"'],
])('%s is refused on %s', (text, platform, fixed) => {
  const { valid, diagnostics } = compileRule('intune', text, { platform });
  expect([valid, applyFix(text, diagnostics[0].fixes[0])]).toEqual([false, fixed]);
});

test("another language's value is named as such", () => {
  const [{ message }] = compileRule('group', 'device.deviceOwnership -eq "Corporate"').diagnostics;
  expect(message).toContain(
    'Dynamic groups call this value "Company"; "Corporate" is the word in Intune filters',
  );
});

test('the limit is 3,072 characters, and a longer rule still runs', () => {
  const ofLength = (length) => compileRule('group', `user.city -ne "${'x'.repeat(length - 16)}"`);
  expect(ofLength(3072).valid).toBe(true);
  expect(ofLength(3073).diagnostics).toMatchObject([{ code: 'too-long', start: 3072, end: 3073 }]);
  expect(evaluateOne(ofLength(3073), typedSubject({ city: 'Oslo' }), NOW).answer).toBe('yes');
});

test.each([
  ['device.cpuArchitecture -eq "arm64"', 'iOS', ['wrong-platform']],
  ['device.cpuArchitecture -eq "x64"', 'macOS', []],
  ['device.cpuArchitecture -eq "x64"', 'windows10AndLater', ['unknown-value']],
  ['device.isRooted -eq "True"', 'androidForWork', []],
  ['device.deviceManagementType -eq "AOSP userless devices"', 'androidForWork', ['unknown-value']],
  [
    'app.deviceManagementType -eq "Managed"',
    'androidMobileApplicationManagement',
    ['unknown-value', 'legacy-value'],
  ],
  ['device.model -eq "A"', 'iOSMobileApplicationManagement', ['wrong-platform']],
])('%s on %s', (text, platform, codes) => {
  expect(compileRule('intune', text, { platform }).diagnostics.map(({ code }) => code)).toEqual(codes);
});

test.each([
  ['app.operatingSystemVersion -gt 14.2', { operatingSystemVersion: '14.10' }, 'yes'],
  [
    'app.deviceManagementType -eq "Android Enterprise"',
    { deviceManagementType: 'Corporate-owned fully managed' },
    'yes',
  ],
  [
    'app.deviceManagementType -eq "Android Enterprise"',
    { deviceManagementType: 'AOSP userless devices' },
    'no',
  ],
  ['app.deviceModel -startsWith "Surface"', {}, 'unknown'],
])('an app filter runs on a typed object: %s', (text, object, answer) => {
  expect(evaluateOne(compileRule('intune', text), typedSubject(object), NOW).answer).toBe(answer);
});

describe("Microsoft's behaviour table", () => {
  const opposite = { yes: 'no', no: 'yes', unknown: 'unknown' };
  const subjectOf = ({ intune, ...device }) => {
    const mdmAppId = intune ? '0000000a-0000-0000-c000-000000000000' : null;
    return tenantOf({
      'd.json': page('devices', [{ id: 'd', trustType: 'AzureAd', isCompliant: false, mdmAppId, ...device }]),
    }).subject('devices', 0);
  };

  test.each(casesIn('behaviour-table'))('$row', ({ cases }) => {
    for (const { rule, device, matches } of cases) {
      const verdict = filterMatches(compileRule('ca', rule), device ? subjectOf(device) : UNREGISTERED, NOW);
      expect(verdict.answer).toBe(matches);
      expect(filterApplies(verdict, 'include', Boolean(device)).answer).toBe(matches);
      expect(filterApplies(verdict, 'exclude', Boolean(device)).answer).toBe(opposite[matches]);
    }
  });
});

describe('the matrix', () => {
  const cells = (rule, state, mode, devices) =>
    new Matrix(rule, devices, NOW).rows.filter((row) => row.state === state && row.mode === mode);
  const brief = (rows) => rows.map((row) => `${row.meetsRule} ${row.filterMatches} ${row.policyApplies}`);

  test.each([
    ['device.isCompliant -eq False', 'include', 'no'],
    ['device.isCompliant -ne True', 'include', 'yes'],
    ['device.isCompliant -eq True', 'exclude', 'yes'],
    ['device.isCompliant -ne False', 'exclude', 'no'],
    ['device.model -eq "A" -and device.model -ne "B"', 'include', 'no'],
    ['device.model -eq "A" -or device.model -ne "B"', 'include', 'yes'],
    ['device.trustType -eq null', 'include', 'unknown'],
    ['device.trustType -eq', 'exclude', 'unknown'],
  ])('unregistered: %s in %s mode applies: %s', (rule, mode, applies) => {
    expect(cells(rule, 'unregistered', mode).map((row) => row.policyApplies)).toEqual([applies]);
  });

  test('assumptions appear only where they decide', () => {
    const codes = (rule, mode) => cells(rule, 'unregistered', mode)[0].assumptions;
    expect(codes('device.model -ne "A" -or device.extensionAttribute1 -ne "B"', 'include')).toEqual([]);
    expect(codes('device.model -ne "A"', 'exclude')).toEqual(['exclude-unregistered']);
    expect(codes('device.model -ne "A" -or device.model -eq "B"', 'include')).toEqual([
      'mixed-rule-unregistered',
    ]);
  });

  test('a tagged but unmanaged device meets the rule, and the filter does not match it', () => {
    const rule = 'device.extensionAttribute1 -eq "SAW"';
    expect(brief(cells(rule, 'unmanaged', 'exclude'))).toEqual(['yes no yes', 'no no yes']);
    expect(brief(cells(rule, 'hybridJoined', 'exclude'))).toEqual(['yes yes no', 'no no yes']);
  });

  test('a case that no device can be is left out', () => {
    expect(brief(cells('device.isCompliant -eq True', 'compliant', 'include'))).toEqual(['yes yes yes']);
    expect(brief(cells('device.isCompliant -eq True', 'unmanaged', 'include'))).toEqual(['no no no']);
  });

  test("cells count the snapshot's devices", () => {
    const hybrid = (id, model) => ({ id, model, trustType: 'ServerAd' });
    const { devices } = tenantOf({
      'd.json': page('devices', [hybrid('1', 'A'), hybrid('2', 'a'), hybrid('3', 'B'), hybrid('4')]),
    }).snapshot;
    const counts = cells('device.model -eq "A"', 'hybridJoined', 'include', devices).map((row) => [
      row.meetsRule,
      row.devices,
    ]);
    expect(counts).toEqual([
      ['yes', 2],
      ['no', 1],
      ['unknown', 1],
    ]);
  });
});
