import {
  get,
  getBoolean,
  getList,
  getText,
  isObject,
  type JsonObject,
  unpacked,
  stringOf,
} from './json-shape';
import { repeated } from './repeated';
import { records, text, type ValueReader } from './values';

/** In the order of their bits in diagnostic logs. */
const CONDITIONS = [
  'application',
  'users',
  'devicePlatform',
  'location',
  'clientType',
  'signInRisk',
  'userRisk',
  'time',
  'deviceState',
  'client',
  'ipAddressSeenByAzureAD',
  'ipAddressSeenByResourceProvider',
  'unknownFutureValue',
  'servicePrincipals',
  'servicePrincipalRisk',
  'authenticationFlows',
  'insiderRisk',
];

function conditionNames(value: unknown): string | undefined {
  const written = text(value);
  if (typeof written !== 'string') return undefined;
  if (/^\d+$/.test(written)) return CONDITIONS.filter((_, bit) => Number(written) & (1 << bit)).join(',');
  return written
    .split(/\s*,\s*/)
    .filter((name) => name !== 'none')
    .join(',');
}

/** Log Analytics can hold each entry as a JSON string. */
function rulesIn(rules: unknown[] | undefined): JsonObject[] | undefined {
  return rules?.map(unpacked).filter(isObject);
}

function ruleNames(rules: unknown[] | undefined): string | undefined {
  return rulesIn(rules)
    ?.map((rule) => getText(rule, 'ruleSatisfied'))
    .join(',');
}

function conditionsOfRules(rules: unknown[] | undefined): string | undefined {
  return rulesIn(rules)
    ?.map((rule) => conditionNames(get(rule, 'conditionalAccessCondition')))
    .join(',');
}

function strengthName(strength: unknown): string | undefined {
  return isObject(strength) ? getText(strength, 'displayName') : undefined;
}

export const loggedPolicies = records(
  repeated('id', (policy) => ({
    id: getText(policy, 'id'),
    displayName: getText(policy, 'displayName'),
    result: getText(policy, 'result'),
    grantControls: getList(policy, 'enforcedGrantControls')?.join(','),
    sessionControls: getList(policy, 'enforcedSessionControls')?.join(','),
    satisfied: conditionNames(get(policy, 'conditionsSatisfied')),
    notSatisfied: conditionNames(get(policy, 'conditionsNotSatisfied')),
    sessionNotSatisfied: getList(policy, 'sessionControlsNotSatisfied')?.join(','),
    strength: strengthName(get(policy, 'authenticationStrength')),
    includedBy: ruleNames(getList(policy, 'includeRulesSatisfied')),
    excludedIn: conditionsOfRules(getList(policy, 'excludeRulesSatisfied')),
    excludedBy: ruleNames(getList(policy, 'excludeRulesSatisfied')),
  })),
);

export const authenticationSteps = records((step) => ({
  method: getText(step, 'authenticationMethod'),
  succeeded: getBoolean(step, 'succeeded')?.toString(),
  detail: getText(step, 'authenticationStepResultDetail'),
}));

export const networkLocations = records((network) =>
  (getList(network, 'networkNames') ?? []).map((name) => ({
    name: stringOf(name),
    type: getText(network, 'networkType'),
  })),
);

/** Ids, or objects that carry one. */
export function idsUnder(
  key: string,
  keep: (entry: Record<string, unknown>) => boolean = () => true,
): ValueReader {
  return (raw) => {
    const value = unpacked(raw);
    if (!Array.isArray(value)) return undefined;
    return value.flatMap((entry) =>
      isObject(entry) ? (keep(entry) ? (getText(entry, key) ?? []) : []) : stringOf(entry),
    );
  };
}

/** A sheet has "Bordeaux, Gironde, FR". */
export const countryOfPlace: ValueReader = (value) =>
  /(?:^|,)\s*([A-Z]{2})$/.exec(stringOf(value))?.[1] ?? null;
