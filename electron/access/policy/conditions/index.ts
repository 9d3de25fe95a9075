import { conditionsSchema, unrecognisedPaths } from '../../../tenant/policy';
import type { Policy } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import { AGENT_CONTEXT } from './agent-context';
import { CLIENT, FLOW, PLATFORM, RISKS } from './choices';
import {
  anything,
  type CommonCriterion,
  criteriaIn,
  type Criterion,
  type Definition,
  type PolicyCondition,
  type Selection,
  unreadable,
} from './condition';
import { DEVICE } from './device';
import { IDENTITY, type IdentityCriterion } from './identity';
import { LOCATION } from './location';
import { TARGET, type TargetCriterion } from './target';
import { UNRECOGNISED } from './unrecognised';

/** Those that a policy may leave out, in the order in which they are shown. A new condition goes here. */
export const OPTIONAL_CONDITIONS: readonly Definition[] = [
  CLIENT,
  PLATFORM,
  LOCATION,
  DEVICE,
  ...RISKS,
  FLOW,
  AGENT_CONTEXT,
  UNRECOGNISED,
];

export interface PolicyConditions {
  users: PolicyCondition<IdentityCriterion>;
  target: PolicyCondition<TargetCriterion>;
  /** Those two, and the others that the policy uses. */
  conditions: PolicyCondition[];
}

/** A part of a policy's conditions that the export has lost, or that is new to us. */
interface UnreadPart {
  /** Below `conditions`. */
  path: string[];
  criterion: CommonCriterion;
}

function unreadPart(policy: Policy, path: string, reason: string): UnreadPart {
  return {
    path: path.split('.').slice(1),
    criterion: unreadable(`unread:${policy.key}:${path}`, path.replace('conditions.', ''), reason),
  };
}

function unreadPartsOf(policy: Policy): UnreadPart[] {
  const lost = policy.lost.filter((path) => path.startsWith('conditions'));
  const unrecognised = unrecognisedPaths(policy.conditions, conditionsSchema, 'conditions');
  return [
    ...lost.map((path) => unreadPart(policy, path, `The export has lost ${path}.`)),
    ...unrecognised.map((path) => unreadPart(policy, path, `Rulebench does not know ${path}.`)),
  ];
}

/** An unread part may include or exclude anything, unless its name says which of the two it does. */
function withUnreadParts<C extends Criterion>(
  definition: Definition<C>,
  { include, exclude }: Selection<C>,
  parts: readonly UnreadPart[],
): PolicyCondition<C> {
  const unless = (side: string): CommonCriterion[] =>
    parts.filter(({ path: [, key] }) => !key?.startsWith(side)).map(({ criterion }) => criterion);
  const mayInclude = unless('exclude');
  const included = mayInclude.length > 0 ? include.filter(({ kind }) => kind !== 'anything') : include;
  return { definition, include: [...included, ...mayInclude], exclude: [...exclude, ...unless('include')] };
}

export function conditionsOf(policy: Policy, tenant: Tenant): PolicyConditions {
  const unread = unreadPartsOf(policy);
  const belongsTo = ({ policyKeys }: Definition, { path: [key] }: UnreadPart): boolean =>
    key === undefined || policyKeys.includes(key);

  /** Graph always writes `mainList`, so without it "includes nothing" means that the export lacks the includes. */
  const required = <C extends Criterion>(
    definition: Definition<C>,
    mainList: string[] | undefined,
  ): PolicyCondition<C> => {
    const parts = unread.filter((part) => belongsTo(definition, part));
    const selection = definition.selectionIn(policy.conditions, tenant) ?? { include: [], exclude: [] };
    const condition = withUnreadParts(definition, selection, parts);
    if (mainList || condition.include.length > 0) return condition;
    const path = `conditions.${definition.policyKeys[0]}`;
    const { criterion } = unreadPart(
      policy,
      path,
      `The export does not say what ${path} includes. Export the whole policy.`,
    );
    return { ...condition, include: [criterion] };
  };
  const optional = (definition: Definition): PolicyCondition[] => {
    const parts = unread.filter((part) => part.path.length > 0 && belongsTo(definition, part));
    const selection = definition.selectionIn(policy.conditions, tenant);
    if (!selection && parts.length === 0) return [];
    return [withUnreadParts(definition, selection ?? { include: [anything('any')], exclude: [] }, parts)];
  };

  const users = required(IDENTITY, policy.conditions.users?.includeUsers);
  const target = required(TARGET, policy.conditions.applications?.includeApplications);
  const newConditions = unread
    .filter((part) => ![IDENTITY, TARGET, ...OPTIONAL_CONDITIONS].some((known) => belongsTo(known, part)))
    .map(({ criterion }) => ({ definition: UNRECOGNISED, include: [criterion], exclude: [] }));
  return {
    users,
    target,
    conditions: [users, target, ...OPTIONAL_CONDITIONS.flatMap(optional), ...newConditions],
  };
}

/** How some policies have set one condition. */
export function selectionsOf<C extends Criterion>(
  policies: readonly PolicyConditions[],
  definition: Definition<C>,
): PolicyCondition<C>[] {
  const selections: PolicyCondition[] = [];
  for (const { conditions } of policies)
    for (const condition of conditions) if (condition.definition === definition) selections.push(condition);
  return selections as PolicyCondition<C>[];
}

/** All that some policies name in one condition. */
export function criteriaOf<C extends Criterion>(
  policies: readonly PolicyConditions[],
  definition: Definition<C>,
): C[] {
  return criteriaIn(selectionsOf(policies, definition));
}
