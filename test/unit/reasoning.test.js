import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareRules } from '../../electron/analysis/reasoning/compare';
import { differingDevices } from '../../electron/analysis/reasoning/differing-devices';
import { insightsOf } from '../../electron/analysis/reasoning/insights';
import { translate } from '../../electron/analysis/reasoning/translate';
import { compileRule } from '../../electron/rules/compile';
import { evaluateOne } from '../../electron/rules/evaluate/single';
import { typedSubject } from '../../electron/rules/evaluate/subject';
import { ruleOver, SEED } from '../support/arbitraries';
import { demoTenant } from '../support/demo';
import { NOW } from '../support/tenants';

const OFFICE = `user.extension_${'a'.repeat(32)}_Office`;
const answer = (rule, object) => evaluateOne(rule, typedSubject(object), NOW).answer;
const product = (domains) =>
  Object.entries(domains).reduce(
    (objects, [name, values]) =>
      objects.flatMap((object) => values.map((value) => ({ ...object, [name]: value }))),
    [{}],
  );
const clauses = (property, operators, values) =>
  operators.split(' ').flatMap((operator) => values.map((value) => `${property} -${operator} ${value}`));

describe('compare', () => {
  test.each([
    [
      'group',
      'user.city -eq "Oslo" -or user.city -eq "Lyon"',
      'user.city -in ["lyon", "oslo"]',
      'equivalent',
    ],
    [
      'group',
      '-not (user.city -eq "A" -or user.state -eq "B")',
      'user.city -ne "A" -and user.state -ne "B"',
      'equivalent',
    ],
    ['group', 'user.city -startsWith "Osl"', 'user.city -contains "sl"', 'narrower'],
    ['group', 'user.accountEnabled -ne false', 'user.accountEnabled -eq true', 'wider'],
    ['group', 'user.city -startsWith "A"', 'user.city -startsWith "B"', 'disjoint'],
    ['group', 'user.city -startsWith "A"', 'user.city -endsWith "B"', 'overlapping'],
    ['group', 'user.city -eq "A"', 'device.displayName -eq "A"', 'disjoint'],
    [
      'group',
      'user.employeeHireDate -ge system.now -minus P7D',
      'user.employeeHireDate -ge system.now -minus P30D',
      'narrower',
    ],
    ['group', 'user.otherMails -any (_ -eq "a")', 'user.otherMails -all (_ -ne "a")', 'disjoint'],
    ['group', 'user.city -match "^Os"', 'user.city -startsWith "os"', 'equivalent'],
    ['group', 'user.city -match "^\\d+$" -and user.state -eq "A"', 'user.city -match "^\\d+$"', 'narrower'],
    ['group', 'user.city -match "^a+$"', 'user.city -match "^aa*$"', 'unknown'],
    ['group', 'user.city -match "^Da.*"', 'user.city -match ".*vid"', 'overlapping'],
    ['group', 'user.city -eq', 'user.city -eq', 'unknown'],
    [
      'intune',
      'device.operatingSystemVersion -gt 10.0.9',
      'device.operatingSystemVersion -ge 10.0.10',
      'wider',
    ],
    ['ca', 'device.isCompliant -eq False', 'device.isCompliant -ne True', 'narrower'],
  ])('%s: %s, against %s, is %s', (dialect, a, b, relation) => {
    expect(compareRules(compileRule(dialect, a), compileRule(dialect, b), NOW).relation).toBe(relation);
  });
});

/** Each domain holds a value for every way in which the clauses can see one, so brute force is the truth. */
const WORLDS = {
  group: {
    clauses: [
      ...clauses('user.city', 'eq ne startsWith notStartsWith endsWith contains notContains', [
        '"a"',
        '"ab"',
      ]),
      ...clauses('user.city', 'in notIn', ['["a", "b"]']),
      ...clauses('user.city', 'eq ne', ['null']),
      ...clauses('user.accountEnabled', 'eq ne', ['true', 'false']),
      ...clauses('user.employeeHireDate', 'ge le', ['2020-01-01T00:00:00Z']),
      ...clauses('user.otherMails', 'any all', ['(_ -eq "a")', '(_ -ne "a")']).map((text) => `(${text})`),
    ],
    objects: product({
      city: [
        null,
        'b',
        ...['', 'a', 'ab'].flatMap((start) =>
          ['x', 'xax', 'xabx'].flatMap((middle) => ['', 'a', 'ab'].map((end) => start + middle + end)),
        ),
        'a',
        'ab',
      ],
      accountEnabled: ['true', 'false', null],
      employeeHireDate: [null, '2019-01-01T00:00:00Z', '2020-01-01T00:00:00Z', '2021-01-01T00:00:00Z'],
      otherMails: [[], ['a'], ['x'], ['a', 'x']],
    }),
  },
  intune: {
    clauses: [
      ...clauses('device.operatingSystemVersion', 'eq ne gt ge lt le', ['10.0.2', '10.0.10']),
      ...clauses('device.deviceOwnership', 'eq ne', ['"Corporate"', '"Personal"']),
    ],
    objects: product({
      operatingSystemVersion: [null, '9.0', '10.0.2', '10.0.5', '10.0.10', '11.0'],
      deviceOwnership: [null, 'Corporate', 'Personal', 'Unknown', 'Leased'],
    }),
  },
};

describe.each(Object.entries(WORLDS))('against brute force, in %s', (dialect, { clauses: all, objects }) => {
  const rules = ruleOver(fc.constantFrom(...all)).map((text) => compileRule(dialect, text));
  const selects = (rule) => objects.map((object) => answer(rule, object) === 'yes');

  test('the relation is the true one, and its witnesses hold', () => {
    fc.assert(
      fc.property(rules, rules, (a, b) => {
        const [first, second] = [selects(a), selects(b)];
        const occurs = (x, y) => first.some((held, i) => held === x && second[i] === y);
        const [onlyA, onlyB] = [occurs(true, false), occurs(false, true)];
        const { relation, onlyFirst, onlySecond } = compareRules(a, b, NOW);
        expect(relation).toBe(
          onlyA && onlyB
            ? occurs(true, true)
              ? 'overlapping'
              : 'disjoint'
            : onlyA
              ? 'wider'
              : onlyB
                ? 'narrower'
                : 'equivalent',
        );
        expect(onlyFirst && [answer(a, onlyFirst), answer(b, onlyFirst)]).toEqual(
          onlyA ? ['yes', 'no'] : null,
        );
        expect(onlySecond && [answer(a, onlySecond), answer(b, onlySecond)]).toEqual(
          onlyB ? ['no', 'yes'] : null,
        );
      }),
      { ...SEED, numRuns: 120 },
    );
  });

  test('always, never and the simpler rule are true', () => {
    fc.assert(
      fc.property(
        rules.filter(({ valid }) => valid),
        (rule) => {
          const truth = selects(rule);
          const { always, never, simpler } = insightsOf(rule, NOW);
          expect([always, never]).toEqual([!truth.includes(false), !truth.includes(true)]);
          expect(selects(compileRule(dialect, simpler ?? rule.text))).toEqual(truth);
        },
      ),
      { ...SEED, numRuns: 80 },
    );
  });
});

test.each([
  [
    'user.city -eq "A" -or user.state -eq "S" -or user.city -in ["B"]',
    [],
    '(user.city -in ["A", "B"]) -or (user.state -eq "S")',
  ],
  ['user.city -ne "A" -and user.city -ne "B"', [], 'user.city -notIn ["A", "B"]'],
  [
    'user.city -startsWith "Os" -or user.city -eq "Oslo"',
    ['user.city -eq "Oslo"'],
    'user.city -startsWith "Os"',
  ],
  ['user.city -match "^Os.*"', [], 'user.city -startsWith "Os"'],
  [
    'user.city -eq "A" -and user.city -ne "B" -or user.state -match "a|b"',
    ['user.city -ne "B"'],
    '(user.city -eq "A") -or (user.state -match "a|b")',
  ],
  ['user.city -eq "A" -or user.city -eq null', [], undefined],
  [
    'user.city -eq "A" -or (user.city -eq "A" -and user.state -eq "S")',
    ['(user.city -eq "A") -and (user.state -eq "S")'],
    'user.city -eq "A"',
  ],
  [`${OFFICE} -eq "A" -and ${OFFICE} -ne null`, [`${OFFICE} -ne null`], `${OFFICE} -eq "A"`],
  ['user.employeeHireDate -le system.now -and user.employeeHireDate -le 2030-01-01T00:00:00Z', [], undefined],
])('simplifying %s', (text, idle, simpler) => {
  expect(insightsOf(compileRule('group', text), NOW)).toEqual({ always: false, never: false, idle, simpler });
});

describe('translate', () => {
  test.each([
    [
      'group',
      'intune',
      'device.deviceOwnership -eq "Company" -and device.deviceModel -startsWith "Surface"',
      '(device.deviceOwnership -eq "Corporate") and (device.model -startsWith "Surface")',
      true,
    ],
    [
      'intune',
      'ca',
      'device.deviceTrustType -in ["Azure AD joined", "Hybrid Azure AD joined"]',
      'device.trustType -eq "AzureAD" -or device.trustType -eq "ServerAD"',
      true,
    ],
    [
      'group',
      'intune',
      '-not (device.displayName -eq "A" -or device.isRooted -eq true)',
      '(device.deviceName -ne "A") and (device.isRooted -ne "True")',
      true,
    ],
    [
      'ca',
      'group',
      'device.systemLabels -notContains "MultiUser"',
      'device.systemLabels -all (_ -ne "MultiUser")',
      true,
    ],
    [
      'group',
      'ca',
      'device.devicePhysicalIds -any (_ -eq "[OrderID]:K")',
      'device.physicalIds -contains "[OrderID]:K"',
      true,
    ],
    ['group', 'ca', 'device.extensionAttribute1 -eq "SAW"', 'device.extensionAttribute1 -eq "SAW"', false],
    [
      'group',
      'intune',
      'device.deviceOSType -eq "Windows" -and device.deviceManufacturer -eq "HP"',
      'device.manufacturer -eq "HP"',
      false,
    ],
    ['group', 'ca', 'device.devicePhysicalIds -any (_ -startsWith "[ZTDId]")', null, false],
    ['group', 'intune', 'device.deviceOwnership -eq "Corporate"', null, false],
    ['group', 'intune', 'device.displayName -endsWith "1"', null, false],
    ['intune', 'group', 'device.operatingSystemVersion -ge 10.0.22000', null, false],
    ['intune', 'ca', 'device.cpuArchitecture -eq "arm64"', null, false],
    ['group', 'ca', 'user.city -eq "Oslo"', null, false],
  ])('%s to %s: %s', (from, to, text, rule, exact) => {
    const result = translate(compileRule(from, text), to, NOW);
    expect(result).toMatchObject({ rule, exact });
    expect(exact || result.notes.length > 0).toBe(true);
  });

  const tenant = demoTenant();
  const differing = (original, to) =>
    differingDevices(tenant, original, compileRule(to, translate(original, to, NOW).rule));

  test('an exact translation selects the same devices', () => {
    const all = [
      ...clauses('device.deviceOwnership', 'eq ne', ['"Company"', '"Personal"']),
      ...clauses('device.deviceManufacturer', 'eq ne contains', ['"Apple"', '"Lenovo"']),
      ...clauses('device.displayName', 'in notIn', ['["SAW-01", "SAW-02"]']),
    ];
    fc.assert(
      fc.property(ruleOver(fc.constantFrom(...all)), fc.constantFrom('intune', 'ca'), (text, to) => {
        const rule = compileRule('group', text);
        expect(translate(rule, to, NOW).exact).toBe(true);
        const { devices, compared } = differing(rule, to);
        expect([devices, compared > 100]).toEqual([[], true]);
      }),
      { ...SEED, numRuns: 60 },
    );
  });

  test('the device whose tag Conditional Access cannot read is named', () => {
    expect(
      differing(compileRule('group', 'device.extensionAttribute1 -eq "SAW"'), 'ca').devices,
    ).toMatchObject([{ name: 'SAW-02', original: 'yes', translated: 'no' }]);
  });
});

test.each([
  ['iOSMobileApplicationManagement', 'app.deviceManagementType -ne "Unmanaged"', /Enrollment/],
  ['androidAOSP', 'device.deviceManagementType -ne "AOSP userless devices"', /^AOSP/],
  ['macOS', 'device.cpuArchitecture -ne "arm64"', /^x64$/],
])('an example on %s has a value of that platform', (platform, text, value) => {
  const rule = compileRule('intune', text, { platform });
  expect(Object.values(compareRules(rule, rule, NOW).both)[0]).toMatch(value);
});
