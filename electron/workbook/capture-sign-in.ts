import { factId, verdictOf } from '../access/policy/conditions/condition';
import { deviceFilterRule } from '../access/policy/conditions/device';
import { audiencesOf } from '../access/policy/conditions/target';
import { principalRef } from '../access/policy/conditions/users';
import { appName } from '../access/explain/describe-scenario';
import { asGraphPolicy } from '../access/policy/graph-json';
import { type CompiledPolicy, type Decision, PolicySet } from '../access/policy/policy-set';
import type { Scenario } from '../access/sign-in/scenario';
import type { SignIn } from '../access/sign-in/sign-in';
import { explainPolicy } from '../access/explain/why';
import { InputError } from '../errors';
import { policyOfDraft } from '../importers/drafts';
import type { Rule } from '../rules/compile';
import { clausesOf } from '../rules/condition';
import { ATTRIBUTES_READABLE } from '../rules/dialects/device-filter';
import { type Fields, fold } from '../table/cell';
import { isComplete } from '../tenant/completeness';
import type { GroupNode } from '../tenant/groups';
import type { Policy } from '../tenant/snapshot';
import { capturedTenant } from './captured-tenant';
import { type AccessBlock, type Captured, isoOf, type SignInCase, type Values } from './format';

function pick(fields: Fields, names: Iterable<string>): Values {
  return Object.fromEntries(
    [...new Set(names)].map((name) => [name, fields(name)]).filter(([, cell]) => cell !== undefined),
  ) as Values;
}

function fieldsOf(rules: readonly Rule[]): string[] {
  return rules
    .flatMap((rule) => clausesOf(rule.root))
    .flatMap(({ reads }) => reads)
    .flatMap((property) => [
      ...property.fields,
      ...(property.gated
        ? [...ATTRIBUTES_READABLE.fields, 'mdmDisplayName', 'isManaged', 'managedDeviceKey']
        : []),
    ]);
}

/** Gathers the part of a tenant that some policies read during one sign-in. */
class Capture {
  private readonly criteria: string[];
  private readonly groupRules: Rule[] = [];

  constructor(
    private readonly signIn: SignIn,
    private readonly policies: readonly CompiledPolicy[],
  ) {
    this.criteria = policies
      .flatMap(({ conditions, grant }) => [
        ...conditions.flatMap(({ include, exclude }) => [...include, ...exclude]),
        ...grant.terms,
      ])
      .map(({ id }) => id);
  }

  private named(kind: string): string[] {
    return [
      ...new Set(this.criteria.flatMap((id) => (id.startsWith(`${kind}:`) ? id.slice(kind.length + 1) : []))),
    ];
  }

  all(): Captured {
    const { tenant, identity } = this.signIn;
    const holdings =
      identity === 'user'
        ? this.named('role').flatMap((id) => tenant.roles.holdings(this.signIn.user, id))
        : [];
    const groups =
      identity === 'user'
        ? this.groups([
            ...this.named('group').map((id) => tenant.groups.node(id)),
            ...holdings.flatMap(({ through }) => through ?? []),
          ])
        : [];
    const allRoleHoldersKnown = isComplete(tenant.snapshot, 'roleAssignments');
    const roles = this.named('role')
      .flatMap((id) => tenant.directory.document('roles', id) ?? [])
      .filter(({ builtIn, holdersKnown }) => !builtIn || (holdersKnown && !allRoleHoldersKnown));
    const parts: Captured = {
      users: this.users(),
      groups,
      devices: this.devices(),
      servicePrincipals: this.servicePrincipals(),
      namedLocations: this.locations(),
      roles: roles.map(({ key, displayName, builtIn, holdersKnown }) => ({
        key,
        displayName,
        builtIn,
        holdersKnown,
      })),
      roleAssignments: holdings.map(({ assignment: { roleId, principalId, scope, eligible } }) => ({
        roleId,
        principalId,
        scope: scope === '/' ? scope : 'scoped',
        eligible,
      })),
      allRoleHoldersKnown: allRoleHoldersKnown && this.named('role').length > 0,
      authenticationStrengths: this.named('strength')
        .flatMap((id) => tenant.directory.document('authenticationStrengths', id) ?? [])
        .map(({ key, displayName, allowedCombinations, restricted }) => ({
          key,
          displayName,
          allowedCombinations,
          restricted,
        })),
    };
    return Object.fromEntries(
      Object.entries(parts).filter(([, part]) => part === true || (Array.isArray(part) && part.length > 0)),
    );
  }

  /** The groups that are named, and those on the path into them. Each lists this user at most. */
  private groups(named: readonly GroupNode[]): Values[] {
    const { user, tenant } = this.signIn;
    const { groups } = tenant;
    const nodes = new Set(
      named.flatMap((node) => (user.pathInto(node) ?? user.pathInto(node, 'unknown'))?.groups ?? [node]),
    );
    return [...nodes]
      .filter((node) => typeof node === 'number')
      .map((row) => {
        const own = pick(groups.table.fields(row), ['key', 'id', 'displayName']);
        const rule = groups.usesMemberOf(row) ? undefined : user.decidingRule(row);
        if (rule) {
          this.groupRules.push(rule);
          return { ...own, membershipRule: rule.text };
        }
        const { answer } = user.direct(row);
        const children = groups
          .children(row)
          .filter((child) => nodes.has(child))
          .map((child) => groups.keyOf(child));
        return {
          ...own,
          members: answer === 'yes' && user.key ? [user.key] : [],
          ...(children.length > 0 && { memberGroups: children }),
          ...(answer === 'unknown' && { membersPartial: 'true' }),
        };
      });
  }

  private users(): Values[] {
    const { identity, principalRow, principalFields, userKinds } = this.signIn;
    if (principalRow === undefined || identity === 'workload' || identity === 'agent') return [];
    const guestFields =
      this.named('guests').length > 0 || userKinds.kinds[0] !== 'none'
        ? ['userPrincipalName', 'identities', 'identityIssuer']
        : [];
    const kind = this.signIn.scenario.guestType ? [] : ['userType', ...guestFields];
    const agent =
      identity === 'agentUser' ? ['agentType', 'identityParentId', 'agentIdentityBlueprintId'] : [];
    return [
      pick(principalFields, ['key', 'id', 'displayName', ...kind, ...agent, ...fieldsOf(this.groupRules)]),
    ];
  }

  private devices(): Values[] {
    const { tenant, scenario } = this.signIn;
    const row =
      scenario.device?.key === undefined
        ? undefined
        : tenant.directory.indexOf('devices', scenario.device.key);
    const filters = this.policies
      .flatMap(({ policy }) => policy.conditions.devices?.deviceFilter?.rule ?? [])
      .map(deviceFilterRule);
    return row === undefined
      ? []
      : [
          pick(tenant.snapshot.devices.fields(row), [
            'key',
            'id',
            'displayName',
            'isCompliant',
            'trustType',
            ...fieldsOf(filters),
          ]),
        ];
  }

  private servicePrincipals(): Values[] {
    const { tenant, identity, principalRow, scenario } = this.signIn;
    const table = tenant.snapshot.servicePrincipals;
    const own =
      principalRow !== undefined && (identity === 'workload' || identity === 'agent') ? [principalRow] : [];
    const rows = new Set([...own, ...(scenario.apps ?? []).flatMap((app) => table.find('appId', app))]);
    const attributes = this.criteria.some((id) => id.includes('-filter:'))
      ? ['customSecurityAttributes']
      : [];
    const fields = [
      'key',
      'id',
      'appId',
      'displayName',
      'appOwnerOrganizationId',
      'agentType',
      'agentIdentityBlueprintId',
      ...attributes,
    ];
    return [...rows].map((row) =>
      pick(
        table.fields(row),
        own.includes(row) ? [...fields, 'servicePrincipalType', 'signInAudience'] : fields,
      ),
    );
  }

  private locations(): Captured['namedLocations'] {
    const named = this.named('location');
    const used = this.signIn.tenant.snapshot.namedLocations.filter(
      ({ key, isTrusted }) => named.includes(fold(key)) || (isTrusted && named.includes('alltrusted')),
    );
    return used.map(
      ({ key, displayName, type, isTrusted, ipRanges, countries, includeUnknownCountries }) => ({
        key,
        displayName,
        type,
        isTrusted,
        ipRanges,
        countries,
        includeUnknownCountries,
      }),
    );
  }
}

/** Whatever the small tenant cannot reproduce is stated as a fact. */
function factsNeeded(original: Decision, copy: Decision): Scenario['facts'] {
  const facts = { ...original.signIn.scenario.facts };
  for (const { compiled } of copy.results) {
    const source = original.results.find((result) => result.compiled.ref.key === compiled.ref.key)!.compiled
      .conditions;
    compiled.conditions.forEach(({ module, include, exclude }, index) => {
      const originals = [...source[index]!.include, ...source[index]!.exclude];
      for (const { app } of module.name === 'target' ? audiencesOf(original.signIn) : [{ app: undefined }]) {
        [...include, ...exclude].forEach((criterion, position) => {
          const { answer } = verdictOf(originals[position]!, original.signIn, app);
          if (answer !== 'unknown' && answer !== verdictOf(criterion, copy.signIn, app).answer)
            facts[factId(criterion, app)] = answer === 'yes';
        });
      }
    });
  }
  return Object.keys(facts).length > 0 ? facts : undefined;
}

export function policyEntry(policy: Policy): AccessBlock['policies'][number] {
  if (policy.lost.length > 0)
    throw new InputError(
      `The export has lost parts of "${policy.displayName}", so it cannot go into a workbook.`,
    );
  return {
    key: policy.key,
    draft: policy.source === 'draft' || undefined,
    body: asGraphPolicy(policy) as Record<string, unknown>,
  };
}

/** The policies that apply, may apply, or are kept out by one exclusion alone, and all drafts. */
export function policiesThatMatter({ results, signIn }: Decision): CompiledPolicy[] {
  const matters = results.filter((result) => {
    if (result.applies.answer !== 'no' || result.compiled.policy.source === 'draft') return true;
    const failing = explainPolicy(result, signIn, false).conditions.filter(({ answer }) => answer === 'no');
    return (
      result.compiled.enforcement === 'enabled' && failing.length === 1 && failing[0]!.status === 'excluded'
    );
  });
  return matters.map(({ compiled }) => compiled);
}

/** A case that gives the decision's outcome with these policies alone, on any computer. */
export function captureSignIn(decision: Decision, policies: readonly CompiledPolicy[]): SignInCase {
  const { signIn, outcome } = decision;
  const { tenant, scenario } = signIn;
  const captured = JSON.parse(JSON.stringify(new Capture(signIn, policies).all())) as Captured;
  const copy = new PolicySet(
    capturedTenant(captured, tenant.now),
    policies.map(({ policy }) => policyOfDraft(policyEntry(policy))),
  );
  const repeatable = { ...scenario, facts: factsNeeded(decision, copy.decide(scenario)) };
  if (copy.decide(repeatable).outcome !== outcome)
    throw new InputError(
      'This sign-in would not give the same outcome inside a workbook, so it was not added.',
    );

  const device =
    scenario.device?.key === undefined
      ? scenario.device
        ? 'a registered device'
        : 'an unregistered device'
      : tenant.directory.ref('devices', scenario.device.key).name;
  const name = `${principalRef(signIn).name}${scenario.apps?.[0] ? ` to ${appName(tenant, scenario.apps[0])}` : ''} from ${device}`;
  return {
    name,
    expect: outcome,
    now: isoOf(tenant.now),
    signIn: repeatable,
    tenant: Object.keys(captured).length > 0 ? captured : undefined,
  };
}
