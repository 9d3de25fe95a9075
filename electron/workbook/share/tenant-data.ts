/** Visits every piece of a block that may come from a tenant. Listing and replacing both go through here, so they cannot disagree. */
import type { Scenario } from '../../access/sign-in/scenario';
import { DIALECTS, lookUp } from '../../rules/dialects';
import type { DialectId } from '../../rules/dialects/types';
import { RuleLexer } from '../../rules/generated/RuleLexer';
import { operatorNamed, OPERATORS } from '../../rules/operators';
import { parse } from '../../rules/syntax/parse';
import { place } from '../../rules/syntax/tokens';
import { BUILT_IN_ROLES, BUILT_IN_STRENGTHS, COMPLIANT_NETWORK_ID, isGuid } from '../../tenant/catalogue';
import {
  bundleNamed,
  isMicrosoftAppId,
  isMicrosoftNameOf,
  isPlainlyMicrosofts,
} from '../../tenant/microsoft-apps';
import { builtInRoleNamed } from '../../tenant/role-names';
import type { Block, RequirementBlock, Values } from '../format';

/** `general` is what many tenants share, or what a result needs exactly: models, versions, dates, countries. */
export type Category = 'name' | 'id' | 'address' | 'value' | 'pattern' | 'general' | 'text';

export type Visitor = (category: Category, text: string) => string;

const KEYWORD =
  /^(all|none|other|scoped|\/|alltrusted|guestsorexternalusers|allagentidusers|office365|microsoftadminportals|allagentidresources|serviceprincipalsinmytenant|c\d\d?|54b943f8-d761-4f8d-951e-9cea1846db5a|f8cdef31-a31e-4b4a-93e4-5f571e91255a|[0-]+)$/i;

/** Microsoft's own ids and keywords are the same in every tenant. */
export function isWellKnown(text: string): boolean {
  const id = text.toLowerCase();
  return (
    KEYWORD.test(id) ||
    isMicrosoftAppId(id) ||
    BUILT_IN_ROLES.has(id) ||
    BUILT_IN_STRENGTHS.has(id) ||
    id === COMPLIANT_NETWORK_ID
  );
}

/** A policy, and so a fact about it, may give Microsoft's apps and roles by name. Elsewhere, the same words may be the tenant's. */
function isMicrosoftsName(field: string, text: string): boolean {
  if (/^((in|ex)cludeApplications|apps?)$/.test(field))
    return bundleNamed(text) !== undefined || isPlainlyMicrosofts(text);
  return /^(in|ex)cludeRoles$/.test(field) && builtInRoleNamed(text) !== undefined;
}

function visitReference(field: string, text: string, visit: Visitor): string {
  return isMicrosoftsName(field, text) ? text : visitField('id', text, visit);
}

/** The service principal of a Microsoft app, unless the tenant has renamed it. */
function hasMicrosoftsName({ appId, displayName }: Record<string, unknown>): boolean {
  return (
    typeof appId === 'string' && typeof displayName === 'string' && isMicrosoftNameOf(appId, displayName)
  );
}

/** Fields whose values are words of Microsoft's, and say nothing of a tenant. */
const FIXED =
  /^(is[A-Z]\w*|accountEnabled|\w*SyncEnabled|attributesReadable|membersPartial|userType|\w*trustType|deviceOwnership|profileType|\w*managementType|passwordPolicies|systemLabels|capabilityStatus|signInType|signInAudience|servicePrincipalType|agentType|cpuArchitecture|operatingSystemSKU)$/i;
const GENERAL =
  /^(\w*manufacturer|\w*model|operatingSystem|deviceOSType|\w*version|service|servicePlanId|employeeHireDate|usageLocation|preferredLanguage|countries|mdmDisplayName)$/i;
const NAME = /(name|^mail|Mails|Addresses|Address)$/i;
const ID = /(^id|Id|key|^members|^memberGroups|^memberOf|^manager)$/;

function visitField(field: string, text: string, visit: Visitor): string {
  const fixed = FIXED.test(field) && !/^issuer$/i.test(field);
  const harmless = /^(true|false|null|ExternalAzureAD|MicrosoftAccount|mail)?$/i.test(text);
  if (fixed || harmless || (ID.test(field) && isWellKnown(text))) return text;
  if (field === 'membershipRule') return visitRule('group', text, visit);
  if (field === 'ipRanges') return visit('address', text);
  return visit(
    GENERAL.test(field)
      ? 'general'
      : ID.test(field) || /Key$/.test(field)
        ? 'id'
        : NAME.test(field)
          ? 'name'
          : 'value',
    text,
  );
}

/** The app id and the name inside a custom extension are the tenant's too. */
function visitProperty(path: string, visit: Visitor): string {
  return path
    .replace(
      /(?<=extension_)([0-9a-z]{32})(__?)(\w+)$/i,
      (_, app: string, joint: string, name: string) => visit('id', app) + joint + visit('name', name),
    )
    .replace(/(?<=^CustomSecurityAttribute\.)\w+/i, (name) => visit('name', name));
}

export function visitRule(dialect: DialectId, text: string, visit: Visitor): string {
  const { expression, lexemes } = parse(text, DIALECTS[dialect].escapes);
  if (!expression) return text.trim() && visit('text', text);
  let field = '';
  let isPattern = false;
  let result = '';
  let done = 0;
  for (const { role, type, text: written, start, end } of place(lexemes)) {
    let replaced = written;
    if (role === 'property') {
      if (written !== '_')
        field = lookUp(DIALECTS[dialect], written)?.property.name ?? written.replace(/^\w+\./, '');
      replaced = visitProperty(written, visit);
    } else if (type === RuleLexer.FOR) field = 'manager';
    else if (role === 'operator')
      isPattern = OPERATORS[operatorNamed(written) ?? 'eq'].relation === 'matches';
    else if (role === 'string' || (role === 'literal' && !/^(system\.now|\$null|p\d\w*)$/i.test(written))) {
      const quote = role === 'string' ? 1 : 0;
      const inner = written.slice(quote, written.length - quote);
      const asPattern: Visitor = (category, piece) =>
        visit(category === 'general' ? category : 'pattern', piece);
      replaced =
        written.slice(0, quote) +
        visitField(field, inner, isPattern ? asPattern : visit) +
        written.slice(written.length - quote);
    }
    result += text.slice(done, start) + replaced;
    done = end;
  }
  return result + text.slice(done);
}

/** Any nest of fields: captured values, rows and documents. */
function visitFields<T>(value: T, visit: Visitor, field = ''): T {
  if (typeof value === 'string')
    return (
      field === 'type' || field === 'allowedCombinations' ? value : visitField(field, value, visit)
    ) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => visitFields(item, visit, field)) as T;
  if (typeof value !== 'object' || value === null) return value;
  const keepsName = field === 'servicePrincipals' && hasMicrosoftsName(value as Record<string, unknown>);
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [
      visitProperty(key, visit),
      keepsName && key === 'displayName' ? child : visitFields(child, visit, key),
    ]),
  ) as T;
}

/** The keys of a policy whose values are Graph's own words. Any other string counts as the tenant's. */
const POLICY_WORDS =
  /^(@odata\.type|state|operator|builtInControls|mode|clientAppTypes|\w+Platforms|\w+RiskLevels|transferMethods|guestOrExternalUserTypes|membershipKind|includeUserActions|\w+Devices|\w+States|includeAgentContexts|type|frequencyInterval|authenticationType|cloudAppSecurityType|includeTrafficProfiles|allowedCombinations)$/;

function visitPolicy(value: unknown, visit: Visitor, key = ''): unknown {
  if (Array.isArray(value)) return value.map((item: unknown) => visitPolicy(item, visit, key));
  if (typeof value === 'object' && value !== null)
    return Object.fromEntries(
      Object.entries(value).map(([name, child]) => [name, visitPolicy(child, visit, name)]),
    );
  if (typeof value !== 'string' || POLICY_WORDS.test(key)) return value;
  if (key === 'rule') return visitRule('ca', value, visit);
  return key === 'displayName' ? visit('name', value) : visitReference(key, value, visit);
}

function visitFact(fact: string, visit: Visitor): string {
  const [, kind = '', rest = ''] = /^([^:]*):?(.*)$/s.exec(fact) ?? [];
  if (
    /^(client|platform|flow|\w+Risk|control|action|agent-context|inbound-trust|interrupt-mode|everything)$/.test(
      kind,
    )
  )
    return fact;
  const [, subject = rest, audience] = /^(.*)@([\w-]+)$/s.exec(rest) ?? [];
  const ids = (list: string): string =>
    list.replace(/[^,:]+/g, (id) =>
      /^(conditions\.|b2b|internalGuest|serviceProvider|otherExternal|all-and|enumerated)/.test(id)
        ? id
        : visitReference(kind, id, visit),
    );
  return `${kind}:${/^device|-filter$/.test(kind) ? visitRule('ca', subject, visit) : ids(subject)}${audience ? `@${ids(audience)}` : ''}`;
}

const SCENARIO_IDS = [
  'principal',
  'memberOf',
  'roles',
  'homeTenant',
  'clientApp',
  'authenticationContexts',
] as const;

function visitScenario(scenario: Scenario, visit: Visitor): Scenario {
  const { apps, device, ip, country, facts } = scenario;
  const ids = SCENARIO_IDS.map((key) => [key, visitFields(scenario[key], visit, 'id')]);
  return {
    ...scenario,
    ...(Object.fromEntries(ids) as Scenario),
    apps: apps?.map((app) => visitReference('apps', app, visit)),
    device: device && {
      ...device,
      key: visitFields(device.key, visit, 'id'),
      values: visitFields(device.values, visit),
    },
    ip: ip && visit('address', ip),
    country: country && visit('general', country),
    facts:
      facts &&
      Object.fromEntries(Object.entries(facts).map(([fact, holds]) => [visitFact(fact, visit), holds])),
  };
}

function visitScope(scope: RequirementBlock['scope'], visit: Visitor): RequirementBlock['scope'] {
  const visitAll = (texts: string[] | undefined, stays: (text: string) => boolean): string[] | undefined =>
    texts?.map((text) => (stays(text) ? text : visit(isGuid(text) ? 'id' : 'name', text)));
  const isKeptPlace = (text: string): boolean => isWellKnown(text) || text === 'AllNamed';
  return {
    ...scope,
    groups: visitAll(scope.groups, () => false),
    roles: visitAll(scope.roles, (text) => isWellKnown(text) || isMicrosoftsName('includeRoles', text)),
    apps: visitAll(scope.apps, (text) => isWellKnown(text) || isMicrosoftsName('apps', text)),
    from: visitAll(scope.from, isKeptPlace),
    outside: visitAll(scope.outside, isKeptPlace),
  };
}

export function visitBlock(block: Block, visit: Visitor): Block {
  if (block.type === 'note') return { ...block, text: visit('text', block.text) };
  const name = visit('text', block.name);
  if (block.type === 'requirement') return { ...block, name, scope: visitScope(block.scope, visit) };
  if (block.type === 'matrix') return { ...block, name, rule: visitRule('ca', block.rule, visit) };
  if (block.type === 'rule') {
    // A case that was captured from an object is named after it.
    const cases = block.cases.map((one) => ({
      ...one,
      name: visit(one.object ? 'name' : 'text', one.name),
      object: visitFields(one.object, visit, 'id'),
      values: visitFields(one.values, visit),
    }));
    return { ...block, name, rule: visitRule(block.dialect, block.rule, visit), cases };
  }
  return {
    ...block,
    name,
    policies: block.policies.map((policy) => ({
      ...policy,
      key: visit('id', policy.key),
      body: visitPolicy(policy.body, visit) as Values,
    })),
    cases: block.cases.map((one) => ({
      ...one,
      name: visit('text', one.name),
      signIn: visitScenario(one.signIn, visit),
      tenant: visitFields(one.tenant, visit),
    })),
  };
}
