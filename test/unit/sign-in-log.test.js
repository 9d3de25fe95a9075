import { describe, expect, test } from 'vitest';
import { failuresOf } from '../../electron/access/log/failures';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { scenarioFromLog } from '../../electron/access/sign-in/from-log';
import { COMPLIANT_NETWORK_ID } from '../../electron/tenant/catalogue';
import { plainText } from '../../electron/tenant/directory';
import { invoke, perform } from '../../electron/workbench/calls/operation';
import { changes, replayOne } from '../../electron/workbench/operations/access';
import { impact, rollout } from '../../electron/workbench/operations/analysis';
import { diagnoseLogged } from '../../electron/workbench/operations/diagnosis';
import { GLOBAL_ADMIN, holding, REPORT_ONLY, strength } from '../support/audit.js';
import { EXCHANGE, groupOf, policyOf, userOf } from '../support/policies.js';
import { OTHER_TENANT, session, signInOf, snapshotWith, verdictOn } from '../support/sign-in-log.js';
import { guid, tenantWith } from '../support/tenants.js';

const users = [userOf(1), userOf(2)];
const at = (time) => ({ createdDateTime: `2026-01-10T${time}:00Z` });
const WINDOWS = { appId: '38aa3b87-a06d-4817-b275-7a316988d93b' };
const VISIT = { resourceTenantId: OTHER_TENANT };

describe('a policy is judged by what the log says', () => {
  function applies(conditions, logged, rest) {
    const tenant = tenantWith({
      users,
      policies: [policyOf('block', conditions)],
      signIns: [signInOf(300, 0, [], logged)],
      ...rest,
    });
    return policySetOf(tenant).decide(scenarioFromLog(tenant, 0)).results[0].applies.answer;
  }

  test('of a user action', () => {
    const onAction = { applications: { includeUserActions: ['urn:user:registersecurityinfo'] } };
    const logged = (detail) => ({
      authenticationContextClassReferences: [{ id: 'urn:user:registersecurityinfo', detail }],
    });
    expect(['required', 'previouslySatisfied'].map((detail) => applies(onAction, logged(detail)))).toEqual([
      'yes',
      'no',
    ]);
  });

  test('of Global Secure Access', () => {
    const outside = { locations: { includeLocations: ['All'], excludeLocations: [COMPLIANT_NETWORK_ID] } };
    expect(
      [true, false, undefined].map((isThroughGlobalSecureAccess) =>
        applies(outside, { isThroughGlobalSecureAccess }),
      ),
    ).toEqual(['no', 'yes', 'unknown']);
  });

  test("of compliance, and never by today's", () => {
    const filter = { devices: { deviceFilter: { mode: 'exclude', rule: 'device.isCompliant -eq True' } } };
    const devices = [{ id: guid(401), deviceId: guid(501), trustType: 'AzureAd', isCompliant: true }];
    expect(
      [true, false, undefined].map((isCompliant) =>
        applies(filter, { deviceDetail: { deviceId: guid(501), isCompliant } }, { devices }),
      ),
    ).toEqual(['no', 'yes', 'unknown']);
  });

  test('of a partner, whose roles no export has', () => {
    const partner = { userId: guid(77), crossTenantAccessType: 'serviceProvider' };
    expect(
      applies({ users: { includeRoles: [GLOBAL_ADMIN] } }, partner, { roles: holding(GLOBAL_ADMIN, 2) }),
    ).toBe('unknown');
  });
});

test('the log tells an exclusion from never being included, and names a session control', async () => {
  const notApplied = (excludeRulesSatisfied) => ({
    result: 'notApplied',
    conditionsNotSatisfied: 'users',
    excludeRulesSatisfied,
  });
  const rule = JSON.stringify({ conditionalAccessCondition: 'users', ruleSatisfied: 'groupId' });
  const verdicts = [
    notApplied([rule]),
    notApplied([]),
    notApplied(undefined),
    { result: 'failure', sessionControlsNotSatisfied: ['SignInTokenProtection'] },
  ];
  const snapshot = snapshotWith({
    signIns: [
      signInOf(
        300,
        53003,
        verdicts.map((one, i) => ({ id: guid(i + 1), ...one })),
      ),
    ],
  });
  const { policies } = await invoke(session, replayOne, { snapshot, signIn: guid(300) });
  expect(policies.map(({ logSays }) => logSays)).toEqual(
    [
      /user was excluded/,
      /user was not included/,
      /user did not match/,
      /Not met in the session: SignInTokenProtection/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a logged sign-in's outcome is the log's, whatever the policies now say", async () => {
  const block = policyOf('block');
  const outcomeOf = async (policies, record) =>
    (
      await invoke(session, diagnoseLogged, {
        snapshot: snapshotWith({ users, policies, signIns: [record] }),
        signIn: record.id,
      })
    ).outcome;
  expect(await outcomeOf([], signInOf(300, 53003, [verdictOn(block, 'failure', 'Block')]))).toBe('blocked');
  expect(await outcomeOf([], signInOf(300, 53003))).toBe('blocked');
  expect(await outcomeOf([block], signInOf(300, 0, [verdictOn(block, 'notApplied')]))).toBe('granted');
  expect(await outcomeOf([], signInOf(300, 0, [verdictOn(block, 'success', 'Mfa')]))).toBe('challenged');
});

test('what would change an outcome is never joining the emergency accounts', async () => {
  const groups = [
    groupOf(101, [], { displayName: 'Emergency access' }),
    groupOf(102, [], { displayName: 'Travellers' }),
  ];
  const policies = [
    policyOf('block', { users: { includeUsers: ['All'], excludeGroups: [guid(101), guid(102)] } }),
  ];
  const found = await invoke(session, changes, {
    snapshot: snapshotWith({ users, groups, policies }),
    scenario: { principal: guid(1), apps: [EXCHANGE] },
  });
  expect(found.map(({ steps }) => plainText(steps[0]))).toEqual(['Join Travellers']);
});

test('failures are attempts, counted by how they ended', () => {
  const block = policyOf('block', {}, { displayName: 'Block' });
  const blocked = (n, rest) => signInOf(n, 53003, [verdictOn(block, 'failure', 'Block')], rest);
  const signIns = [
    signInOf(300, 50074, [], at('09:00')),
    signInOf(301, 0, [], { ...at('09:01'), correlationId: guid(1300) }),
    signInOf(302, 50074, [], at('10:00')),
    blocked(303, { ...at('10:01'), correlationId: guid(1302) }),
    // The same correlation id, hours later and for another resource.
    blocked(304, { ...at('13:00'), correlationId: guid(1302) }),
    signInOf(305, 0, [], { ...at('13:01'), correlationId: guid(1302), resourceId: guid(900) }),
    signInOf(306, 50126, [], { ...at('13:30'), userId: guid(2), userDisplayName: 'User 2' }),
    signInOf(307, 50140, [], at('13:40')),
    signInOf(308, 50126, [], WINDOWS),
    blocked(309, VISIT),
  ];
  const { groups, all, ...totals } = failuresOf(tenantWith({ signIns }));
  const shares = (by) => groups[by].largest.map(({ label, count }) => `${count} ${label}`);
  expect(totals).toMatchObject({
    attempts: 6,
    recovered: 1,
    notJudged: 2,
    byPolicy: 2,
    start: Date.UTC(2026, 0, 10, 9),
  });
  expect(all.series).toEqual({ yes: [0, 1, 0, 0, 1], no: [0, 0, 0, 0, 1], unknown: [0, 0, 0, 0, 0] });
  expect([shares('policy'), shares('person')]).toEqual([['2 Block'], ['2 User 1', '1 User 2']]);
});

describe('can I switch this on?', () => {
  const ask = (job, policy, signIns, others = []) =>
    perform(session, job, {
      snapshot: snapshotWith({ users, policies: [policy, ...others], signIns }),
      enable: [policy.id],
    });
  const compliant = {
    deviceDetail: { deviceId: guid(501), displayName: 'PC', isCompliant: true, operatingSystem: 'Windows10' },
  };

  test('it counts those that got in and are judged here, by person, app and device', async () => {
    const policy = policyOf('compliantDevice', {}, REPORT_ONLY);
    const signIns = [
      signInOf(300, 0),
      signInOf(301, 0),
      signInOf(302, 0, [], compliant),
      signInOf(303, 50126),
      signInOf(304, 0, [], WINDOWS),
      signInOf(305, 0, [], VISIT),
    ];
    expect(await ask(rollout, policy, signIns)).toMatchObject({
      signIns: 3,
      blocked: {
        signIns: 2,
        byPerson: [{ name: 'User 1', signIns: 2 }],
        byApp: [{ name: 'Outlook Web' }],
        byDevice: [{ name: 'No device shown (Windows10, Chrome)' }],
      },
    });
    expect((await ask(impact, policy, signIns)).replayed).toBe(4);
  });

  test("the log's own result settles what we cannot, unless the policy has changed since", async () => {
    const policy = policyOf('block', { userRiskLevels: ['high'] }, REPORT_ONLY);
    const signIns = [
      signInOf(300, 0, [verdictOn(policy, 'reportOnlyFailure')]),
      signInOf(301, 0, [verdictOn(policy, 'reportOnlyNotApplied')]),
      signInOf(302, 0),
    ];
    expect(await ask(rollout, policy, signIns)).toMatchObject({
      blocked: { signIns: 1 },
      undecided: { signIns: 1, reasons: [{ reason: expect.stringMatching(/user risk/i) }] },
    });
    expect(
      await ask(rollout, { ...policy, modifiedDateTime: '2026-01-11T00:00:00Z' }, signIns),
    ).toMatchObject({ blocked: { signIns: 0 }, undecided: { signIns: 3 } });
  });

  test('MFA is no new prompt for whoever does it already, and a passkey only for whoever used less', async () => {
    const effectOf = async (policy, logged, others) => {
      const found = await ask(rollout, policy, [signInOf(300, 0, [], logged)], others);
      return ['blocked', 'prompted', 'undecided'].find((effect) => found[effect].signIns > 0) ?? 'none';
    };
    const by = (authenticationMethod) => ({
      authenticationRequirement: 'multiFactorAuthentication',
      authenticationDetails: [{ authenticationMethod, succeeded: true }],
    });
    const mfa = policyOf('mfa', {}, REPORT_ONLY);
    const passkey = policyOf([], {}, { ...strength('fido2'), ...REPORT_ONLY });
    expect(await effectOf(mfa)).toBe('prompted');
    expect(await effectOf(mfa, {}, [policyOf('mfa')])).toBe('none');
    expect(await effectOf(mfa, { authenticationProtocol: 'ropc' })).toBe('blocked');
    expect(await effectOf(passkey, by('Text message'))).toBe('prompted');
    expect(await effectOf(passkey, by('FIDO2 security key'))).toBe('none');
    expect(await effectOf(passkey, by('Previously satisfied'))).toBe('undecided');
  });

  test('someone who has come into its scope since the log counts, also where the log ends at "Stay signed in?"', async () => {
    const policy = policyOf('compliantDevice', {}, REPORT_ONLY);
    const found = await ask(rollout, policy, [
      signInOf(300, 50140, [verdictOn(policy, 'reportOnlyNotApplied')]),
    ]);
    expect([found.blocked.signIns, found.notes[0]]).toEqual([1, expect.stringContaining('it now would')]);
  });

  test('it says whether emergency access and enrolment survive', async () => {
    const resultsOf = async (policy) =>
      (await ask(rollout, policy, [])).requirements
        .filter(({ id }) => ['W1', 'W6'].includes(id))
        .map(({ result }) => result);
    const devices = { deviceFilter: { mode: 'exclude', rule: 'device.isCompliant -eq True' } };
    expect(await resultsOf(policyOf('block', { devices }, REPORT_ONLY))).toEqual(['breaks', 'breaks']);
    expect(await resultsOf(policyOf('mfa', {}, REPORT_ONLY))).toEqual(['survives', 'survives']);
  });
});

test("a draft that changes only a strength's methods is a change", async () => {
  const policy = policyOf([], {}, strength('fido2'));
  const snapshot = snapshotWith({ users, policies: [policy] });
  const drafts = [{ key: policy.id, body: { ...policy, ...strength('fido2', 'password,sms') } }];
  const { policies } = await perform(session, impact, { snapshot, drafts });
  expect(policies.map(({ summary }) => summary)).toEqual([expect.stringContaining('password,sms')]);
});
