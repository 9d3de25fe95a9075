import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../../electron/access/policy/outcome';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { importFiles } from '../../electron/importers';
import { filesAt } from '../../electron/importers/files/input';
import { BUILT_IN_ROLES, KNOWN_APPS } from '../../electron/tenant/catalogue';
import { plainText } from '../../electron/tenant/directory';
import { isMicrosoftAppId } from '../../electron/tenant/microsoft-apps';
import { resolveReference } from '../../electron/tenant/references';
import { isComplete } from '../../electron/tenant/completeness';
import { Tenant } from '../../electron/tenant/tenant';
import { choiceFor, choicesFor, resolveChoice } from '../../electron/workbench/browse/choices';
import { invoke, perform } from '../../electron/workbench/calls/operation';
import * as access from '../../electron/workbench/operations/access';
import * as analysis from '../../electron/workbench/operations/analysis';
import * as proofs from '../../electron/workbench/operations/audit';
import { gaps as findGaps } from '../../electron/workbench/operations/gaps';
import { page } from '../../electron/workbench/operations/browse';
import { Session } from '../../electron/workbench/session';
import { accessBlock } from '../../electron/workbook/blocks';
import { runWorkbook } from '../../electron/workbook/run';
import { share } from '../../electron/workbook/share';
import { isWellKnown } from '../../electron/workbook/share/vocabulary';
import { CLI } from '../support/cli';
import { EXCHANGE, groupOf, policyOf, userOf } from '../support/policies';
import { needSamples, sample, SAMPLE_FOLDERS } from '../support/samples';
import { guid, NOW, tenantOf, tenantWith } from '../support/tenants';

const AZURE_MANAGEMENT = '797f4846-ba00-4fd7-ba43-dac1f8f63013';
const TEAMS = 'cc15fd57-2c6c-4117-a88c-83b1d56b4bbe';
const KEY_VAULT = 'cfa8b339-82a2-471a-a3c9-0fc0be7a4093';
const SIGNUP = 'b4bddae8-ab25-483e-8670-df09b9f1d0ea';
const GLOBAL_ADMIN = '62e90394-69f5-4237-9190-012177145e10';
const MICROSOFT_TENANT = 'f8cdef31-a31e-4b4a-93e4-5f571e91255a';
const OWN_APP = guid(70);

const policies = [policyOf('mfa')];
const plain = tenantWith({ policies });
const appOf = (appId, displayName, rest) => ({ id: guid(71), appId, displayName, ...rest });
const withApp = (...app) => tenantWith({ policies, servicePrincipals: [appOf(...app)] });
const on = (...includeApplications) => ({ applications: { includeApplications } });
const signInTo = (app) => ({ identity: 'persona', apps: [app], client: 'browser', platform: 'windows' });

/** The id that a policy means, or "unknown". */
function inPolicy({ directory }, name, kind = 'apps') {
  const { id, unresolved } = resolveReference(directory, kind, name);
  return unresolved ? 'unknown' : id;
}

describe('apps', () => {
  test.each([
    ['Windows Azure Service Management API', AZURE_MANAGEMENT],
    ['Azure Resource Manager', AZURE_MANAGEMENT],
    ['Office 365 Exchange Online', EXCHANGE],
    ['exchange online', EXCHANGE],
    ['Office 365 SharePoint Online', '00000003-0000-0ff1-ce00-000000000000'],
    ['Microsoft Teams Services', TEAMS],
    ['Microsoft Teams', TEAMS],
    ['Microsoft Azure CLI', '04b07795-8ddb-461a-bbee-02f9e1bf7b46'],
    ['Microsoft.Intune', '0000000a-0000-0000-c000-000000000000'],
    ['Azure Key Vault', KEY_VAULT],
  ])('"%s" is one app on the command line, in the picker and in a policy', (name, id) => {
    expect(resolveChoice(plain, 'apps', name)).toBe(id);
    expect(choicesFor(plain, 'apps', name)[0].key).toBe(id);
    expect(inPolicy(plain, name)).toBe(id);
  });

  test('every well-known app is found by the name that it shows, or is listed', () => {
    for (const [id, { name }] of KNOWN_APPS)
      expect(choicesFor(plain, 'apps', name).map(({ key }) => key)).toContain(id);
    expect(resolveChoice(plain, 'apps', 'Teams')).toBe(TEAMS);
    expect(resolveChoice(plain, 'apps', 'Exchange')).toBe(EXCHANGE);
  });

  test.each([
    ['Office 365', 'office365', 'Office 365'],
    ['Microsoft 365', 'office365', 'Office 365'],
    ['Office365', 'office365', 'Office 365'],
    ['Microsoft Admin Portals', 'microsoftadminportals', 'Microsoft Admin Portals'],
  ])('"%s" is a bundle, and a policy on the bundle reaches it', (name, key, shown) => {
    const tenant = tenantWith({ policies: [policyOf('block', on(key))] });
    const app = resolveChoice(tenant, 'apps', name);
    expect(app).toBe(key);
    expect(choicesFor(tenant, 'apps', name)[0]).toMatchObject({ key, name: shown });
    expect(outcomeOf(policySetOf(tenant).decide(signInTo(app)).range)).toBe('blocked');
  });

  test('a placeholder for Office 365 is not the minor app of that name', () => {
    expect(inPolicy(plain, '<Office 365>')).toBe('unknown');
  });

  test("a name of two of Microsoft's apps lists both", () => {
    expect(() => resolveChoice(plain, 'apps', 'Sway')).toThrow(/905fcf26[^]*a23b959c/);
    expect(inPolicy(plain, 'Sway')).toBe('unknown');
  });

  test.each(['Exchange Online', 'Azure Key Vault', 'Signup', 'Office 365', 'Teams'])(
    'the tenant\'s own "%s" is not taken for Microsoft\'s, nor the reverse',
    (name) => {
      const message = new RegExp(`Several[^]*Microsoft's[^]*${OWN_APP}`);
      expect(() => resolveChoice(withApp(OWN_APP, name), 'apps', name)).toThrow(message);
    },
  );

  test("in a policy, a name that the tenant's app shares with Microsoft's is unknown", () => {
    expect(inPolicy(withApp(OWN_APP, 'Exchange Online'), 'Exchange Online')).toBe('unknown');
    const microsofts = withApp(guid(72), 'Exchange Online', { appOwnerOrganizationId: MICROSOFT_TENANT });
    expect(inPolicy(microsofts, 'Exchange Online')).toBe(EXCHANGE);
  });

  test("an everyday word is Microsoft's app only where the export shows that", () => {
    expect(() => resolveChoice(plain, 'apps', 'Signup')).toThrow(SIGNUP);
    expect(inPolicy(plain, 'Signup')).toBe('unknown');
    const named = tenantWith({ policies: [policyOf('mfa', on(SIGNUP))] });
    expect(resolveChoice(named, 'apps', 'Signup')).toBe(SIGNUP);
    const exported = withApp(SIGNUP, 'Signup');
    expect(isComplete(exported.snapshot, 'servicePrincipals')).toBe(true);
    expect(inPolicy(exported, 'Signup')).toBe(SIGNUP);
  });

  test('the log names apps that nothing else does', () => {
    const signIn = {
      id: guid(1),
      createdDateTime: '2026-06-01T00:00:00Z',
      userId: guid(2),
      appId: guid(73),
      appDisplayName: 'Payroll client',
      resourceId: OWN_APP,
      resourceDisplayName: 'Payroll',
    };
    const tenant = tenantWith({ policies, 'auditLogs/signIns': [signIn] });
    expect(resolveChoice(tenant, 'apps', 'payroll')).toBe(OWN_APP);
    expect(choiceFor(tenant, 'apps', guid(73)).name).toBe('Payroll client');
    // Another app of that name may have had no sign-in.
    expect(inPolicy(tenant, 'Payroll')).toBe('unknown');
  });

  test('a namesake does not pass for the well-known app', () => {
    const own = withApp(OWN_APP, 'Exchange Online');
    expect(choiceFor(own, 'apps', OWN_APP).name).toBe(`Exchange Online (${OWN_APP})`);
    const namesake = '1150aefc-07de-4228-b2b2-042a536703c0';
    expect(choiceFor(plain, 'apps', namesake).name).toBe('Exchange Online (1150aefc)');
    expect(resolveChoice(plain, 'apps', 'Exchange Online (1150aefc)')).toBe(namesake);
  });

  test('roles, licences, tenants and sample ids are not apps', () => {
    const office365E3 = '6fd2c87f-b296-42f0-b197-1e91e994b900';
    const others = [...BUILT_IN_ROLES.keys(), office365E3, MICROSOFT_TENANT, OWN_APP];
    expect([...others, '11111111-1111-1111-1111-111111111111'].filter(isMicrosoftAppId)).toEqual([]);
    expect(isMicrosoftAppId(KEY_VAULT.toUpperCase())).toBe(true);
  });

  test.skipIf(!existsSync(CLI))('"check" does not load the names, and the page does not hold them', () => {
    const main = dirname(CLI);
    const read = (name) => readFileSync(join(main, name), 'utf8');
    const loaded = new Set(['cli.js', ...readdirSync(main).filter((name) => name.startsWith('check-'))]);
    for (const name of loaded)
      for (const [, imported] of read(name).matchAll(/^import [^(]*?"\.\/(.+?)";/gm)) loaded.add(imported);
    const renderer = readdirSync(join(main, '../renderer/assets')).map(
      (name) => `../renderer/assets/${name}`,
    );
    expect(loaded.size).toBeGreaterThan(2);
    expect([...loaded, ...renderer].filter((name) => read(name).includes(KEY_VAULT))).toEqual([]);
  });
});

describe('roles', () => {
  const old = tenantWith({
    directoryRoles: [{ id: guid(1), roleTemplateId: GLOBAL_ADMIN, displayName: 'Company Administrator' }],
  });

  test.each([
    ['Global Administrator', GLOBAL_ADMIN],
    ['Company Administrator', GLOBAL_ADMIN],
    ['Intune Service Administrator', '3a2c62db-5318-420d-8d74-23affee5d9d5'],
    ['On Premises Directory Sync Account', 'a92aed5d-d78a-4d16-b381-09adb37eb3b0'],
    ['Restricted Guest User', '2af84b1e-32c8-42b7-82bc-daa82404023b'],
  ])('"%s" is found whatever the export calls it', (name, id) => {
    for (const tenant of [plain, old]) {
      expect(resolveChoice(tenant, 'roles', name)).toBe(id);
      expect(choicesFor(tenant, 'roles', name).map(({ key }) => key)).toContain(id);
      expect(inPolicy(tenant, name, 'roles')).toBe(id);
    }
  });

  test('an assignment may give a former name', () => {
    const { snapshot } = tenantOf({
      'roleAssignments.csv': 'roleName,userPrincipalName\nCompany Administrator,a@corp.example\n',
    });
    expect(snapshot.roleAssignments.map(({ roleId }) => roleId)).toEqual([GLOBAL_ADMIN]);
  });

  test('a role without a name is called a role once', async () => {
    const users = { includeUsers: ['All'], excludeRoles: [guid(9)] };
    const { session, snapshot } = opened(tenantWith({ policies: [policyOf('mfa', { users })] }).snapshot);
    const said = sentencesIn(await perform(session, findGaps, { snapshot })).join('\n');
    expect(said).toContain(`with the role ${guid(9)}`);
    expect(said).not.toContain('role role');
  });
});

describe('a miss', () => {
  const tenant = tenantWith({
    policies,
    users: [userOf(1, { displayName: 'Ines Duarte' })],
    groups: [groupOf(2, [1], { displayName: 'Phone accounts' })],
  });

  test.each([
    ['apps', 'Exchnage Online', EXCHANGE],
    ['apps', 'Azure Resource Manger', AZURE_MANAGEMENT],
    ['apps', 'Intune enrolment', 'd4ebce55-015a-49b5-a083-c84d1797ae8c'],
    ['apps', 'sharpoint', '00000003-0000-0ff1-ce00-000000000000'],
    ['apps', 'Azure', AZURE_MANAGEMENT],
    ['apps', 'Ofice 365', 'office365'],
    ['roles', 'Global Adminstrator', GLOBAL_ADMIN],
    ['roles', 'global admin', GLOBAL_ADMIN],
    ['users', 'Ines Durate', guid(1)],
    ['users', 'u1@corp.exmaple', guid(1)],
    ['groups', 'Phone acounts', guid(2)],
  ])('among %s, "%s" suggests the nearest first', (kind, name, key) => {
    expect(() => resolveChoice(tenant, kind, name)).toThrow(`The nearest:\n  ${key}`);
  });

  test('suggests an object of the snapshot, and nothing where none is near', () => {
    expect(() => tenant.directory.require('groups', 'Fone accounts')).toThrow(
      'Did you mean "Phone accounts"?',
    );
    expect(() => tenant.directory.require('groups', 'Scanners')).toThrow(/named "Scanners"\.$/);
    expect(() => resolveChoice(tenant, 'apps', 'qqqqqq')).toThrow(/named "qqqqqq"\.$/);
  });
});

describe('sharing', () => {
  function shared(parts, app) {
    const block = accessBlock(policySetOf(tenantWith(parts)), [signInTo(app)], 'S');
    const workbook = { formatVersion: 1, title: 'T', now: '2030-01-01T00:00:00Z', blocks: [block] };
    const copy = share(workbook, { secret: 'a secret that is long enough' }).workbook;
    return { text: JSON.stringify(copy), outcome: runWorkbook(copy).blocks[0].cases[0].actual };
  }

  test("keeps Microsoft's ids and names, but not the same words in the tenant's names", () => {
    const policy = policyOf('block', on('Azure Key Vault'), { displayName: 'Vault keepers' });
    const parts = { policies: [policy], servicePrincipals: [appOf(KEY_VAULT, 'Azure Key Vault')] };
    const { text, outcome } = shared(parts, KEY_VAULT);
    expect(outcome).toBe('blocked');
    expect(text).toContain('"includeApplications":["Azure Key Vault"]');
    expect(text).toContain(`"appId":"${KEY_VAULT}","displayName":"Azure Key Vault"`);
    expect(text.replaceAll('Azure Key Vault', '')).not.toMatch(/vault|keepers/i);
  });

  test.each([
    [OWN_APP, 'Signup'],
    [OWN_APP, 'Azure Key Vault'],
    [KEY_VAULT, 'Fjord secrets'],
  ])('replaces the name that the tenant gave %s: "%s"', (appId, name) => {
    const parts = { policies: [policyOf('block', on(appId))], servicePrincipals: [appOf(appId, name)] };
    const { text, outcome } = shared(parts, appId);
    expect(outcome).toBe('blocked');
    expect(text).not.toContain(name);
    expect(text).not.toContain(OWN_APP);
  });
});

function opened(imported) {
  const session = new Session({ dataDir: 'unused', now: NOW });
  return { session, snapshot: session.adopt(imported) };
}

/** The parts of a result that are ids or Graph's JSON on purpose. */
const NOT_SHOWN = /^(drafts|markId|id|key|fact|scenario|request|attributes|switchedOn)$/;

/** The key of a fact, such as role:<id>. */
const FACT = /^[\w-]+:\S+$/;

/** All the text of a result that a person may read. */
function sentencesIn(result) {
  if (typeof result === 'string') return FACT.test(result) ? [] : [result];
  if (typeof result !== 'object' || result === null) return [];
  const isPhrase =
    Array.isArray(result) &&
    result.some((part) => part?.key && part.name) &&
    result.some((part) => typeof part === 'string');
  if (isPhrase) return [plainText(result)];
  return Object.entries(result).flatMap(([key, part]) => (NOT_SHOWN.test(key) ? [] : sentencesIn(part)));
}

describe('public samples', () => {
  const snapshotOf = (name) => importFiles(filesAt([sample(name)])).snapshot;

  /** How the ids start of apps that are in no list of Microsoft's: one tenant's own, and anonymised ones. */
  const OTHERS_APPS = {
    'jsa2+caOptics': ['881b5d33', '88cc92be', '8d062ed1', '9e78a010', 'ae1ece49'],
    'SEKOIA-IO+intake-formats': ['11111111', '44444444'],
  };

  async function resultsOf(imported) {
    const { session, snapshot } = opened(imported);
    const { directory } = await session.tenant(snapshot);
    const keysOf = (kind) =>
      Array.from(
        { length: imported[kind].size ?? imported[kind].length },
        (_, i) => directory.refAt(kind, i).key,
      );
    const before = session.adopt(plain.snapshot);
    const results = [
      await invoke(session, access.why, { snapshot, scenario: signInTo(EXCHANGE) }),
      await perform(session, findGaps, { snapshot, allOn: true }),
      await perform(session, proofs.audit, { snapshot, allOn: true }),
      await perform(session, analysis.lint, { snapshot }),
      await perform(session, access.replay, { snapshot }),
      await perform(session, analysis.diff, { before, after: snapshot }),
    ];
    for (const signIn of keysOf('signIns'))
      results.push(await invoke(session, access.replayOne, { snapshot, signIn }));
    for (const kind of ['users', 'managedDevices'])
      for (const key of keysOf(kind))
        results.push(await invoke(session, access.assignments, { snapshot, kind, key }));
    for (const kind of ['policies', 'templates', 'intunePolicies'])
      for (const key of keysOf(kind)) results.push(await invoke(session, page, { snapshot, kind, key }));
    return results;
  }

  test.for(SAMPLE_FOLDERS)(
    "%s shows no id of Microsoft's bare",
    { timeout: 120_000 },
    async (name, { skip }) => {
      needSamples(skip, name);
      const said = sentencesIn(await resultsOf(snapshotOf(name)));
      const ids = (text) => text.match(/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/gi) ?? [];
      expect(said.filter((text) => ids(text).some(isWellKnown))).toEqual([]);
      const unnamed = said.flatMap(
        (text) => text.match(/(?<=\b(app|role|strength) )[0-9a-f]{8}(?=-)/g) ?? [],
      );
      expect([...new Set(unnamed)].sort()).toEqual(OTHERS_APPS[name] ?? []);
    },
  );

  test('"Global Administrator" is the role that an old export calls Company Administrator', ({ skip }) => {
    needSamples(skip, 'JupiterOne+graph-microsoft-365');
    const tenant = new Tenant(snapshotOf('JupiterOne+graph-microsoft-365'), NOW);
    expect(resolveChoice(tenant, 'roles', 'Global Administrator')).toBe(GLOBAL_ADMIN);
  });
});
