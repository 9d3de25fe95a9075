import { expect, test } from 'vitest';
import { whatWouldChange } from '../../electron/access/explain/changes';
import { describeScenario } from '../../electron/access/explain/describe-scenario';
import { stepsFor } from '../../electron/access/explain/steps';
import { explainDecision } from '../../electron/access/explain/why';
import { asMarkdown, conditionLines } from '../../electron/access/explain/why-text';
import { tenantMatrix } from '../../electron/access/matrix/tenant-matrix';
import { asGraphPolicy } from '../../electron/access/policy/graph-json';
import { outcomeOf } from '../../electron/access/policy/outcome';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { Replay } from '../../electron/access/replay/replay';
import { replayAll } from '../../electron/access/replay/replay-all';
import { policyOfDraft } from '../../electron/importers/drafts';
import { plainText } from '../../electron/tenant/directory';
import { APPS, demoTenant, idOf } from '../support/demo.js';
import { policy } from '../support/small-tenant.js';
import { page, rowsOf, tenantOf } from '../support/tenants.js';

const demo = demoTenant();
const set = policySetOf(demo);
const inOffice = { client: 'browser', platform: 'windows', ip: '192.0.2.9', country: 'NO' };
const bruno = {
  ...inOffice,
  principal: idOf('Bruno Okafor'),
  apps: [APPS.azure],
  device: { key: idOf('SAW-02') },
};
const setOf = (...policies) => policySetOf(tenantOf({ policies }));
const linesOf = (account, name) =>
  account.policies.find((one) => one.policy.name === name).conditions.flatMap(conditionLines);

test('an explanation leads with the answer and ends at facts in the export', () => {
  const account = explainDecision(set.decide(bruno));
  expect(plainText(account.headline)).toBe('Blocked by Admins: SAW only.');
  expect(account.policies[0]).toMatchObject({ policy: { name: 'Admins: SAW only' }, deciding: true });
  expect(linesOf(account, 'Admins: SAW only')).toEqual(
    expect.arrayContaining([
      'Bruno Okafor > Tier 0 > Global Administrator',
      expect.stringMatching(/is false: the value is "SAW", but Conditional Access cannot read it/),
    ]),
  );
  expect(linesOf(account, 'Everyone: block other countries')).toContain(
    '192.0.2.9 is in 192.0.2.0/25 of Oslo office',
  );
});

test("a dynamic group unfolds to its clause, and all of a policy's conditions are given", () => {
  const account = explainDecision(
    set.decide({ ...inOffice, principal: idOf('Chiara Moreau'), apps: [APPS.crm] }),
  );
  expect(linesOf(account, 'Ledger: block non-compliant devices')).toEqual(
    expect.arrayContaining([
      'Chiara Moreau > Finance > Money handlers',
      'user.department -eq "Finance" is true: the value is "Finance"',
    ]),
  );
  expect(
    account.policies
      .find((one) => one.policy.name.startsWith('Ledger'))
      .conditions.map(({ answer }) => answer),
  ).toEqual(['yes', 'no', 'no']);
});

test('the shortest sign-in frequency wins, and report-only is kept apart', () => {
  const account = explainDecision(set.decide({ ...bruno, apps: [APPS.exchange] }));
  expect(account).toMatchObject({ outcome: 'challenged', withReportOnly: 'blocked' });
  expect(account.session.map(({ text }) => text)).toEqual([
    'Sign-in frequency: 4 hours',
    'Persistent browser session: never',
  ]);
});

test('each suggested change really gives its outcome', () => {
  const changes = whatWouldChange(set, set.decide(bruno));
  expect(changes.map(({ steps, outcome }) => [plainText(steps.flat()), outcome])).toContainEqual([
    'Make this device compliant',
    'challenged',
  ]);
  for (const { scenario, outcome } of changes) expect(outcomeOf(set.decide(scenario).range)).toBe(outcome);
});

test('the device that is in use is not offered as another one', () => {
  const offered = (device) =>
    stepsFor(set.decide({ ...bruno, device }), []).map(({ text }) => plainText(text));
  expect(offered(undefined)).toContain('Sign in from SAW-02');
  expect(offered({ ...bruno.device, values: { isCompliant: 'true' } })).not.toContain('Sign in from SAW-02');
});

test('two changes are suggested where one is not enough', () => {
  const two = setOf(policy('a', { clientAppTypes: ['other'] }), policy('b', { signInRiskLevels: ['high'] }));
  const [{ scenario, steps }] = whatWouldChange(
    two,
    two.decide({ identity: 'persona', client: 'other', signInRisk: 'high' }),
  );
  expect([steps.length, scenario.client, scenario.signInRisk]).toEqual([2, 'browser', 'none']);
});

test('a draft changes the result and not the snapshot, and exports as Graph writes it', () => {
  const original = demo.directory.document('policies', idOf('Admins: SAW only'));
  const draft = policyOfDraft({ key: original.key, body: { ...asGraphPolicy(original), state: 'disabled' } });
  expect([
    outcomeOf(policySetOf(demo).withDrafts([draft]).decide(bruno).range),
    outcomeOf(set.decide(bruno).range),
  ]).toEqual(['challenged', 'blocked']);
  expect(
    asGraphPolicy(demo.directory.document('policies', idOf('Guests: no admin tools'))).conditions.users
      .includeGuestsOrExternalUsers,
  ).toEqual({
    guestOrExternalUserTypes: 'b2bCollaborationGuest,b2bCollaborationMember,internalGuest',
    externalTenants: {
      '@odata.type': '#microsoft.graph.conditionalAccessAllExternalTenants',
      membershipKind: 'all',
    },
  });
});

test('the tenant matrix has an outcome under each device state', () => {
  const { columns } = tenantMatrix(set, {
    ...inOffice,
    identity: 'persona',
    apps: [APPS.exchange],
    client: 'mobileAppsAndDesktopClients',
  });
  expect(Object.fromEntries(columns.map(({ state, outcome }) => [state, outcome]))).toEqual({
    unregistered: 'blocked',
    unmanaged: 'blocked',
    compliant: 'challenged',
    hybridJoined: 'challenged',
    intuneManaged: 'blocked',
  });
});

test('names stay text in Markdown', () => {
  const markdown = asMarkdown(
    explainDecision(setOf(policy('<img src=x> [a](http://b)\n# c')).decide({ identity: 'persona' })),
    [],
  );
  expect(markdown.split('\n')[0]).toBe('## Blocked by \\<img src=x\\> \\[a\\](http\\://b) \\# c.');
});

test.each([
  [2048, 0],
  [2049, 1],
])('a user in %i groups gets %i warnings', (count, warnings) => {
  const groups = Array.from({ length: count }, (_, i) => ({ id: `g${i}`, groupTypes: [], members: ['u'] }));
  const many = policySetOf(
    tenantOf({ users: page('users', [{ id: 'u' }]), groups, policies: [policy('p')] }),
  );
  expect(
    explainDecision(many.decide({ principal: 'u' })).warnings.filter((warning) => warning.includes('2,048')),
  ).toHaveLength(warnings);
});

test("replay disagrees with the demo's log only where the policy changed", () => {
  const replay = new Replay(set);
  const signIns = rowsOf(demo.snapshot.signIns);
  const beforeChange = signIns.filter(
    ({ country, createdDateTime }) => country === 'PT' && createdDateTime < '2026-06-10T12',
  );
  const verdicts = signIns.flatMap((_, row) => replay.explain(row).policies);
  const count = (agreement) => verdicts.filter((verdict) => verdict.agreement === agreement).length;
  expect(beforeChange.length).toBeGreaterThan(0);
  expect(verdicts.filter(({ agreement }) => agreement === 'disagreed').map(({ cause }) => cause)).toEqual(
    beforeChange.map(() => 'The policy changed on 2026-06-10, after this sign-in.'),
  );
  expect(replayAll(replay).totals).toEqual({
    signIns: 200,
    verdicts: 200 * 18,
    agreed: count('agreed'),
    disagreed: count('disagreed'),
    undecided: count('undecided'),
  });
  expect(replay.explain(2).remarks.join(' ')).toMatch(/carried no device, although the user has SAW-01/);
});

test('a logged policy that the snapshot lacks is still explained', () => {
  const entry = {
    id: 'x',
    displayName: 'Gone',
    result: 'notApplied',
    conditionsSatisfied: 3,
    conditionsNotSatisfied: 8,
  };
  const tenant = tenantOf({ log: [{ id: 's', appliedConditionalAccessPolicies: [entry] }] });
  expect(new Replay(policySetOf(tenant)).explain(0).policies).toMatchObject([
    { agreement: 'undecided', logSays: 'It did not apply: the location did not match.' },
  ]);
});

test.each([
  ['location:alltrusted', true, 'The location matches "trusted locations"'],
  ['users:all', false, 'The user does not match "all users"'],
  [`apps:office365@${APPS.exchange}`, true, /^(Office 365 )?Exchange Online matches "Office 365"$/],
  ['control:compliantApplication', true, 'It uses an app with an app protection policy'],
  ['inbound-trust:mfa', false, "The home tenant's MFA is not trusted"],
  ['asked-by-nothing', true, 'asked-by-nothing is true'],
])('the stated fact %s is put in words', (fact, holds, words) => {
  const conditions = {
    applications: { includeApplications: ['Office365'] },
    locations: { includeLocations: ['AllTrusted'] },
  };
  const { inputs: lines } = describeScenario(setOf(policy('p', conditions)), { facts: { [fact]: holds } });
  expect(lines.at(-1).replace('Stated: ', '')).toMatch(words);
});
