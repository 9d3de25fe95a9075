import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { scenarioFromRequest } from '../../electron/access/sign-in/what-if';
import { explainDecision } from '../../electron/access/explain/why';
import { importFiles } from '../../electron/importers';
import { filesAt } from '../../electron/importers/files/input';
import { compileRule } from '../../electron/rules/compile';
import { evaluateAll } from '../../electron/rules/evaluate/columns';
import { describePlanId } from '../../electron/rules/service-plans';
import { countsOf } from '../../electron/tenant/snapshot';
import { Tenant } from '../../electron/tenant/tenant';
import { needSamples, sample, sampleLines, SAMPLE_FOLDERS } from '../support/samples';
import { NOW, rowsOf, tenantOf } from '../support/tenants';

const snapshotOf = (...paths) => importFiles(filesAt(paths.map((path) => sample(path)))).snapshot;

describe('public samples', () => {
  test("check agrees with Intune's own verdicts", ({ skip }) => {
    needSamples(skip, 'verdicts/intune-syntax.jsonl');
    const rows = sampleLines('intune-syntax.jsonl');
    expect(rows).toHaveLength(54);
    expect(
      rows.filter(
        ({ rule, platform, accepted }) => compileRule('intune', rule, { platform }).valid !== accepted,
      ),
    ).toEqual([]);
  });

  test('every published rule runs, and every exported one has a clear meaning', ({ skip }) => {
    needSamples(
      skip,
      'verdicts/real-rules.jsonl',
      'JupiterOne+graph-azure',
      'JupiterOne+graph-microsoft-365',
    );
    const tenant = new Tenant(snapshotOf('JupiterOne+graph-azure', 'JupiterOne+graph-microsoft-365'), NOW);
    for (const { dialect, rule: text, evidence } of sampleLines('real-rules.jsonl')) {
      const rule = compileRule(dialect, text);
      const notes = [...evaluateAll(rule, tenant.population(rule.entity.target), NOW).notes.keys()];
      if (evidence === 'export')
        expect([text, notes.filter((note) => /cannot evaluate|does not parse/.test(note))]).toEqual([
          text,
          [],
        ]);
    }
  });

  test('the published rules that are refused are the wrong ones', ({ skip }) => {
    needSamples(skip, 'verdicts/real-rules.jsonl');
    const refused = sampleLines('real-rules.jsonl').flatMap(({ dialect, rule }) =>
      compileRule(dialect, rule)
        .diagnostics.filter(({ severity }) => severity === 'error')
        .map(({ code, start, end }) => `${code} ${rule.slice(start, end)}`),
    );
    expect([...new Set(refused)].sort()).toEqual(['curly-quotes “[ZTDId]”']);
  });

  test('every service plan in a published rule has a name, but for one id that Microsoft does not list', ({
    skip,
  }) => {
    needSamples(skip, 'verdicts/real-rules.jsonl');
    const ids = sampleLines('real-rules.jsonl').flatMap(({ rule }) =>
      [...rule.matchAll(/servicePlanId -\w+ "([\w-]{36})"/g)].map(([, id]) => id),
    );
    expect(ids.filter((id) => !describePlanId(id))).toEqual(['4cde982a-aba4-4f86-8c9f-d6a9a8683f6e']);
  });

  test.for([
    [
      'j0eyv+ConditionalAccessBaseline',
      { policies: 36, filtered: 4, groups: 36, namedLocations: 3, users: 0 },
    ],
    [
      'Cloudshield-io+Conditional-Access-Framework',
      { policies: 42, filtered: 7, groups: 36, namedLocations: 4, authenticationStrengths: 2 },
    ],
    ['AlexFilipin+ConditionalAccess', { policies: 59, filtered: 3 }],
    ['jsa2+caOptics', { policies: 57, filtered: 1 }],
    ['cisagov+ScubaGear/sample-ProviderSettingsExport.json', { policies: 7 }],
    ['cisagov+ScubaGear/stub-ProviderSettingsExport.json', { policies: 20 }],
    [
      'JupiterOne+graph-azure',
      { users: 38, groups: 7, withMembers: 7, policies: 4, devices: 1, namedLocations: 1, templates: 17 },
    ],
    ['JupiterOne+graph-microsoft-365', { managedDevices: 2, withoutEntraId: 1 }],
    ['aaronparker+intune-baseline', { filters: 6, intunePolicies: 6, policies: 0 }],
    ['jorgeasaurus+IntuneHydrationKit', { groups: 43, filters: 24 }],
    ['ennnbeee+CES2026-IntuneCD', { assignments: 2 }],
    ['SEKOIA-IO+intake-formats', { signIns: 9, verdicts: 78, users: 0 }],
    ['pnp+proxy-samples', { filesRead: 14 }],
  ])('%s imports with its counts', ([path, expected], { skip }) => {
    needSamples(skip, path);
    const snapshot = snapshotOf(path);
    expect({
      ...countsOf(snapshot),
      filtered: snapshot.policies.filter((policy) => policy.conditions.devices?.deviceFilter).length,
      withMembers: rowsOf(snapshot.groups).filter((group) => group.members).length,
      withoutEntraId: rowsOf(snapshot.managedDevices).filter((device) => device.azureADDeviceId === null)
        .length,
      verdicts: rowsOf(snapshot.signIns).flatMap((signIn) => signIn.policies ?? []).length,
      filesRead: snapshot.log.files.length,
    }).toMatchObject(expected);
    expect(snapshot.policies.flatMap((policy) => policy.lost)).toEqual([]);
  });

  test("Microsoft's What If examples are reproduced", ({ skip }) => {
    needSamples(skip, 'verdicts/what-if-examples.json');
    const { policies, cases } = JSON.parse(readFileSync(sample('verdicts', 'what-if-examples.json'), 'utf8'));
    const set = policySetOf(tenantOf({ policies }));
    expect(cases).toHaveLength(4);
    for (const [i, { request, policyAppliesTrue }] of cases.entries()) {
      // Only the third answer lists the policy for administrators, so only there is the user taken for one.
      const { results } = set.decide({
        ...scenarioFromRequest(set.tenant, request),
        ...(request.signInIdentity.userId && { identity: 'persona' }),
        roles: i === 2 ? ['62e90394-69f5-4237-9190-012177145e10'] : undefined,
      });
      // The answers list the policies that apply. By its conditions, each of the others does not.
      expect(results.map(({ compiled, applies }) => [compiled.policy.id, applies.answer])).toEqual(
        policies.map(({ id }) => [id, policyAppliesTrue.includes(id) ? 'yes' : 'no']),
      );
    }
  });

  test('every policy evaluates for a set of personas, and is unknown only for a reason that it names', ({
    skip,
  }) => {
    needSamples(skip, ...SAMPLE_FOLDERS);
    const set = policySetOf(new Tenant(snapshotOf(...SAMPLE_FOLDERS), NOW));
    const personas = [
      {},
      { guestType: 'b2bCollaborationGuest' },
      { roles: ['62e90394-69f5-4237-9190-012177145e10'] },
      { identity: 'workload' },
      { identity: 'agent' },
      { identity: 'agentUser' },
    ];
    const common = {
      identity: 'persona',
      apps: ['00000002-0000-0ff1-ce00-000000000000'],
      client: 'browser',
      platform: 'windows',
      ip: '192.0.2.1',
      country: 'NL',
    };
    const accounts = personas.flatMap((persona) =>
      [undefined, { values: { isCompliant: 'true' }, rest: 'null' }].flatMap(
        (device) => explainDecision(set.decide({ ...common, ...persona, device })).policies,
      ),
    );
    const open = accounts.filter(({ applies }) => applies === 'unknown');
    expect(set.policies.length).toBeGreaterThan(36 + 42 + 59 + 57 + 27);
    expect(open.filter(({ reasons, assumptions }) => reasons.length + assumptions.length === 0)).toEqual([]);
    expect(open.length / accounts.length).toBeLessThan(0.05);
  });
});
