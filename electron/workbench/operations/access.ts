import { z } from 'zod';
import { whatWouldChange } from '../../access/explain/changes';
import { describeScenario } from '../../access/explain/describe-scenario';
import { withAnAnswer } from '../../access/explain/first-question';
import { AS_IF_ALL_ON, notEnforced } from '../../access/explain/not-enforced';
import { explainDecision } from '../../access/explain/why';
import { asMarkdown } from '../../access/explain/why-text';
import { tenantMatrix } from '../../access/matrix/tenant-matrix';
import { BUILT_IN_CONTROLS } from '../../access/policy/controls';
import { deviceFilterRule } from '../../access/policy/device-filter';
import { asGraphPolicy } from '../../access/policy/graph-json';
import { type CompiledPolicy, type Enforcement, isOff } from '../../access/policy/policy';
import { type PolicySet, policySetOf } from '../../access/policy/policy-set';
import { Replay } from '../../access/replay/replay';
import { replayAll } from '../../access/replay/replay-all';
import { REGISTERED_STATES } from '../../access/sign-in/device-states';
import { scenarioFromLog } from '../../access/sign-in/from-log';
import {
  CLIENT_LABELS,
  FLOW_LABELS,
  GUEST_TYPES,
  PLACE_LABELS,
  PLATFORM_LABELS,
  scenarioSchema,
  USER_ACTIONS,
} from '../../access/sign-in/scenario';
import { requestFromScenario } from '../../access/sign-in/what-if';
import { isForEmergencies } from '../../analysis/emergency-groups';
import { InputError } from '../../errors';
import { type Draft, draftSchema, policyOfDraft } from '../../importers/drafts';
import { explainAssignments } from '../../intune/explain';
import { deviceRecipient, userRecipient } from '../../intune/recipient';
import { clausesOf } from '../../rules/condition';
import { GATE_PROPERTIES } from '../../rules/dialects/device-filter';
import { extentOf } from '../../tenant/coverage';
import { devicesOf, managedDevicesOf } from '../../tenant/ownership';
import type { Tenant } from '../../tenant/tenant';
import { CHOICE_KINDS, choiceFor, choicesFor } from '../browse/choices';
import { choicesByName, isNamedKind } from '../browse/choices-by-name';
import { job, operation } from '../calls/operation';
import { allOn, name, snapshot } from '../calls/schemas';
import { checkDraft } from '../checked-draft';
import { inventedLogNote } from '../demo-log';
import { keepReplayResult } from '../results/replay-results';
import { savedMarks } from './reviews';

const question = {
  snapshot,
  allOn,
  scenario: scenarioSchema,
  drafts: z.array(draftSchema).max(300).default([]),
};

function policiesWith(tenant: Tenant, drafts: readonly Draft[]): PolicySet {
  return drafts.length > 0 ? policySetOf(tenant).withDrafts(drafts.map(policyOfDraft)) : policySetOf(tenant);
}

/** With drafts, `account` is the result with them and `original` the result without. */
export const why = operation(question, async (session, args) => {
  const { scenario, drafts } = args;
  const tenant = await session.tenant(args.snapshot, args.allOn);
  const set = policiesWith(tenant, drafts);
  const decision = set.decide(scenario);
  const account = explainDecision(decision);
  const { inputs, chips } = describeScenario(set, scenario);
  const { row: principalRow, identity } = decision.signIn.principal;
  return {
    account,
    original: drafts.length > 0 ? explainDecision(policySetOf(tenant).decide(scenario)) : undefined,
    inputs,
    chips,
    notEnforced: notEnforced(decision.results.map(({ compiled }) => compiled)),
    /** The headline says it where nothing at all is enforced. */
    isAnyEnforced: decision.results.some(({ compiled }) => !isOff(compiled)),
    markdown: asMarkdown(account, [
      ...inputs,
      ...(drafts.length > 0 ? ['This is the result with draft policies, not with those of the tenant.'] : []),
      ...(tenant.allOn ? [AS_IF_ALL_ON] : []),
    ]),
    request: requestFromScenario(scenario),
    ownDevices:
      identity === 'user' && principalRow !== undefined
        ? devicesOf(tenant.snapshot, principalRow).map((row) => tenant.directory.refAt('devices', row))
        : [],
  };
});

export const firstQuestion = operation({ snapshot, allOn, usual: scenarioSchema }, async (session, args) =>
  withAnAnswer(policySetOf(await session.tenant(args.snapshot, args.allOn)), args.usual),
);

export const changes = operation(question, async (session, args) => {
  const policies = policiesWith(await session.tenant(args.snapshot, args.allOn), args.drafts);
  const marks = savedMarks(session);
  return whatWouldChange(
    policies,
    policies.decide(args.scenario),
    (group) => !isForEmergencies(group, policies, marks),
  );
});

export const policyMatrix = operation(question, async (session, args) =>
  tenantMatrix(policiesWith(await session.tenant(args.snapshot, args.allOn), args.drafts), args.scenario),
);

/** What a draft would be as a request to Graph, and what speaks against sending it. */
export const draftCheck = operation(
  { snapshot: snapshot.optional(), draft: draftSchema },
  async (session, args) => checkDraft(args.draft, await session.tenant(args.snapshot, false)),
);

/** A policy of the snapshot, or a draft, as a draft's body. */
export const graphPolicy = operation(
  { snapshot: snapshot.optional(), policy: z.union([name, draftSchema]) },
  async (session, { snapshot: id, policy }) => {
    const tenant = await session.tenant(id, false);
    const found =
      typeof policy === 'string'
        ? tenant.snapshot.policies[tenant.directory.require('policies', policy)]!
        : policyOfDraft(policy);
    if (found.lost.length > 0)
      throw new InputError(
        `The export has lost parts of "${found.displayName}", so a copy of it would be another policy.`,
      );
    return asGraphPolicy(found) as Record<string, unknown>;
  },
);

/** Those that could be switched on, the report-only ones first. */
export const policiesNotOn = operation({ snapshot }, async (session, args) => {
  const { policies } = policySetOf(await session.tenant(args.snapshot, false));
  const inState = (state: Enforcement): CompiledPolicy[] =>
    policies.filter(({ enforcement }) => enforcement === state);
  return [...inState('reportOnly'), ...inState('disabled')].map(({ ref, enforcement }) => ({
    ...ref,
    enforcement,
  }));
});

const choiceKind = z.enum(CHOICE_KINDS);

export const choices = operation(
  {
    snapshot: snapshot.optional(),
    kind: choiceKind,
    query: z.string().max(500),
    byName: z.boolean().optional(),
  },
  async (session, { snapshot: id, kind, query, byName }) => {
    const tenant = await session.tenant(id);
    return byName && isNamedKind(kind) ? choicesByName(tenant, kind, query) : choicesFor(tenant, kind, query);
  },
);

export const names = operation(
  { snapshot: snapshot.optional(), kind: choiceKind, keys: z.array(name).max(5000) },
  async (session, args) => {
    const tenant = await session.tenant(args.snapshot);
    return args.keys.map((key) => choiceFor(tenant, args.kind, key));
  },
);

/** The device properties that matter to some policy. */
export const filteredProperties = operation({ snapshot: snapshot.optional() }, async (session, args) => {
  const { policies } = (await session.tenant(args.snapshot)).snapshot;
  const filters = policies.flatMap(({ conditions }) => conditions.devices?.deviceFilter?.rule ?? []);
  const read = filters
    .flatMap((text) => clausesOf(deviceFilterRule(text).root))
    .flatMap(({ reads }) => reads);
  return [...new Set([...GATE_PROPERTIES, ...read])].map(({ name: path, type }) => ({ path, type }));
});

/** The fixed choices of the sign-in form and the draft editor. */
export const accessVocabulary = operation({}, () => ({
  guestTypes: GUEST_TYPES,
  platforms: PLATFORM_LABELS,
  clients: CLIENT_LABELS,
  flows: FLOW_LABELS,
  userActions: USER_ACTIONS,
  places: Object.fromEntries(PLACE_LABELS),
  controls: Object.fromEntries(BUILT_IN_CONTROLS.slice(0, -1).map(({ id, label }) => [id, label])),
  deviceStates: REGISTERED_STATES.map(({ state, typicalLabel, typical }) => ({
    state,
    label: typicalLabel,
    values: typical as Record<string, string | null>,
  })),
}));

export const replay = job({
  schema: z.object({ snapshot }),
  restsOn: (_, args: { snapshot: string }) => ({ snapshots: [args.snapshot] }),
  prepare: (_, args) => args,
  work: async (session, args) =>
    replayAll(new Replay(policySetOf(await session.tenant(args.snapshot))), (done, total) =>
      session.onProgress({ done, total, label: 'Replaying sign-ins' }),
    ),
  async finish(session, result, args) {
    const tenant = await session.tenant(args.snapshot);
    keepReplayResult(tenant, result);
    return {
      ...result.totals,
      ...extentOf(tenant, 'signIns', 'policies'),
      invented: inventedLogNote(tenant),
    };
  },
});

export const replayOne = operation({ snapshot, signIn: name }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot);
  const row = tenant.directory.require('signIns', args.signIn);
  const scenario = scenarioFromLog(tenant, row);
  const set = policySetOf(tenant);
  return {
    ref: tenant.directory.refAt('signIns', row),
    at: tenant.snapshot.signIns.text('createdDateTime', row),
    scenario,
    ...describeScenario(set, scenario),
    ...new Replay(set).explain(row),
  };
});

export const assignments = operation(
  { snapshot, kind: z.enum(['managedDevices', 'users']), key: name },
  async (session, args) => {
    const tenant = await session.tenant(args.snapshot);
    const row = tenant.directory.require(args.kind, args.key);
    const recipient = (args.kind === 'users' ? userRecipient : deviceRecipient)(tenant, row);
    return {
      ref: tenant.directory.refAt(args.kind, row),
      related:
        args.kind === 'users'
          ? managedDevicesOf(tenant.snapshot, row).map((device) =>
              tenant.directory.refAt('managedDevices', device),
            )
          : [recipient.user.ref].filter(({ kind }) => kind),
      policies: explainAssignments(tenant, recipient),
      ...extentOf(tenant, 'intunePolicies'),
    };
  },
);
