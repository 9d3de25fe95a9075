import { z } from 'zod';
import { unknown } from '../../../rules/verdict';
import { conditionsSchema } from '../../../tenant/policy';
import type { Policy } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import { CLIENT, FLOW, PLATFORM, RISKS } from './choices';
import {
  type ConditionModule,
  type Criterion,
  EVERYTHING,
  type PolicyCondition,
  undecidable,
} from './condition';
import { DEVICE } from './device';
import { IDENTITY } from './identity';
import { LOCATION } from './location';
import { TARGET } from './target';

const AGENT_CONTEXT: ConditionModule = {
  name: 'other',
  label: 'Agent context',
  keys: ['agentContext'],
  read({ agentContext }) {
    const contexts = agentContext?.includeAgentContexts;
    if (!contexts) return undefined;
    const test: Criterion['test'] = () =>
      unknown('It is not given whether the agent user signs in from a device.');
    return {
      include: contexts.map((context) => ({
        id: `agent-context:${context}`,
        label: [context.replace(/[A-Z]/g, ' $&').toLowerCase()],
        test,
      })),
      exclude: [],
    };
  },
};

const UNRECOGNISED: ConditionModule = { name: 'other', label: 'Other', keys: [], read: () => undefined };

export const MODULES: readonly ConditionModule[] = [
  IDENTITY,
  TARGET,
  CLIENT,
  PLATFORM,
  LOCATION,
  DEVICE,
  ...RISKS,
  FLOW,
  AGENT_CONTEXT,
];

/** The paths of all that the schema does not describe. */
function unrecognisedPaths(value: unknown, schema: z.ZodType, path: string): string[] {
  const inner = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
  if (!(inner instanceof z.ZodObject) || typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) =>
    Object.hasOwn(inner.shape, key)
      ? unrecognisedPaths(child, inner.shape[key] as z.ZodType, `${path}.${key}`)
      : [`${path}.${key}`],
  );
}

/** The conditions that a policy uses. A part that is new to us, or lost, becomes a criterion that is always unknown. */
export function conditionsOf(policy: Policy, tenant: Tenant): PolicyCondition[] {
  const gap = (path: string, reason: string): { path: string[]; criterion: Criterion } => ({
    path: path.split('.').slice(1),
    criterion: undecidable(`unread:${policy.key}:${path}`, path.replace('conditions.', ''), reason),
  });
  const gaps = [
    ...policy.lost
      .filter((path) => path.startsWith('conditions'))
      .map((path) => gap(path, `The export has lost ${path}.`)),
    ...unrecognisedPaths(policy.conditions, conditionsSchema, 'conditions').map((path) =>
      gap(path, `Rulebench does not know ${path}.`),
    ),
  ];

  const conditions = MODULES.flatMap((module): PolicyCondition[] => {
    const mandatory = module === IDENTITY || module === TARGET;
    const own = gaps.filter(({ path }) => (path.length === 0 ? mandatory : module.keys.includes(path[0]!)));
    const selection =
      module.read(policy.conditions, tenant) ??
      (own.length > 0 ? { include: [EVERYTHING], exclude: [] } : undefined);
    if (!selection) return [];
    for (const { path, criterion } of own) {
      const key = path[1] ?? '';
      if (!key.startsWith('exclude'))
        selection.include = [...selection.include.filter(({ id }) => id !== EVERYTHING.id), criterion];
      if (!key.startsWith('include')) selection.exclude.push(criterion);
    }
    return [{ module, ...selection }];
  });
  const strays = gaps.filter(
    ({ path }) => path.length > 0 && !MODULES.some((module) => module.keys.includes(path[0]!)),
  );
  return [
    ...conditions,
    ...strays.map(({ criterion }) => ({ module: UNRECOGNISED, include: [criterion], exclude: [] })),
  ];
}
