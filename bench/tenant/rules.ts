/** Distinct dynamic group rules, with the operators of rules that admins have published. */
import { Random, STREAM, times } from './random';
import { type Comparison, type GroupRule, type Model, type Relation, ruleText } from './rule-model';
import { daysAgo } from './sizes';
import * as values from './values';

/** How often each occurs in the 478 rules of the public samples. */
const OPERATORS = {
  eq: 471,
  startsWith: 217,
  contains: 96,
  ne: 63,
  any: 58,
  notContains: 30,
  match: 21,
  in: 19,
  date: 16,
  all: 8,
  notMatch: 7,
  notStartsWith: 4,
  notIn: 3,
  endsWith: 3,
};
const CONNECTIVES = { and: 322, or: 124 };
const CLAUSES = { 1: 40, 2: 30, 3: 17, 4: 8, 6: 5 };
/** The share of substring and pattern tests that are on a name, which differs for every object. */
const ON_NAMES = 0.25;

type Target = GroupRule['target'];
type Choice = [property: string, path: string, values: readonly (string | boolean)[]];

const ofSystems = (part: 'versions' | 'makers' | 'models'): string[] =>
  values.SYSTEMS.flatMap((system) => system[part]);

const TEXTS: Record<Target, Choice[]> = {
  users: [
    ['user.department', 'department', values.DEPARTMENTS],
    ['user.city', 'city', values.CITIES],
    ['user.jobTitle', 'jobtitle', values.JOB_TITLES],
    ['user.companyName', 'companyname', values.COMPANIES],
    ['user.extensionAttribute1', 'onpremisesextensionattributes.extensionattribute1', values.COST_CENTRES],
  ],
  devices: [
    ['device.deviceModel', 'model', ofSystems('models')],
    ['device.deviceOSVersion', 'operatingsystemversion', ofSystems('versions')],
    ['device.deviceManufacturer', 'manufacturer', ofSystems('makers')],
    ['device.enrollmentProfileName', 'enrollmentprofilename', values.PROFILES],
    ['device.deviceCategory', 'devicecategory', values.CATEGORIES],
  ],
};

const FLAGS: Record<Target, Choice[]> = {
  users: [
    ['user.accountEnabled', 'accountenabled', [true]],
    ['user.userType', 'usertype', ['Member', 'Guest']],
    ['user.country', 'country', values.COUNTRIES],
  ],
  devices: [
    ['device.deviceOSType', 'operatingsystem', values.SYSTEMS.map(({ name }) => name)],
    ['device.deviceOwnership', 'deviceownership', ['Company', 'Personal']],
    ['device.deviceTrustType', 'trusttype', ['AzureAD', 'ServerAD', 'Workplace']],
  ],
};

function comparison(
  property: string,
  path: string,
  relation: Relation,
  value: Comparison['value'],
): Comparison {
  return { kind: 'comparison', property, path, relation, value };
}

function onName(random: Random, target: Target, relation: Relation): Comparison {
  const [given, surname, site] = [values.GIVEN_NAMES, values.SURNAMES, values.SITES].map((pool) =>
    random.pick(pool),
  );
  const form = random.pick(values.FORM_FACTORS);
  if (target === 'devices') {
    const texts: Record<string, string[]> = {
      startsWith: [`${site}-`, `${site}-${form}`],
      match: [
        `^${site}-(LT|DT)-\\d+$`,
        `^${site}-${form}-.*[13579]$`,
        `^[A-Z]{2}\\d+-${form}-\\d*${random.below(10)}$`,
      ],
    };
    return comparison(
      'device.displayName',
      'displayname',
      relation,
      random.pick(texts[relation] ?? [`${site}-${form}`, `-${form}-`]),
    );
  }
  const texts: Record<string, string[]> = {
    startsWith: [given!, `${given}.${surname!.slice(0, 2)}`],
    endsWith: values.DOMAINS,
    match: [`^${given}.*`, `${surname}\\d+@.+$`, `@${random.pick(values.DOMAINS)}$`],
  };
  const name = random.pick(['userPrincipalName', 'userPrincipalName', 'displayName', 'mail']);
  return comparison(
    `user.${name}`,
    name.toLowerCase(),
    relation,
    random.pick(texts[relation] ?? [surname!, `${given}.`, '#EXT#']),
  );
}

function onText(random: Random, target: Target, relation: Relation): Comparison {
  const whole = relation === 'eq' || relation === 'in';
  if (!whole && random.chance(ON_NAMES)) return onName(random, target, relation);
  const [property, path, pool] = random.pick(
    (relation === 'eq' && random.chance(0.45) ? FLAGS : TEXTS)[target],
  );
  if (relation === 'eq') return comparison(property, path, relation, random.pick(pool));
  const texts = times(2 + random.below(8), () => String(random.pick(pool)));
  if (relation === 'in') return comparison(property, path, relation, texts);
  const length = 4 + random.below(8);
  const fromEnd = relation === 'endsWith' || (relation === 'contains' && random.chance(0.5));
  const [part, other] = texts.map((text) => (fromEnd ? text.slice(-length) : text.slice(0, length)).trim());
  return comparison(property, path, relation, relation === 'match' ? `^(${part}|${other})` : part!);
}

function quantified(random: Random, target: Target, kind: 'any' | 'all'): Model {
  if (target === 'devices') {
    const tag = random.pick(values.ORDER_TAGS);
    const body = random.pick([
      comparison('_', '', 'eq', `[OrderID]:${tag}`),
      comparison('_', '', 'startsWith', `[OrderID]:${tag.slice(0, 5)}`),
      comparison('_', '', 'contains', random.pick(['[ZTDId]', tag])),
    ]);
    return { kind, property: 'device.devicePhysicalIds', path: 'physicalids', body };
  }
  const plan = comparison(
    'assignedPlan.servicePlanId',
    'serviceplanid',
    'eq',
    random.pick(values.PLANS).servicePlanId,
  );
  const enabled = comparison('assignedPlan.capabilityStatus', 'capabilitystatus', 'eq', 'Enabled');
  const body: Model =
    kind === 'any' ? { kind: 'and', operands: [plan, enabled] } : { ...plan, negated: true };
  return { kind, property: 'user.assignedPlans', path: 'assignedplans', body };
}

function clause(random: Random, target: Target): Model {
  const operator = random.weighted(OPERATORS);
  if (operator === 'any' || operator === 'all') return quantified(random, target, operator);
  if (operator === 'date') {
    if (target === 'devices') return clause(random, target);
    return comparison(
      'user.employeeHireDate',
      'employeehiredate',
      random.pick(['ge', 'le']),
      daysAgo(random.below(4000)),
    );
  }
  const positive =
    operator === 'ne' ? 'eq' : operator.replace(/^not(.)/, (_, first: string) => first.toLowerCase());
  return { ...onText(random, target, positive as Relation), negated: positive !== operator };
}

function junction(random: Random, clauses: Model[]): Model {
  if (clauses.length === 1) return clauses[0]!;
  const kind = random.weighted(CONNECTIVES);
  if (clauses.length === 2 || random.chance(0.6)) return { kind, operands: clauses };
  return { kind, operands: [clauses[0]!, junction(random, clauses.slice(1))] };
}

export function groupRules(count: number): GroupRule[] {
  const random = new Random(STREAM.rule);
  const rules = new Map<string, GroupRule>();
  while (rules.size < count) {
    const target = random.pick<Target>(['users', 'devices']);
    const model = junction(
      random,
      times(Number(random.weighted(CLAUSES)), () => clause(random, target)),
    );
    const text = ruleText(model);
    if (!rules.has(text)) rules.set(text, { target, model, text });
  }
  return [...rules.values()];
}
