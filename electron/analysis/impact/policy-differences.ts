/** How two versions of a Conditional Access policy differ, part by part, in Graph's own shape. */
import { fold } from '../../table/cell';
import { BUILT_IN_STRENGTHS } from '../../tenant/catalogue';
import { type Referable, resolveReference } from '../../tenant/references';
import type { Policy } from '../../tenant/snapshot';
import type { Comparison, SideName } from './comparison';
import { labelsAt } from './criteria';
import {
  type Difference,
  type Entry,
  entryOf,
  fieldDifferences,
  fingerprint,
  isRecord,
  listChange,
  listDifferences,
  notCompared,
} from './difference';

/** What the items of a list refer to, by how its key ends. */
const REFERENCES: [RegExp, Referable][] = [
  [/clude(Agent)?Users$/, 'users'],
  [/cludeGroups$/, 'groups'],
  [/cludeRoles$/, 'roles'],
  [/clude(AgentId)?ServicePrincipals$/, 'servicePrincipals'],
  [/cludeApplications$/, 'apps'],
  [/cludeLocations$/, 'namedLocations'],
  [/ContextClassReferences$/, 'authenticationContexts'],
  [/^authenticationStrength$/, 'authenticationStrengths'],
];

const KEYWORD =
  /^(all|allTrusted|allAgentId\w+|guestsOrExternalUsers|office365|microsoftAdminPortals|servicePrincipalsInMyTenant)$/i;

/** Graph's own words, whose case means nothing. */
const ENUMERATED = [
  'operator',
  'mode',
  'type',
  'frequencyInterval',
  'membershipKind',
  'cloudAppSecurityType',
];

/** Graph writes these wherever their parent is set, so an export without one has lost it. */
const ALWAYS_WRITTEN = ['operator', 'mode', 'frequencyInterval', 'authenticationType', 'membershipKind'];

/** "Not set" has several spellings. */
function withoutUnset(value: unknown): unknown {
  if (!isRecord(value)) return value;
  if (value['isEnabled'] === false) return undefined;
  const parts = Object.entries(value).map(([key, part]) => [key, withoutUnset(part)] as const);
  const set = parts.filter(([, part]) => part !== undefined);
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}

function lostPaths({
  lost,
  conditions: { users, clientApplications, agents, applications = {} },
}: Policy): string[] {
  const includes = (part: object | undefined): boolean =>
    Object.keys(part ?? {}).some((key) => /^include|Filter$/.test(key));
  return [
    ...lost,
    ...([users, clientApplications, agents].some(includes) ? [] : ['conditions.users']),
    ...(includes(applications) ? [] : ['conditions.applications']),
  ];
}

/** "All of" and "one of" a single control ask the same. */
function operatorMatters({ grantControls = {} }: Policy): boolean {
  return (
    Object.values({ ...grantControls, operator: undefined })
      .flat()
      .filter(Boolean).length > 1
  );
}

/** The strength is reduced to which one it is. Its content is compared apart. */
function bodyOf({ conditions, grantControls, sessionControls }: Policy): unknown {
  const strength = grantControls?.authenticationStrength;
  const clients = conditions.clientAppTypes;
  return withoutUnset({
    conditions: { ...conditions, clientAppTypes: clients?.map(fold).includes('all') ? undefined : clients },
    grantControls: {
      ...grantControls,
      authenticationStrength: strength && [strength.id ?? strength.displayName ?? 'unnamed'],
    },
    sessionControls: {
      ...sessionControls,
      disableResilienceDefaults: sessionControls?.['disableResilienceDefaults'] || undefined,
    },
  });
}

function entriesOf(comparison: Comparison, side: SideName, path: string[], list: unknown): Entry[] {
  const key = path.at(-1) ?? '';
  const kind = REFERENCES.find(([pattern]) => pattern.test(key))?.[1];
  return [list ?? []].flat().flatMap((item: unknown): Entry | Entry[] => {
    if (typeof item !== 'string') return entryOf(item);
    if (!kind || KEYWORD.test(item)) {
      const isSetting = path.length === 3 && /^(in|ex)clude/.test(key);
      const [label = item] = isSetting ? labelsAt(comparison[side], path, [item]) : [];
      return { key: fold(item), name: label };
    }
    if (fold(item) === 'none') return [];
    const { id, ref, unresolved } = resolveReference(comparison[side].directory, kind, item);
    if (unresolved || kind === 'apps') return { key: id, name: ref.name, vague: unresolved !== undefined };
    return { ...comparison.entry(side, kind, id), name: ref.name };
  });
}

interface StrengthContent {
  key?: string;
  combinations?: readonly string[];
  limits: unknown;
}

function strengthDifferences(comparison: Comparison, was: Policy, is: Policy): Difference[] {
  const read = (side: SideName, { grantControls }: Policy): StrengthContent | undefined => {
    const written = grantControls?.authenticationStrength;
    if (!written) return undefined;
    const [entry] = entriesOf(
      comparison,
      side,
      ['authenticationStrength'],
      written.id ?? written.displayName,
    );
    const known =
      comparison[side].directory.document('authenticationStrengths', written.id ?? '') ??
      BUILT_IN_STRENGTHS.get(fold(written.id ?? ''));
    const combinations = written.allowedCombinations ?? known?.allowedCombinations;
    return { key: entry?.key, combinations, limits: written['combinationConfigurations'] };
  };
  const [older, newer] = [read('before', was), read('after', is)];
  if (!older || !newer || older.key !== newer.key) return [];
  const path = ['grantControls', 'authenticationStrength'];
  const [limitsBefore, limitsAfter] = [older.limits, newer.limits];
  const isExpanded = [was, is].every((one) => one.grantControls?.authenticationStrength?.allowedCombinations);
  const limits: Difference = isExpanded
    ? { kind: 'value', path: ['combinationConfigurations'], was: limitsBefore, is: limitsAfter }
    : notCompared(['combinationConfigurations']);
  return [
    ...fieldDifferences('allowedCombinations', older.combinations, newer.combinations),
    ...(fingerprint(limitsBefore) === fingerprint(limitsAfter) ? [] : [limits]),
  ].map((difference) => ({ ...difference, path: [...path, ...difference.path] }));
}

export function policyDifferences(comparison: Comparison, was: Policy, is: Policy): Difference[] {
  const lost = [...new Set([...lostPaths(was), ...lostPaths(is)])];
  const isLost = (path: string[]): boolean => lost.includes(path.join('.'));

  const compare = (path: string[], older: unknown, newer: unknown, hasParents: boolean): Difference[] => {
    const key = path.at(-1) ?? '';
    const present = [older, newer].filter((value) => value !== undefined);
    if (isLost(path) || present.length === 0) return [];
    if (path.join('.') === 'grantControls.operator' && ![was, is].every(operatorMatters)) return [];
    if (present.every(isRecord)) {
      const partOf = (value: unknown, part: string): unknown => (isRecord(value) ? value[part] : undefined);
      const parts = new Set(present.flatMap((value) => Object.keys(value)));
      return [...parts].flatMap((part) =>
        compare([...path, part], partOf(older, part), partOf(newer, part), present.length === 2),
      );
    }
    if (present.every(Array.isArray)) {
      const entries = (side: SideName, list: unknown): Entry[] => entriesOf(comparison, side, path, list);
      return listDifferences(path, listChange(entries('before', older), entries('after', newer)));
    }
    if (present.length === 1 && hasParents && key === 'isEnabled') return [];
    if (present.length === 1 && hasParents && ALWAYS_WRITTEN.includes(key)) return [notCompared(path)];
    const spelling = (value: unknown): string =>
      ENUMERATED.includes(key) ? fold(fingerprint(value)) : fingerprint(value);
    return spelling(older) === spelling(newer) ? [] : [{ kind: 'value', path, was: older, is: newer }];
  };

  const isStrengthLost = lost.some((path) => /^grantControls(\.authenticationStrength|$)/.test(path));
  if (isStrengthLost) lost.push('grantControls.authenticationStrength');
  return [
    ...fieldDifferences('displayName', was.displayName, is.displayName),
    ...(was.state && is.state ? fieldDifferences('state', was.state, is.state) : [notCompared(['state'])]),
    ...compare([], bodyOf(was), bodyOf(is), true),
    ...(isStrengthLost ? [] : strengthDifferences(comparison, was, is)),
    ...lost.map((path) => notCompared(path.split('.'))),
  ];
}
