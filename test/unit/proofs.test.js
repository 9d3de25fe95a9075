/** A proof, or an exact translation, holds for every value that the evaluator accepts. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Matrix } from '../../electron/access/matrix/filter-matrix';
import { compareRules, witnessOf } from '../../electron/analysis/reasoning/compare';
import { differingDevices } from '../../electron/analysis/reasoning/differing-devices';
import { insightsOf } from '../../electron/analysis/reasoning/insights';
import { translate } from '../../electron/analysis/reasoning/translate';
import { compileRule } from '../../electron/rules/compile';
import { CO_MANAGEMENT_APP_ID, INTUNE_APP_ID } from '../../electron/rules/dialects/shared';
import { evaluateOne } from '../../electron/rules/evaluate/single';
import { exportedSubject, typedSubject } from '../../electron/rules/evaluate/subject';
import { fieldsOf } from '../../electron/table/cell';
import { ruleOver, SEED } from '../support/arbitraries';
import { guid, NOW, page, tenantOf } from '../support/tenants';

const onTyped = (rule, values, now = NOW) => evaluateOne(rule, typedSubject(values), now).answer;
const onExported = (rule, fields) => evaluateOne(rule, exportedSubject(fieldsOf(fields)), NOW).answer;
const clauses = (property, operators, values) =>
  operators.split(' ').flatMap((operator) => values.map((value) => `${property} -${operator} ${value}`));
const compared = (dialect, a, b, options) =>
  compareRules(compileRule(dialect, a, options), compileRule(dialect, b, options), NOW);

const NOT_MANAGED = `device.isCompliant -ne True -and device.trustType -ne "ServerAD" -and device.mdmAppId -notIn ["${INTUNE_APP_ID}", "${CO_MANAGEMENT_APP_ID}"]`;

describe('never and always', () => {
  test.each([
    [
      'group',
      'user.userType -notIn ["Member", "Guest"] -and user.userType -ne null',
      { userType: 'Partner' },
    ],
    ['group', 'user.userType -eq ""', { userType: '' }],
    ['group', 'user.userPrincipalName -eq null', { userPrincipalName: null }],
    ['group', 'device.deviceId -eq null', { deviceId: null }],
    ['group', 'device.deviceTrustType -startsWith "Cloud"', { trustType: 'CloudOnly' }],
    ['ca', 'device.deviceOwnership -eq "Unknown"', { deviceOwnership: 'Unknown' }],
    ['ca', 'device.profileType -eq "Kiosk"', { profileType: 'Kiosk' }],
    ['intune', 'device.cpuArchitecture -eq "arm"', { processorArchitecture: 'arm' }],
    [
      'intune',
      'device.operatingSystemVersion -gt 1.2.3.4 and device.operatingSystemVersion -lt 1.2.3.5',
      { osVersion: '1.2.3.4.1' },
    ],
    [
      'ca',
      `device.extensionAttribute1 -eq "Lab" -and ${NOT_MANAGED}`,
      {
        extensionAttribute1: 'Lab',
        isCompliant: 'false',
        trustType: 'AzureAd',
        mdmAppId: null,
        managedDeviceKey: guid(1),
      },
    ],
  ])('%s: %s is not called impossible', (dialect, text, fields) => {
    const rule = compileRule(dialect, text);
    expect(onExported(rule, fields)).toBe('yes');
    expect(insightsOf(rule, NOW).never).toBe(false);
  });

  test('a rule that will match on a later day is not called impossible', () => {
    const rule = compileRule(
      'group',
      'user.employeeHireDate -eq 2040-03-01 -and user.employeeHireDate -le system.now -and user.employeeHireDate -ge (system.now -minus P7D)',
    );
    expect(onTyped(rule, { employeeHireDate: '2040-03-01' }, Date.parse('2040-03-02'))).toBe('yes');
    expect(insightsOf(rule, NOW).never).toBe(false);
  });

  test.each([
    [
      'user.accountEnabled -eq true -or user.accountEnabled -eq false -or user.accountEnabled -eq null',
      { accountEnabled: 'perhaps' },
      'unknown',
    ],
    ['user.objectId -ne null', { objectId: null }, 'yes'],
    ['device.organizationalUnit -ne "Lab"', { organizationalUnit: 'Lab' }, 'yes'],
  ])('%s is always true, and a typed value that no object has does not refute it', (text, values, answer) => {
    const rule = compileRule('group', text);
    expect(insightsOf(rule, NOW).always).toBe(true);
    expect(onTyped(rule, values)).toBe(answer);
  });
});

test('a clause that keeps out only undocumented values is not idle', () => {
  const rule = compileRule('group', 'user.userType -ne null -and user.userType -in ["Member", "Guest"]');
  expect(insightsOf(rule, NOW).idle).toEqual(['user.userType -ne null']);
});

test.each([
  ['user.userType -in ["Member", "Guest"]', 'user.userType -ne null', 'narrower'],
  ['user.userType -startsWith "G"', 'user.userType -eq "Guest"', 'wider'],
  ['user.userType -notIn ["Member"] -and user.userType -ne null', 'user.userType -ne "Guest"', 'overlapping'],
  ['user.userType -eq "Partner"', 'user.userType -eq "Vendor"', 'disjoint'],
  ['user.employeeHireDate -ge 2040-01-01', 'user.employeeHireDate -ge system.now', 'unknown'],
  ['device.model -eq "A" -and user.city -eq "A"', 'user.city -eq "A"', 'unknown'],
])('%s, against %s, is %s', (a, b, relation) => {
  expect(compared('group', a, b).relation).toBe(relation);
});

describe('examples', () => {
  const example = (dialect, text) => witnessOf([[compileRule(dialect, text), 'yes']], NOW);

  test('an undocumented value is not used where another property serves', () => {
    const { trustType, model } = example(
      'ca',
      '(device.trustType -eq "Cloud" -and device.model -eq "A") -or device.model -eq "B"',
    );
    expect(['AzureAD', 'ServerAD', 'Workplace']).toContain(trustType);
    expect(model).toBe('B');
  });

  test('only the property that needs an undocumented value has one', () => {
    expect(example('ca', 'device.deviceOwnership -ne "Company" -and device.profileType -eq "Kiosk"')).toEqual(
      { deviceOwnership: 'Personal', profileType: 'Kiosk' },
    );
  });

  test("they have the values of the filter's platform", () => {
    const { onlyFirst } = compared(
      'intune',
      'device.cpuArchitecture -ne "arm64"',
      'device.cpuArchitecture -eq "unknown"',
      { platform: 'macOS' },
    );
    expect(onlyFirst).toEqual({ cpuArchitecture: 'x64' });
  });

  test('the matrix has the case that only an undocumented value shows', () => {
    const { cases } = new Matrix('device.deviceOwnership -eq "Unknown"', undefined, NOW);
    const compliant = cases.filter(({ state }) => state === 'compliant');
    expect(compliant.map(({ matches, example }) => [matches.answer, example.deviceOwnership])).toEqual([
      ['yes', 'Unknown'],
      ['no', 'Company'],
    ]);
  });
});

describe('translation', () => {
  test.each([
    ['group', 'ca', 'device.deviceTrustType -in ["AzureAD", "Cloud"]', /Cloud/],
    ['group', 'intune', 'device.deviceOwnership -startsWith "Comp"', /documented values/],
    ['intune', 'group', 'device.deviceOwnership -eq "Unknown"', /Unknown/],
    ['intune', 'group', 'device.model -eq $null', /empty text/],
    ['group', 'intune', 'device.deviceModel -in ["A", ""]', /empty text/],
    ['group', 'intune', 'device.deviceCategory -startsWith "Un"', /Unknown/],
  ])('%s to %s: %s is not exact', (from, to, text, note) => {
    const { rule, exact, notes } = translate(compileRule(from, text), to, NOW);
    expect([typeof rule, exact]).toEqual(['string', false]);
    expect(notes.join()).toMatch(note);
  });

  test.each([
    ['group', 'device.deviceModel -in ["A", "13`" tablet"]', undefined, /double quote/],
    ['ca', `device.model -contains '13"'`, undefined, /double quote/],
    ['group', 'device.isRooted -eq true -and device.deviceTrustType -eq "AzureAD"', undefined, /No platform/],
    ['group', 'device.deviceTrustType -eq "AzureAD"', 'macOS', /does not exist on macOS/],
  ])('%s: %s cannot be an Intune filter', (from, text, platform, note) => {
    const { rule, exact, notes } = translate(compileRule(from, text), 'intune', NOW, platform);
    expect([rule, exact]).toEqual([null, false]);
    expect(notes.join()).toMatch(note);
  });

  test.each([
    ['intune', 'group'],
    ['intune', 'ca'],
    ['ca', 'intune'],
  ])('%s to %s is not exact where the filter has a platform', (from, to) => {
    const rule = compileRule(from, 'device.model -eq "A"', { platform: 'macOS' });
    const { exact, notes } = translate(rule, to, NOW, 'macOS');
    expect(exact).toBe(false);
    expect(notes.join()).toMatch(/macOS/);
  });

  test("a device of another platform is listed as one that only the filter's translation selects", () => {
    const device = { operatingSystem: 'Windows', model: 'A' };
    const tenant = tenantOf({
      'devices.json': page('devices', [{ ...device, id: guid(1), deviceId: guid(2), displayName: 'PC' }]),
      'managedDevices.json': page('deviceManagement/managedDevices', [
        { ...device, id: guid(3), azureADDeviceId: guid(2), deviceName: 'PC' },
      ]),
    });
    const filter = compileRule('intune', 'device.model -eq "A"', { platform: 'macOS' });
    expect(
      differingDevices(tenant, filter, compileRule('group', 'device.deviceModel -eq "A"')).devices,
    ).toMatchObject([{ name: 'PC', original: 'no', translated: 'yes' }]);
  });
});

describe('against the evaluator, on generated devices', () => {
  const CLAUSES = {
    group: [
      ...clauses('device.deviceOwnership', 'eq ne', ['"Company"', '"Personal"', '"Leased"', 'null']),
      ...clauses('device.deviceOwnership', 'startsWith notContains', ['"Comp"']),
      ...clauses('device.deviceTrustType', 'in notIn', ['["AzureAD", "Cloud"]']),
      ...clauses('device.deviceModel', 'eq ne', ['"A"', '""', 'null', '"13`""']),
      ...clauses('device.deviceCategory', 'contains', ['"n"']),
      ...clauses('device.systemLabels', 'any all', ['(_ -eq "Lab")']).map((text) => `(${text})`),
    ],
    ca: [
      ...clauses('device.deviceOwnership', 'eq ne', ['"Company"', '"Personal"', '"Leased"']),
      ...clauses('device.trustType', 'eq ne', ['"AzureAD"', '"Cloud"']),
      ...clauses('device.isCompliant', 'eq ne', ['True', 'False']),
      ...clauses('device.extensionAttribute1', 'eq ne', ['"A"']),
      ...clauses('device.systemLabels', 'contains notContains', ['"Lab"']),
    ],
    intune: [
      ...clauses('device.deviceOwnership', 'eq ne', ['"Corporate"', '"Personal"', '"Leased"', '$null']),
      ...clauses('device.deviceTrustType', 'in notIn', ['["Azure AD joined", "Cloud"]']),
      ...clauses('device.model', 'eq ne', ['"A"', '$null']),
      ...clauses('device.operatingSystemVersion', 'gt lt', ['1.2.3.4', '1.2.3.5']),
    ],
  };

  /** The fields of the directory's record and of Intune's, which agree. */
  const device = fc
    .record({
      ownership: fc.constantFrom('Company', 'Personal', 'Leased', 'Company car', '', null),
      join: fc.constantFrom(['AzureAd', 'azureADJoined'], ['Cloud', 'Cloud'], [null, null]),
      category: fc.constantFrom('Unknown', 'Finance', 'HR', null),
      model: fc.constantFrom('A', '13"', '', null),
      osVersion: fc.constantFrom('1.2', '1.2.3.4', '1.2.3.4.1', '1.2.3.5', 'beta', null),
      isCompliant: fc.constantFrom('true', 'false', null),
      extensionAttribute1: fc.constantFrom('A', '', null),
      systemLabels: fc.subarray(['Lab', 'MultiUser']),
      managedDeviceKey: fc.constantFrom(guid(1), undefined),
    })
    .map(({ ownership, join: [trustType, joinType], category, ...shared }) => ({
      ...shared,
      deviceOwnership: ownership,
      managedDeviceOwnerType: ownership,
      trustType,
      joinType,
      deviceCategory: category,
      deviceCategoryDisplayName: category,
      mdmAppId: null,
    }));
  const devices = fc.sample(device, { ...SEED, numRuns: 150 });
  const answersOf = (rule) => devices.map((fields) => onExported(rule, fields));
  const rulesIn = (dialect) =>
    fc
      .sample(ruleOver(fc.constantFrom(...CLAUSES[dialect])), { ...SEED, numRuns: 200 })
      .map((text) => compileRule(dialect, dialect === 'intune' ? text.replaceAll('-not (', '(') : text));

  /** The pairs of answers that each relation says no object gives. */
  const RULED_OUT = {
    equivalent: ['yes no', 'no yes'],
    narrower: ['yes no'],
    wider: ['no yes'],
    disjoint: ['yes yes'],
  };
  const pairsOf = (a, b) => {
    const second = answersOf(b);
    return answersOf(a).map((answer, i) => `${answer} ${second[i]}`);
  };
  const expectRelation = (a, b, relation) =>
    expect(
      pairsOf(a, b).filter((pair) => RULED_OUT[relation].includes(pair)),
      `${a.text} | ${relation} | ${b.text}`,
    ).toEqual([]);

  test('the devices have values outside the known lists', () => {
    for (const [field, value] of [
      ['deviceOwnership', 'Leased'],
      ['deviceOwnership', 'Company car'],
      ['trustType', 'Cloud'],
      ['osVersion', '1.2.3.4.1'],
      ['model', ''],
      ['model', null],
    ])
      expect(devices.filter((fields) => fields[field] === value).length).toBeGreaterThan(9);
  });

  describe.each(Object.keys(CLAUSES))('%s', (dialect) => {
    const rules = rulesIn(dialect);

    test('no device refutes always, never or the simpler rule', () => {
      const proofs = { constant: 0, simpler: 0 };
      for (const rule of rules.slice(0, 100)) {
        const { always, never, simpler } = insightsOf(rule, NOW);
        if (always || never) {
          proofs.constant++;
          expect(answersOf(rule), rule.text).not.toContain(always ? 'no' : 'yes');
        } else if (simpler) {
          proofs.simpler++;
          expectRelation(rule, compileRule(dialect, simpler), 'equivalent');
        }
      }
      expect(Math.min(proofs.constant, proofs.simpler)).toBeGreaterThan(0);
    });

    test('no device refutes a relation', () => {
      const seen = new Set();
      const pairs = rules.slice(1).map((rule, i) => [rules[i], rule]);
      for (const [a, b] of pairs) {
        const { relation } = compareRules(a, b, NOW);
        seen.add(relation);
        if (relation in RULED_OUT) expectRelation(a, b, relation);
      }
      expect([...seen]).toEqual(expect.arrayContaining(['narrower', 'wider', 'disjoint', 'overlapping']));
    });

    test.each(Object.keys(CLAUSES).filter((to) => to !== dialect))(
      'an exact translation to %s gives the same answers',
      (to) => {
        let exactOnes = 0;
        for (const rule of rules) {
          const { rule: text, exact, notes } = translate(rule, to, NOW);
          if (exact) {
            exactOnes++;
            expect(answersOf(compileRule(to, text)), `${rule.text} | ${text}`).toEqual(answersOf(rule));
          } else expect(notes).not.toEqual([]);
        }
        expect(exactOnes).toBeGreaterThan(5);
      },
    );
  });
});

test('a test against an empty list is settled, whatever stands beside it', () => {
  const proved = (text) => insightsOf(compileRule('ca', text), NOW);
  for (const other of ['device.systemLabels -contains "CloudPC"', 'device.model -eq "T14"']) {
    expect(proved(`device.operatingSystem -in [] -and ${other}`).never, other).toBe(true);
    expect(proved(`device.operatingSystem -in [] -or ${other}`).idle, other).toEqual([
      'device.operatingSystem -in []',
    ]);
  }
});
