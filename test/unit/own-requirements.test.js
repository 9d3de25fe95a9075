import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../electron/analysis/requirements/catalogue';
import {
  except,
  GLOBAL_ADMIN,
  holding,
  LEGACY,
  NORWAY,
  OFFICE,
  OTHER,
  outside,
  prove,
  SALES,
} from '../support/audit.js';
import { APP, EXCHANGE, groupOf, policyOf, userOf } from '../support/policies.js';
import { page } from '../support/graph.js';
import { guid } from '../support/tenants.js';

describe("a team's own requirement", () => {
  const ledger = { scope: { groups: ['Sales'], apps: ['Exchange Online'] }, result: 'compliantDevice' };

  test('goes by names, and is about that group alone', () => {
    const forGroup = (id, controls) =>
      prove(ledger, [policyOf(controls, { users: { includeGroups: [id] } })]).verdict;
    expect([
      forGroup(SALES, 'compliantDevice'),
      forGroup(OTHER, 'compliantDevice'),
      forGroup(SALES, ['compliantDevice', 'domainJoinedDevice']),
    ]).toEqual(['holds', 'fails', 'fails']);
  });

  test.each([
    [{ groups: ['Sails'] }, 'Did you mean "Sales"?'],
    [{ apps: ['Outlook'] }, 'is a client app'],
    [{ groups: [guid(999)] }, guid(999)],
    [{ roles: [guid(998)] }, guid(998)],
    [{ apps: ['Ledgr'] }, 'Ledgr'],
    [{ outside: ['Ofice'] }, 'Ofice'],
    [{ clients: ['other'], device: 'compliant' }, 'No sign-in'],
  ])('is unknown, and does not hold, where its scope %j is empty', (scope, reason) => {
    expect(prove({ scope, result: 'blocked' }, [policyOf('block')])).toMatchObject({
      verdict: 'unknown',
      notes: [expect.stringContaining(reason)],
    });
  });

  test('that an app works is not about the apps that depend on it', () => {
    const works = (app) =>
      prove({ scope: { apps: ['Exchange Online'], who: 'members' }, result: 'works' }, [
        policyOf('block', { applications: { includeApplications: [app] } }),
      ]).verdict;
    expect([works('Microsoft Teams'), works('Office365')]).toEqual(['holds', 'fails']);
  });

  test('that something works needs one way only, unless it lists the ways', () => {
    const works = (scope) =>
      prove({ scope: { who: 'members', groups: ['Sales'], ...scope }, result: 'works' }, [
        policyOf('compliantDevice'),
      ]).verdict;
    expect([
      works({}),
      works({ device: 'unregistered' }),
      works({ platforms: ['windows', 'other'] }),
    ]).toEqual(['holds', 'fails', 'fails']);
  });
});

describe('something that must work for a group', () => {
  const MAIL = { scope: { groups: ['Sales'], apps: ['Exchange Online'] }, result: 'works' };
  const blockOn = (users) => [policyOf('block', { users })];
  const sales = (...members) => groupOf(101, members, { displayName: 'Sales' });

  test.each([
    ['by name', { includeUsers: [guid(2)] }, {}],
    ['through another group', { includeGroups: [OTHER] }, { groups: [sales(1, 2), groupOf(103, [2])] }],
    ['through a role', { includeRoles: [GLOBAL_ADMIN] }, { roleAssignments: holding(GLOBAL_ADMIN, 2) }],
  ])('fails where a member is blocked %s', (_, users, rest) => {
    expect(prove(MAIL, blockOn(users), rest)).toMatchObject({
      verdict: 'fails',
      counterexamples: [{ summary: expect.stringMatching(/^User 2 cannot sign in to Exchange Online/) }],
    });
  });

  test('fails where a nested group is blocked, also an empty one', () => {
    const groups = [sales(1, 103), groupOf(103, [])];
    expect(prove(MAIL, blockOn({ includeGroups: [OTHER] }), { groups }).verdict).toBe('fails');
  });

  test('holds where only others, or disabled members, are blocked', () => {
    const users = [userOf(1), userOf(2, { accountEnabled: false }), userOf(3)];
    const proof = prove(MAIL, blockOn({ includeUsers: [guid(2), guid(3)] }), { users });
    expect([proof.verdict, proof.notes]).toEqual(['holds', []]);
  });

  test('says what it assumes of members that the export lacks', () => {
    const groups = [{ id: SALES, displayName: 'Sales', groupTypes: [] }];
    expect(prove(MAIL, blockOn({ includeUsers: [guid(3)] }), { groups }).notes.join()).toContain(
      'does not show all who are in Sales',
    );
  });
});

test('service principals do not all work where one is blocked by name', () => {
  const conditions = {
    users: { includeUsers: ['None'] },
    clientApplications: { includeServicePrincipals: [guid(700)] },
  };
  const works = { scope: { who: 'workloads' }, result: 'works' };
  expect(prove(works, [policyOf('block', conditions)]).verdict).toBe('fails');
});

describe('an exclusion of the very people that a requirement is about', () => {
  const SALES_NEED_MFA = { scope: { groups: ['Sales'] }, result: 'mfa' };

  test('makes it fail, also where it is marked as intended', () => {
    const proof = prove(SALES_NEED_MFA, [policyOf('mfa', except(SALES))], { marks: [`group:${SALES}`] });
    expect(proof).toMatchObject({ verdict: 'fails', passed: false, counterexamples: [{ users: 2 }] });
  });

  test('makes it fail where the excluded group holds them, and not where they hold it', () => {
    const verdictWith = (inSales, inOther) =>
      prove(SALES_NEED_MFA, [policyOf('mfa', except(OTHER))], {
        groups: [groupOf(101, inSales, { displayName: 'Sales' }), groupOf(103, inOther)],
      }).verdict;
    expect([verdictWith([1], [101]), verdictWith([1, 103], [2])]).toEqual(['fails', 'excepted']);
  });

  test('makes one of the catalogue fail only where no role is left', () => {
    const { roles } = CATALOGUE.find(({ id }) => id === 'S3').scope;
    const verdictWithout = (excludeRoles) =>
      prove('S3', [policyOf('mfa', { users: { includeUsers: ['All'], excludeRoles } })]).verdict;
    expect([verdictWithout(roles), verdictWithout([GLOBAL_ADMIN])]).toEqual(['fails', 'excepted']);
  });
});

test('a statement about agents counts no people, and leaves out no app for a policy on people', () => {
  const onApp = { users: { includeGroups: [SALES] }, applications: { includeApplications: [APP] } };
  expect(prove('S35', [policyOf('block', onApp)]).counterexamples).toMatchObject([
    { summary: 'Agent identities can sign in to any app at high agent risk.', users: 0, examples: [] },
  ]);
});

describe('service principals and agents', () => {
  const nobody = { users: { includeUsers: ['None'] } };
  const blockOn = (clientApplications) => policyOf('block', { ...nobody, clientApplications });

  test.each(['workloads', 'agentIdentities'])('%s get a block as a fix, and no other control', (who) => {
    const hasFix = (result) => prove({ scope: { who }, result }, []).fix !== undefined;
    expect(['blocked', 'mfa', 'compliantDevice'].map(hasFix)).toEqual([true, false, false]);
  });

  test('a block on all service principals says which it cannot reach', () => {
    const policies = [blockOn({ includeServicePrincipals: ['ServicePrincipalsInMyTenant'] })];
    expect(prove({ scope: { who: 'workloads' }, result: 'blocked' }, policies)).toMatchObject({
      verdict: 'holds',
      notes: [expect.stringContaining('No policy reaches a managed identity')],
    });
  });

  test('a policy for nobody may be one on agents, unless the export shows such targets', () => {
    const works = { scope: { who: 'agentIdentities' }, result: 'works' };
    const stripped = [blockOn({})];
    expect([prove('S35', stripped).verdict, prove(works, stripped).verdict]).toEqual(['unknown', 'unknown']);
    const fromBeta = [...stripped, blockOn({ includeAgentIdServicePrincipals: [guid(700)] })];
    expect(prove('S35', fromBeta).verdict).toBe('fails');
  });
});

test('that work from the office is possible is unknown where it depends on its country', () => {
  const from = (place, ...policies) =>
    prove({ scope: { who: 'members', from: [place] }, result: 'works' }, policies);
  const onlyNorway = policyOf('block', outside(NORWAY));
  expect(from('Office', onlyNorway)).toMatchObject({
    verdict: 'unknown',
    notes: [expect.stringContaining('depends on the country')],
  });
  const notOffice = policyOf('block', { locations: { includeLocations: [OFFICE] } });
  expect([
    from('Norway', onlyNorway).verdict,
    from('All', onlyNorway).verdict,
    from('Office', onlyNorway, notOffice).verdict,
  ]).toEqual(['holds', 'fails', 'fails']);
});

test('where guests are not all blocked from an app, the cause is the block on that app', () => {
  const guests = (guestOrExternalUserTypes) => ({
    guestOrExternalUserTypes,
    externalTenants: { membershipKind: 'all' },
  });
  const policies = [
    policyOf('compliantDevice', {
      users: { includeUsers: ['All'], excludeGuestsOrExternalUsers: guests('serviceProvider') },
    }),
    policyOf(
      'block',
      {
        users: { includeGuestsOrExternalUsers: guests('b2bCollaborationGuest') },
        applications: { includeApplications: [EXCHANGE] },
      },
      { displayName: 'No mail for guests' },
    ),
  ];
  const scope = { guestTypes: ['b2bCollaborationGuest', 'serviceProvider'], apps: ['Exchange Online'] };
  const [{ policies: blamed }] = prove({ scope, result: 'blocked' }, policies).counterexamples;
  expect(blamed[0].name).toBe('No mail for guests');
});

test('a block on another app is no cause', () => {
  const policies = [policyOf('block', { applications: { includeApplications: [APP] } })];
  const { counterexamples } = prove({ scope: { apps: ['Exchange Online'] }, result: 'blocked' }, policies);
  expect(counterexamples).toMatchObject([{ policies: [] }]);
});

test('that the office is blocked is unknown where it depends on its country', () => {
  const fromOffice = (result, ...policies) => prove({ scope: { from: ['Office'] }, result }, policies);
  const onlyNorway = policyOf('block', outside(NORWAY));
  expect(fromOffice('blocked', onlyNorway).notes).toEqual([
    expect.stringContaining('depends on the country'),
  ]);
  expect([fromOffice('blocked').verdict, fromOffice('mfa', onlyNorway).verdict]).toEqual(['fails', 'fails']);
});

describe('that something works is unknown where someone who is stopped may be in scope', () => {
  const blockTwo = [policyOf('block', { users: { includeUsers: [guid(2)] } })];
  const eligible = page('roleManagement/directory/roleEligibilitySchedules', [
    { roleDefinitionId: GLOBAL_ADMIN, principalId: guid(2), directoryScopeId: '/' },
  ]);

  test.each([
    [
      'the users lack their type',
      { who: 'members' },
      { users: [userOf(1), userOf(2, { userType: undefined })] },
    ],
    [
      'the group lacks its members',
      { groups: ['Sales'] },
      { groups: [{ id: SALES, displayName: 'Sales', groupTypes: [] }] },
    ],
    ['only the group lists them', { groups: ['Sales'] }, { users: [userOf(1)] }],
    [
      'they are eligible for the role',
      { roles: [GLOBAL_ADMIN] },
      { roleAssignments: holding(GLOBAL_ADMIN, 1), eligible },
    ],
  ])('%s', (_, scope, rest) => {
    expect(prove({ scope, result: 'works' }, blockTwo, rest).verdict).toBe('unknown');
  });
});

test('users without a type cast no doubt where nothing stops them', () => {
  const users = [1, 2].map((n) => userOf(n, { userType: undefined }));
  const works = (scope) => prove({ scope, result: 'works' }, [policyOf('block', LEGACY)], { users }).verdict;
  expect([works({ who: 'members' }), works({ groups: ['Sales'] })]).toEqual(['holds', 'holds']);
});

test('an answer that rests on the country of the office says so', () => {
  const works = (...policies) => prove({ scope: { who: 'members' }, result: 'works' }, policies);
  const [onlyNorway, onlyOffice] = [NORWAY, OFFICE].map((place) => policyOf('block', outside(place)));
  expect([works(onlyNorway).notes, works(onlyOffice).notes]).toEqual([[], []]);
  expect(works(onlyNorway, onlyOffice).notes).toEqual([
    expect.stringContaining('assumes that they are in a country'),
  ]);
  const mfaFromOffice = { scope: { from: ['Office'] }, result: 'mfa' };
  expect(prove(mfaFromOffice, [policyOf('mfa', outside(NORWAY))]).verdict).toBe('unknown');
});
