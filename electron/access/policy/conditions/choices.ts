/** The conditions that test one input of the sign-in against a list: client, platform, flow and the risks. */
import { definite, unknown, type Verdict, YES } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import { listed } from '../../../words';
import {
  CLIENT_LABELS,
  FLOW_LABELS,
  INSIDER_LEVELS,
  PLATFORM_LABELS,
  RISK_LEVELS,
  type Scenario,
} from '../../sign-in/scenario';
import { type ConditionModule, type ConditionName, type Criterion, everything } from './condition';

interface Choice {
  name: ConditionName & keyof Scenario;
  /** As in "the platform". */
  noun: string;
  labels: Readonly<Record<string, string>>;
  /** What an input that is left out means. */
  fallback?: string;
  /** Other spellings in policies, folded. */
  aliases?: Readonly<Record<string, string>>;
}

function oneOf(
  { name, noun, labels, fallback, aliases = {} }: Choice,
  written: readonly string[],
): Criterion {
  const known = Object.keys(labels);
  const spellings = new Map([
    ...known.map((value) => [fold(value), value] as const),
    ...Object.entries(aliases),
  ]);
  const values = [...new Set(written.flatMap((value) => spellings.get(fold(value)) ?? []))];
  const strange = written.filter((value) => !spellings.has(fold(value)));
  const given = (scenario: Scenario): string | undefined =>
    (scenario[name] as string | undefined) ?? fallback;
  const otherwise: Verdict =
    strange.length > 0
      ? unknown(`Rulebench does not know the value ${listed(strange)} for the ${noun}.`)
      : definite(false);
  return {
    id: `${name}:${[...values, ...strange].sort().join()}`,
    label: [listed([...values.map((value) => labels[value]!), ...strange], 'or')],
    test: ({ scenario }) => {
      const value = given(scenario);
      if (value === undefined || value === 'unknown')
        return values.length === known.length ? YES : unknown(`The ${noun} is not given.`);
      return values.includes(value) ? YES : otherwise;
    },
    evidence: ({ scenario }) => {
      const label = labels[given(scenario) ?? ''];
      return label ? [{ text: [`The ${noun} is ${label}`] }] : [];
    },
  };
}

function hasAll(values: readonly string[]): boolean {
  return values.some((value) => fold(value) === 'all');
}

const CLIENT_CHOICE: Choice = {
  name: 'client',
  noun: 'client',
  labels: CLIENT_LABELS,
  aliases: {
    modern: 'mobileAppsAndDesktopClients',
    eassupported: 'exchangeActiveSync',
    easunsupported: 'exchangeActiveSync',
  },
};

export const CLIENT: ConditionModule = {
  name: 'client',
  label: 'Client',
  keys: ['clientAppTypes'],
  read: ({ clientAppTypes: types = [] }) =>
    types.length === 0 || hasAll(types) ? undefined : { include: [oneOf(CLIENT_CHOICE, types)], exclude: [] },
};

/** An unrecognised platform matches "all" and no named one, so naming every platform is not "all". */
export const PLATFORM: ConditionModule = {
  name: 'platform',
  label: 'Platform',
  keys: ['platforms'],
  read({ platforms: { includePlatforms = [], excludePlatforms = [] } = {} }) {
    if (includePlatforms.length + excludePlatforms.length === 0) return undefined;
    const named = (values: readonly string[]): Criterion =>
      hasAll(values)
        ? everything('any platform')
        : oneOf({ name: 'platform', noun: 'platform', labels: PLATFORM_LABELS }, values);
    return {
      include: [named(includePlatforms.length > 0 ? includePlatforms : ['all'])],
      exclude: excludePlatforms.length > 0 ? [named(excludePlatforms)] : [],
    };
  },
};

export const FLOW: ConditionModule = {
  name: 'flow',
  label: 'Flow',
  keys: ['authenticationFlows'],
  read({ authenticationFlows }) {
    const methods = authenticationFlows?.transferMethods?.filter((method) => fold(method) !== 'none') ?? [];
    return methods.length > 0
      ? {
          include: [
            oneOf(
              { name: 'flow', noun: 'authentication flow', labels: FLOW_LABELS, fallback: 'none' },
              methods,
            ),
          ],
          exclude: [],
        }
      : undefined;
  },
};

/** A risk condition is a set of levels, not a threshold. */
function risk(
  name: Choice['name'],
  key: string,
  label: string,
  levels: readonly string[] = RISK_LEVELS,
): ConditionModule {
  const choice: Choice = {
    name,
    noun: label.toLowerCase(),
    labels: Object.fromEntries(levels.map((level) => [level, level])),
    fallback: 'none',
  };
  return {
    name,
    label,
    keys: [key],
    read(conditions) {
      const wanted = conditions[key] as string[] | undefined;
      return wanted?.length ? { include: [oneOf(choice, wanted)], exclude: [] } : undefined;
    },
  };
}

export const RISKS = [
  risk('signInRisk', 'signInRiskLevels', 'Sign-in risk'),
  risk('userRisk', 'userRiskLevels', 'User risk'),
  risk('insiderRisk', 'insiderRiskLevels', 'Insider risk', INSIDER_LEVELS),
  risk('workloadRisk', 'servicePrincipalRiskLevels', 'Workload risk'),
  risk('agentRisk', 'agentIdRiskLevels', 'Agent risk'),
];
