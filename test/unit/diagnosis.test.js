import { describe, expect, test } from 'vitest';
import { plainText } from '../../electron/tenant/directory';
import { errorPage } from '../support/error-page.js';
import { APP, groupOf, policyOf, userOf } from '../support/policies.js';
import { diagnosed, OTHER_TENANT, signInOf, verdictOn } from '../support/sign-in-log.js';
import { guid } from '../support/tenants.js';

const namesOf = ({ policies }) => policies.map(({ policy }) => policy.name);
const adviceOf = ({ advice }) => advice.map(({ text }) => plainText(text)).join('\n');
const detailsOf = ({ device }) => device.details.map(plainText).join('\n');
const named = (displayName, controls, conditions, rest) =>
  policyOf(controls, conditions, { displayName, ...rest });

const COMPLIANCE = named('Compliance', 'compliantDevice');
const MFA = named('MFA', 'mfa');
const failedCompliance = verdictOn(COMPLIANCE, 'failure', 'RequireCompliantDevice');
const deviceOf = (n, rest) => ({
  id: guid(n),
  deviceId: guid(n + 100),
  displayName: `PC-${n}`,
  operatingSystem: 'Windows',
  trustType: 'AzureAd',
  isCompliant: true,
  registeredOwners: [{ id: guid(1) }],
  ...rest,
});

describe('with nothing imported', () => {
  test.each([
    ['yes', [53000, 53001, 53002, 53003, 53009, 530003, 530036, 70043]],
    ['no', [50126, 50053, 50057, 50105, 65001, 530035, 500213, 50140]],
    ['unknown', [50074, 50076, 50079, 530032, 9999999]],
  ])('whether a policy caused it is %s for %j', async (answer, codes) => {
    for (const code of codes)
      expect([code, (await diagnosed(`AADSTS${code}`)).conditionalAccess]).toEqual([code, answer]);
  });

  test('text without an error, and too much text, are refused with the reason', async () => {
    await expect(diagnosed('Outlook is slow today')).rejects.toThrow(/holds no sign-in error/);
    await expect(diagnosed('x'.repeat(2_000_001))).rejects.toThrow(/longer than/);
  });

  test('a record names its failed policy, and the control that the code points to', async () => {
    const found = await diagnosed(
      signInOf(300, 53000, [
        verdictOn(MFA, 'success', 'Mfa'),
        verdictOn(COMPLIANCE, 'failure', 'Mfa', 'RequireCompliantDevice'),
      ]),
    );
    expect(found.policies).toMatchObject([
      { policy: { name: 'Compliance' }, isLogged: true, unmet: ['a compliant device'] },
    ]);
    expect(found.forTicket).toContain(guid(300));
    expect(found.forUser).not.toContain('Compliance');
  });

  test('a policy that refuses counts for more than a code of 0', async () => {
    expect(await diagnosed(signInOf(300, 0, [failedCompliance]))).toMatchObject({
      conditionalAccess: 'yes',
      ending: 'refusal',
    });
  });
});

describe('without a record, the policies that could have given the code', () => {
  const policies = [
    COMPLIANCE,
    MFA,
    named('Block Sales', 'block', { users: { includeGroups: [guid(101)] } }),
    named('Block Android', 'block', { platforms: { includePlatforms: ['android'] } }),
    named('Block legacy', 'block', { clientAppTypes: ['exchangeActiveSync', 'other'] }),
    named('Trial', 'block', {}, { state: 'enabledForReportingButNotEnforced' }),
    named('Block another app', 'block', { applications: { includeApplications: [guid(901)] } }),
    named('Block this app', 'block', { applications: { includeApplications: [APP] } }),
  ];
  const parts = { policies, users: [userOf(1), userOf(2)], groups: [groupOf(101, [2])] };

  test('have a control that fits it, and are not ruled out by the page', async () => {
    expect(namesOf(await diagnosed(errorPage(53000), parts))).toEqual(['Compliance']);
    expect(namesOf(await diagnosed(errorPage(50076), parts))).toEqual(['MFA']);
    expect(namesOf(await diagnosed(errorPage(50126), parts))).toEqual([]);
    // The page's app is the client, so a policy on another resource stays possible.
    expect(namesOf(await diagnosed(errorPage(53003), parts))).toEqual([
      'Block this app',
      'Block Sales',
      'Block another app',
    ]);
  });

  test("are narrowed down by the user, or by the device's owner", async () => {
    const page = errorPage(53003, { 'Device identifier': guid(501), 'Device state': 'Compliant' });
    expect(namesOf(await diagnosed(errorPage(53003), parts, guid(1)))).not.toContain('Block Sales');
    const byOwner = await diagnosed(page, { ...parts, devices: [deviceOf(401)] });
    expect(namesOf(byOwner)).not.toContain('Block Sales');
    expect(byOwner.notes.join()).toContain('This assumes that it was User 1');
  });

  test('are picked by the limit of a sign-in frequency', async () => {
    const every = (value, type) =>
      named(
        `${value} ${type}`,
        [],
        {},
        { sessionControls: { signInFrequency: { isEnabled: true, value, type } } },
      );
    const text = 'AADSTS70043: Expired. The maximum allowed lifetime for this request is 86400.';
    expect(namesOf(await diagnosed(text, { policies: [every(8, 'hours'), every(1, 'days')] }))).toEqual([
      '1 days',
    ]);
  });
});

describe('the record in the log', () => {
  const prompt = signInOf(299, 50074, [verdictOn(MFA, 'success', 'Mfa')], {
    correlationId: guid(1300),
    createdDateTime: '2026-01-10T08:59:40Z',
  });
  const signIns = [prompt, signInOf(300, 53000, [failedCompliance]), signInOf(301, 53000)];

  test.each([
    ['its request id', errorPage(53000)],
    ['its correlation id and code', errorPage(53000, { 'Request Id': guid(999) })],
    [
      'an id that is cut short',
      errorPage(53000, { 'Request Id': `${guid(300).slice(0, 13)}...`, 'Correlation Id': '' }),
    ],
  ])('is found by %s', async (_, text) => {
    const found = await diagnosed(text, { signIns });
    expect([found.signIn.key, namesOf(found), found.attempt.length]).toEqual([guid(300), ['Compliance'], 2]);
  });

  test('is not one with another code', async () => {
    expect((await diagnosed(errorPage(53003), { signIns })).signIn).toBeUndefined();
  });

  test('says that the attempt then succeeded', async () => {
    const found = await diagnosed(errorPage(50074), { signIns: [prompt, signInOf(300, 0)] });
    expect(plainText(found.headline)).toMatch(
      /multifactor authentication\. The same attempt then succeeded\.$/,
    );
    expect([found.advice, found.forUser]).toEqual([[], expect.stringContaining('went through')]);
  });

  test('of a visit to another tenant blames none of ours', async () => {
    const visit = signInOf(300, 53003, [], { resourceTenantId: OTHER_TENANT });
    const found = await diagnosed(errorPage(53003), {
      policies: [policyOf('block')],
      signIns: [visit, signInOf(301, 0)],
    });
    expect(found.policies).toEqual([]);
    expect(plainText(found.headline)).toContain('another tenant');
  });
});

describe('a device failure', () => {
  const devices = [
    deviceOf(401),
    deviceOf(402, { isCompliant: false }),
    deviceOf(403, { operatingSystem: 'iOS' }),
  ];
  const parts = { policies: [COMPLIANCE], users: [userOf(1)], devices };
  const from = (deviceDetail) => signInOf(300, 53000, [failedCompliance], { deviceDetail });

  test("without a device says what that browser needs, and which of the user's own would have passed", async () => {
    const found = await diagnosed(signInOf(300, 53000, [failedCompliance]), parts);
    expect(found.device.finding).toBe('noDevice');
    expect(detailsOf(found)).toContain('Chrome needs the Microsoft Single Sign On extension');
    expect(detailsOf(found)).not.toContain('Firefox');
    expect(found.device.ownDevices.map(({ ref, passes }) => `${ref.name} ${passes}`)).toEqual([
      'PC-401 yes',
      'PC-402 no',
    ]);
    expect(found.forUser).toContain('PC-401');
  });

  test('in a browser that cannot show one says so', async () => {
    const found = await diagnosed(
      from({ deviceId: '', operatingSystem: 'Ios 18.1', browser: 'Chrome Mobile iOS 131' }),
    );
    expect(detailsOf(found)).toMatch(/Chrome is not among the browsers .* on iOS. Use Edge or Safari/);
  });

  test("with a device sets the log's compliance beside the snapshot's", async () => {
    const found = await diagnosed(
      from({ deviceId: guid(501), isCompliant: false, operatingSystem: 'Windows10' }),
      parts,
    );
    expect(plainText(found.headline)).toContain('the device was not compliant');
    expect(detailsOf(found)).toContain('In the snapshot, PC-401 is compliant.');
  });

  test.each([
    ['a message alone', 'AADSTS53000: Device is not in required device state: compliant.'],
    ['a redacted record', from({ deviceId: '{PII Removed}', displayName: '{PII Removed}' })],
  ])('is of unknown kind from %s', async (_, text) => {
    expect((await diagnosed(text)).device.finding).toBe('unknown');
  });
});

test.each([
  [['multiConditionalAccess'], [verdictOn(MFA, 'success', 'Mfa')], ['policy'], 'yes'],
  [[], [verdictOn(MFA, 'failure', 'Mfa')], ['policy'], 'yes'],
  [['user'], [verdictOn(MFA, 'notApplied', 'Mfa')], ['perUser'], 'no'],
  [['securityDefaults'], [], ['securityDefaults'], 'no'],
  [
    [],
    [verdictOn({ id: 'SecurityDefaults', displayName: 'Security Defaults' }, 'failure', 'Mfa')],
    ['securityDefaults'],
    'no',
  ],
  [[], [], [], 'unknown'],
])(
  'MFA with the providers %j and the verdicts %j was asked for by %j',
  async (providers, verdicts, askers, byPolicy) => {
    const authenticationRequirementPolicies = providers.map((requirementProvider) => ({
      requirementProvider,
    }));
    const found = await diagnosed(signInOf(300, 50074, verdicts, { authenticationRequirementPolicies }));
    expect([found.mfa.askers, found.conditionalAccess]).toEqual([askers, byPolicy]);
  },
);

describe('advice', () => {
  const adviceWith = async (...groups) => {
    const policy = named('Compliance', 'compliantDevice', {
      users: { includeUsers: ['All'], excludeGroups: groups.map(({ id }) => id) },
    });
    return diagnosed(signInOf(300, 53000, [verdictOn(policy, 'failure', 'RequireCompliantDevice')]), {
      policies: [policy],
      users: [userOf(1)],
      groups,
    });
  };
  const rescue = groupOf(101, [], { displayName: 'Break glass exclusions' });

  test("starts with what the user can do, and ends with the policy's own exclusion", async () => {
    const found = await adviceWith(rescue, groupOf(102, [], { displayName: 'Compliance exclusions' }));
    expect([found.advice[0].by, found.advice.at(-1).by]).toEqual(['user', 'policy']);
    expect(adviceOf(found)).toContain('add the user to Compliance exclusions');
  });

  test('is never to join the emergency accounts, nor a group inside them', async () => {
    const inner = groupOf(102, [], { displayName: 'Inner exclusions' });
    expect(adviceOf(await adviceWith({ ...rescue, members: [{ id: inner.id }] }, inner))).not.toMatch(
      /exclusions/,
    );
  });
});

describe('advice that could not work, or would do harm, is not given', () => {
  const block = named('Block', 'block');
  const failedBlock = verdictOn(block, 'failure', 'Block');

  test.each([
    ['legacy authentication', block, { clientAppUsed: 'IMAP4' }],
    ['a risky sign-in', block, { riskLevelDuringSignIn: 'high' }],
    ['a block on user risk', named('Risk', 'block', { userRiskLevels: ['high'] }), {}],
    ['a policy for administrators', named('Admins', 'block', { users: { includeRoles: [guid(62)] } }), {}],
    ['MFA', MFA, {}],
  ])('there is no exception for %s', async (_, policy, rest) => {
    const found = await diagnosed(signInOf(300, 53003, [verdictOn(policy, 'failure')], rest), {
      policies: [policy],
    });
    expect(found.advice.map(({ by }) => by)).not.toContain('policy');
    expect(found.advice).not.toEqual([]);
  });

  test('a block wins over a device that was asked for too', async () => {
    const found = await diagnosed(signInOf(300, 53003, [failedCompliance, failedBlock]));
    expect(plainText(found.headline)).toMatch(/"Block" blocks access\. "Compliance" was not met either/);
    expect([found.device, /Edge/.test(found.forUser)]).toEqual([undefined, false]);
  });

  test('a device that a filter would let through if compliant is to be made compliant', async () => {
    const devices = { deviceFilter: { mode: 'exclude', rule: 'device.isCompliant -eq True' } };
    const policy = named('Filter', 'block', { devices });
    const record = signInOf(300, 53003, [verdictOn(policy, 'failure')], {
      deviceDetail: { deviceId: guid(501), isCompliant: false },
    });
    expect(adviceOf(await diagnosed(record, { policies: [policy], devices: [deviceOf(401)] }))).toMatch(
      /^Make PC-401 compliant/,
    );
  });

  test.each([
    ['a Mac that should be hybrid joined', errorPage(53001, { 'Device platform': 'macOS' }), /Windows PC/],
    [
      'a device that is shown as compliant',
      errorPage(53000, { 'Device state': 'Compliant' }),
      /without a device code/,
    ],
    ["a guest's device that is not trusted", errorPage(530004), /cross-tenant access/],
    ['a general code', errorPage(50131), /sign-in log/],
    [
      'a prompt reported as fraud',
      signInOf(300, 0, [], {
        status: { errorCode: 500121, additionalDetails: 'MFA denied; Phone App Reported Fraud' },
      }),
      /Reset the password/,
    ],
  ])('for %s, the first step is the right one', async (_, text, first) => {
    const advice = adviceOf(await diagnosed(text));
    expect(advice.split('\n')[0]).toMatch(first);
    expect(advice).not.toContain('Edge');
  });
});

test('a user who is given picks their own record, and one who does not match is told', async () => {
  const ofAnother = signInOf(301, 50126, [], {
    userId: guid(2),
    userDisplayName: 'User 2',
    createdDateTime: '2026-01-10T10:00:00Z',
  });
  const records = [signInOf(300, 53000), ofAnother];
  expect([(await diagnosed(records)).code, (await diagnosed(records, undefined, 'user 1')).code]).toEqual([
    50126, 53000,
  ]);
  expect((await diagnosed(ofAnother, undefined, 'User 1')).notes[0]).toMatch(
    /of User 2, and not of the user/,
  );
});

describe('what the text itself tells narrows down the policies', () => {
  const either = named('Either', ['compliantDevice', 'domainJoinedDevice']);

  test('a device that meets one of two controls is not called wanting', async () => {
    const page = errorPage(53000, { 'Device state': 'DomainJoined' });
    expect(namesOf(await diagnosed(page, { policies: [either, COMPLIANCE] }))).toEqual(['Compliance']);
    const found = await diagnosed(page, { policies: [either] });
    expect([found.device.finding, found.policies[0].demand]).toEqual([
      'shouldPass',
      'requires a compliant device or a hybrid joined device',
    ]);
  });

  test('by the id in a claims challenge, and by the resource', async () => {
    const onAction = named('Register', 'mfa', {
      applications: { includeUserActions: ['urn:user:registerdevice'] },
    });
    const policies = [onAction, named('Other', 'mfa'), MFA];
    const claims = JSON.stringify({ access_token: { capolids: { essential: true, values: [MFA.id] } } });
    expect(namesOf(await diagnosed({ error_codes: [50076], claims }, { policies }))).toEqual(['MFA']);
    expect(namesOf(await diagnosed(`AADSTS50076: Use MFA to access '${APP}'.`, { policies }))).toEqual([
      'Other',
      'MFA',
    ]);
  });

  test('where none fits, one that is off and would is named', async () => {
    const found = await diagnosed(errorPage(53000), { policies: [{ ...COMPLIANCE, state: 'disabled' }] });
    expect([found.policies, found.notes.join()]).toEqual([
      [],
      expect.stringContaining('If switched on since, "Compliance" could'),
    ]);
  });
});

test('a block and then a success from another address is not called resolved', async () => {
  const blocked = signInOf(300, 53003, [verdictOn(named('Abroad', 'block'), 'failure', 'Block')]);
  const found = await diagnosed([
    blocked,
    signInOf(301, 0, [], { correlationId: guid(1300), ipAddress: '192.0.2.1' }),
  ]);
  expect([found.notes[0], adviceOf(found)]).toEqual([
    expect.stringContaining('another address, 192.0.2.1'),
    expect.stringContaining('Confirm that it was the user'),
  ]);
});

test('a workload is not spoken of as a person', async () => {
  const workload = {
    userId: undefined,
    userDisplayName: undefined,
    servicePrincipalId: guid(77),
    deviceDetail: undefined,
  };
  const found = await diagnosed(
    signInOf(300, 53003, [verdictOn(named('Ranges', 'block'), 'failure', 'Block')], workload),
  );
  expect(adviceOf(found) + found.forUser).not.toMatch(/password|the user|Your sign-in/);
  expect(adviceOf(found)).toContain('outbound address');
});
