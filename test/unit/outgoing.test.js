import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { asGraphPolicy } from '../../electron/access/policy/graph-json';
import { importFiles } from '../../electron/importers';
import { policyOfDraft } from '../../electron/importers/drafts';
import { filesAt } from '../../electron/importers/files/input';
import { Tenant } from '../../electron/tenant/tenant';
import { checkDraft } from '../../electron/workbench/checked-draft';
import { demoTenant } from '../support/demo';
import { patched, settingsOf } from '../support/patch';
import { EXCHANGE, policyOf, userOf } from '../support/policies';
import { needSamples, sample, SAMPLE_FOLDERS } from '../support/samples';
import { guid, NOW, tenantWith } from '../support/tenants';

const REPORT_ONLY = 'enabledForReportingButNotEnforced';
const STRENGTH = { id: '00000000-0000-0000-0000-000000000002' };
const NO_POLICIES = tenantWith({ users: [userOf(1)] });

const check = (body, tenant = NO_POLICIES, key = 'draft-1') => checkDraft({ key, body }, tenant);
const update = (original, body) => check(body, tenantWith({ policies: [original] }), original.id);

/** These are one setting: half of a filter or of a session control is no removal, but a fault. */
const WHOLE = /Filter$|^(authenticationStrength|externalTenants)$/;

function removablePaths(value, path) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => {
    if (key === 'operator') return [];
    const isWhole = WHOLE.test(key) || path[0] === 'sessionControls';
    return [[...path, key], ...(isWhole ? [] : removablePaths(value[key], [...path, key]))];
  });
}

function without(body, paths) {
  const copy = structuredClone(body);
  for (const path of paths) delete path.slice(0, -1).reduce((node, key) => node?.[key], copy)?.[path.at(-1)];
  // A deleted item leaves a hole in its list.
  return JSON.parse(JSON.stringify(copy, (_, value) => (Array.isArray(value) ? value.flat() : value)));
}

/** What Graph wants said, and means the same as silence; and an operator with nothing to join. */
const IMPLIED =
  /^id=|clientAppTypes=[aA]ll$|\.operator=|includeLocations=All$|frequencyInterval=timeBased$|authenticationType=primaryAndSecondaryAuthentication$/;
const meaningOf = (body) => settingsOf(body).filter((line) => !IMPLIED.test(line));

/** Returns how many removals the compact body would have failed to make, and the kinds of thing removed. */
function tryRemovals(tenant, runs) {
  const reached = { missedByCompact: 0, removed: new Set() };
  for (const [seed, policy] of tenant.snapshot.policies.entries()) {
    const stored = asGraphPolicy(policy);
    const paths = ['conditions', 'grantControls', 'sessionControls'].flatMap((part) =>
      removablePaths(stored[part], [part]),
    );
    const some = fc.subarray(paths, { minLength: 1, maxLength: Math.min(4, paths.length) });
    const singly = paths.filter((path) => !/^\d+$/.test(path.at(-1))).map((path) => [path]);
    for (const removed of [...singly, ...fc.sample(some, { seed, numRuns: runs })]) {
      const draft = without(stored, removed);
      const { body, compact } = check(draft, tenant, policy.key);
      expect(meaningOf(patched(stored, body)), policy.displayName).toEqual(meaningOf(draft));
      if (meaningOf(patched(stored, compact)).length > meaningOf(draft).length) reached.missedByCompact++;
      for (const path of removed) reached.removed.add(path.findLast((key) => !/^\d+$/.test(key)));
    }
  }
  return reached;
}

describe('an update', () => {
  test('of a demo policy removes what the draft removed', () => {
    expect(tryRemovals(demoTenant(), 12).missedByCompact).toBeGreaterThan(30);
  });

  test('has the id, keeps the state, and stays within Graph v1.0', () => {
    const original = policyOf('mfa', { users: { includeUsers: ['All'], excludeGroups: [guid(101)] } });
    const { body, compact, advice, cautions } = update(original, {
      ...original,
      conditions: policyOf('mfa').conditions,
    });
    expect(body).toMatchObject({
      id: original.id,
      state: 'enabled',
      conditions: { users: { excludeGroups: [] }, platforms: null, signInRiskLevels: [] },
      sessionControls: null,
    });
    expect(body.conditions).not.toHaveProperty('agents');
    expect([advice, cautions]).toEqual([expect.stringContaining('stays on. Send it as a PATCH. '), []]);
    expect(compact.conditions).toEqual(policyOf('mfa').conditions);
  });

  test('says when it changes the state, and sends none where the draft gives none', () => {
    const original = policyOf('mfa', {}, { state: 'disabled' });
    expect(update(original, { ...original, state: 'enabled' }).cautions).toEqual([
      'It changes the state from off to on.',
    ]);
    const { body, compact } = update(original, { ...original, state: undefined });
    expect([patched(original, body).state, compact.state]).toEqual(['disabled', undefined]);
    const { state, ...rest } = original;
    expect(policyOfDraft({ key: 'k', body: { ...rest, State: state } }).state).toBe('disabled');
  });

  test('removes settings of Graph beta, and ones that are new to us', () => {
    const original = policyOf('mfa', {
      agentIdRiskLevels: 'high',
      moonPhases: ['full'],
      times: { all: true },
    });
    const { body, advice } = update(original, policyOf('mfa'));
    expect(body.conditions).toMatchObject({ agentIdRiskLevels: null, moonPhases: [], times: null });
    expect(advice).toContain('PATCH to Graph beta');
  });

  test('from a workbook alone removes every setting that we know', () => {
    const frequency = { isEnabled: true, type: 'hours', value: 4 };
    const stored = policyOf(
      'mfa',
      {},
      { sessionControls: { signInFrequency: frequency, secureSignInSession: { isEnabled: true } } },
    );
    const { body } = check(
      { ...stored, sessionControls: { signInFrequency: frequency } },
      NO_POLICIES,
      stored.id,
    );
    expect(patched(stored, body)).toMatchObject({
      id: stored.id,
      state: 'enabled',
      sessionControls: { secureSignInSession: null },
    });
  });

  test('swaps MFA for a strength, a period for every time, and some tenants for all', () => {
    const guests = (externalTenants) => ({
      users: {
        includeGuestsOrExternalUsers: { guestOrExternalUserTypes: 'serviceProvider', externalTenants },
      },
    });
    const original = policyOf('mfa', guests({ membershipKind: 'enumerated', members: [guid(7)] }), {
      sessionControls: { signInFrequency: { isEnabled: true, type: 'days', value: 7 } },
    });
    const { body } = update(
      original,
      policyOf([], guests({ membershipKind: 'all', members: [guid(7)] }), {
        grantControls: { authenticationStrength: STRENGTH },
        sessionControls: { signInFrequency: { frequencyInterval: 'everyTime', value: 7 } },
      }),
    );
    expect(body.grantControls).toMatchObject({
      operator: 'OR',
      builtInControls: [],
      authenticationStrength: STRENGTH,
    });
    expect(body.sessionControls.signInFrequency).toMatchObject({ isEnabled: true, type: null, value: null });
    expect(body.conditions.users.includeGuestsOrExternalUsers.externalTenants).toEqual({
      '@odata.type': '#microsoft.graph.conditionalAccessAllExternalTenants',
      membershipKind: 'all',
    });
  });

  test('sends null for session controls that are all off', () => {
    const sessionControls = { persistentBrowser: { isEnabled: false }, disableResilienceDefaults: false };
    expect(check(policyOf('mfa', {}, { sessionControls })).body.sessionControls).toBeNull();
  });

  test('never empties a list that the export has lost', () => {
    const users = { includeUsers: ['All'], excludeGroups: 'System.Object[]' };
    const original = policyOf('mfa', { users }, { state: REPORT_ONLY });
    const asRead = { ...original, conditions: policyOf('mfa').conditions, state: 'enabled' };
    expect(update(original, asRead).body).toEqual({
      id: original.id,
      displayName: original.displayName,
      state: 'enabled',
    });
    const { body, refusals } = update(original, {
      ...asRead,
      grantControls: policyOf('compliantDevice').grantControls,
    });
    expect([body, refusals]).toEqual([
      undefined,
      [expect.stringContaining('lost conditions.users.excludeGroups')],
    ]);
  });
});

describe('a new policy', () => {
  test.each([
    ['enabled', REPORT_ONLY],
    [undefined, REPORT_ONLY],
    [REPORT_ONLY, REPORT_ONLY],
    ['disabled', 'disabled'],
  ])('that is %s goes out as %s, without an id', (state, sent) => {
    const { body, compact } = check(policyOf('mfa', {}, { state }));
    expect([body.state, body.id, compact.state]).toEqual([sent, undefined, state]);
  });

  test("is also one from another tenant's workbook", () => {
    const { body, advice } = check(policyOf('mfa'), demoTenant(), guid(1));
    expect([body.state, advice]).toEqual([
      REPORT_ONLY,
      expect.stringContaining('judged as on here, but goes out as report-only'),
    ]);
  });

  test('is also one that the export has without an id', () => {
    const template = policyOf('mfa', {}, { id: undefined });
    const tenant = tenantWith({ policies: [template] });
    const { body, advice, cautions } = check(template, tenant, tenant.snapshot.policies[0].key);
    expect([body.state, advice, cautions]).toEqual([
      REPORT_ONLY,
      expect.stringContaining('Send it as a POST'),
      [expect.stringContaining('no id for this policy')],
    ]);
  });

  test('has ids in place of the names that the snapshot or Microsoft explain', () => {
    const users = {
      includeRoles: ['Global Administrator'],
      excludeUsers: ['u1@corp.example', 'Nobody known'],
    };
    const grantControls = { authenticationStrength: { displayName: 'Multifactor authentication' } };
    const { body, cautions } = check(policyOf([], { users }, { grantControls }));
    expect(body.conditions.users).toMatchObject({
      includeRoles: ['62e90394-69f5-4237-9190-012177145e10'],
      excludeUsers: [guid(1), 'Nobody known'],
    });
    expect(body.grantControls.authenticationStrength).toEqual(STRENGTH);
    expect(cautions).toEqual(['Graph takes ids. Replace "Nobody known".']);
  });

  test('keeps a custom strength for judging, and sends its id alone', () => {
    const authenticationStrength = { id: guid(62), allowedCombinations: ['fido2'] };
    const { body, compact } = check(policyOf([], {}, { grantControls: { authenticationStrength } }));
    expect(compact.grantControls.authenticationStrength).toEqual(authenticationStrength);
    expect(body.grantControls.authenticationStrength).toEqual({ id: guid(62) });
  });
});

const RISKY = { userRiskLevels: ['high'] };
const granting = (operator, builtInControls, more) => ({
  grantControls: { operator, builtInControls, ...more },
});
const withStrength = { authenticationStrength: STRENGTH };
const NEVER = { sessionControls: { persistentBrowser: { isEnabled: true, mode: 'never' } } };
const every = (value) => ({
  sessionControls: { signInFrequency: { isEnabled: true, type: 'hours', value } },
});
const filter = (rule) => ({ devices: { deviceFilter: { mode: 'include', rule } } });
const ruleOfLength = (length) => `device.model -eq "${'x'.repeat(length - 19)}"`;
const CHANGE = granting('AND', ['mfa', 'passwordChange']);
const REGISTRATION = { applications: { includeUserActions: ['urn:user:registerdevice'] } };
const SPARING = { users: { includeUsers: ['All'], excludeUsers: [guid(1)] } };

/** The words of the refusal, a policy's conditions and the rest of it, and the nearest one that Graph takes. */
test.each([
  ['a name', [{}, { displayName: ' ' }], [{}, { displayName: 'A' }]],
  ['The state', [{}, { state: 'on' }], [{}, { state: 'Enabled' }]],
  ['some users', [{ users: { includeUsers: [] } }], [{ users: { includeUsers: ['None'] } }]],
  [
    'a resource',
    [{ applications: {} }],
    [{ applications: { includeUserActions: ['urn:user:registerdevice'] } }],
  ],
  ['a grant control', [{}, granting('OR', [])], [{}, { ...granting('OR', []), ...NEVER }]],
  [
    'device platforms',
    [{ platforms: { excludePlatforms: ['iOS'] } }],
    [{ platforms: { includePlatforms: ['all'], excludePlatforms: ['iOS'] } }],
  ],
  ['needs a rule', [filter('')], [filter(ruleOfLength(20))]],
  ['3,072', [filter(ruleOfLength(3073))], [filter(ruleOfLength(3072))]],
  ['(AND)', [{}, granting(undefined, ['mfa', 'compliantDevice'])], [{}, granting(undefined, ['mfa'])]],
  [
    'strength, not both',
    [{}, granting('OR', ['mfa'], withStrength)],
    [{}, granting('OR', ['compliantDevice'], withStrength)],
  ],
  ['needs multifactor', [RISKY, granting('OR', ['mfa', 'passwordChange'])], [RISKY, CHANGE]],
  ['user risk', [{}, CHANGE], [RISKY, CHANGE]],
  ['client apps', [{ ...RISKY, clientAppTypes: ['browser'] }, CHANGE], [RISKY, CHANGE]],
  [
    'needs an authentication strength',
    [RISKY, granting('AND', ['mfa', 'riskRemediation'])],
    [RISKY, granting('AND', ['riskRemediation'], withStrength)],
  ],
  [
    'remediation, not both',
    [RISKY, granting('AND', ['passwordChange', 'riskRemediation'], withStrength)],
    [RISKY, granting('AND', ['passwordChange'], withStrength)],
  ],
  ['blocks everyone', [{}, granting('OR', ['block'])], [SPARING, granting('OR', ['block'])]],
  ['persistent browser', [{ applications: { includeApplications: [EXCHANGE] } }, NEVER], [{}, NEVER]],
  ['whole number', [{}, every(1.5)], [{}, every(1)]],
])('refused: %s', (words, wrong, right) => {
  expect(check(policyOf('mfa', ...wrong)).refusals).toEqual([expect.stringContaining(words)]);
  expect(check(policyOf('mfa', ...right)).refusals).toEqual([]);
});

test.each([
  ['Replace "<Admins>"', { users: { includeGroups: ['<Admins>'] } }],
  ['Replace "Keys"', {}, granting('OR', [], { authenticationStrength: { displayName: 'Keys' } })],
  ['excludes nobody', { clientAppTypes: ['other'] }, granting('OR', ['block'])],
  ['beside a block', SPARING, granting('OR', ['block', 'mfa'])],
  ['no condition but user risk', { ...RISKY, signInRiskLevels: ['high'] }, CHANGE],
  [
    'only one of',
    { applications: { includeApplications: ['All'], includeUserActions: ['urn:user:registerdevice'] } },
  ],
  ['has an error', filter('device.model -eq')],
  ['not know conditions.users.excludedUsers', { users: { includeUsers: ['All'], excludedUsers: [guid(1)] } }],
  ['not know sessionControls.newThing', {}, { sessionControls: { newThing: { isEnabled: true } } }],
  ['"unknownFutureValue" stands for', {}, granting('OR', ['unknownFutureValue'])],
  ['"All" or "None" beside', { applications: { includeApplications: ['None', 'Office365'] } }],
  ['does not limit it', { users: { includeUsers: ['All'], includeGroups: [guid(101)] } }],
  ['joining a device', REGISTRATION, granting('OR', ['compliantDevice'])],
  ['joining a device', { ...REGISTRATION, clientAppTypes: ['browser'] }],
  [
    'leaves some out',
    { applications: { includeApplications: ['All'], excludeApplications: [EXCHANGE] } },
    NEVER,
  ],
  ['cannot be report-only', {}, { sessionControls: { continuousAccessEvaluation: { mode: 'disabled' } } }],
])('a caution, and no refusal: %s', (words, conditions, rest) => {
  expect(check(policyOf('mfa', conditions, rest))).toMatchObject({
    refusals: [],
    cautions: [expect.stringContaining(words)],
  });
});

describe('public samples', () => {
  const tenants = () =>
    SAMPLE_FOLDERS.map((folder) => new Tenant(importFiles(filesAt([sample(folder)])).snapshot, NOW));

  test('an update removes what the draft removed', ({ skip }) => {
    needSamples(skip, ...SAMPLE_FOLDERS);
    // A template has no id, and could not be updated.
    const withIds = ({ snapshot }) =>
      new Tenant(
        { ...snapshot, policies: snapshot.policies.map((one, i) => ({ ...one, id: guid(i) })) },
        NOW,
      );
    const reached = tenants().map((tenant) => tryRemovals(withIds(tenant), 8));
    expect(reached.reduce((sum, { missedByCompact }) => sum + missedByCompact, 0)).toBeGreaterThan(500);
    expect(reached.flatMap(({ removed }) => [...removed])).toEqual(
      expect.arrayContaining([
        'excludeGroups',
        'excludeGuestsOrExternalUsers',
        'excludePlatforms',
        'locations',
        'deviceFilter',
        'authenticationFlows',
        'insiderRiskLevels',
        'agentIdRiskLevels',
        'authenticationStrength',
        'signInFrequency',
        'secureSignInSession',
      ]),
    );
  });

  test('no policy is refused', ({ skip }) => {
    needSamples(skip, ...SAMPLE_FOLDERS);
    const checked = tenants().flatMap((tenant) =>
      [...tenant.snapshot.policies, ...tenant.snapshot.templates].map((policy) => [
        policy.displayName,
        check(asGraphPolicy(policy), tenant, policy.key).refusals,
      ]),
    );
    expect(checked.length).toBeGreaterThan(200);
    expect(checked.filter(([, refusals]) => refusals.length > 0)).toEqual([]);
  });
});
