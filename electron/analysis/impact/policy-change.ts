/** Whether one policy may treat a sign-in differently on the two sides. */

import { conditionHolds, type Criterion, type Definition } from '../../access/policy/conditions/condition';
import type { DeviceFilter } from '../../access/policy/conditions/device';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { LOCATION, type LocationCriterion, locationsReadBy } from '../../access/policy/conditions/location';
import { isNamed } from '../../access/policy/conditions/users';
import { demandOf, deviceRulesReadBy } from '../../access/policy/demands';
import { deviceFilterRule } from '../../access/policy/device-filter';
import { type Effort, FREE, type Range } from '../../access/policy/outcome';
import { type CompiledPolicy, isOff } from '../../access/policy/policy';
import type { SignIn } from '../../access/sign-in/sign-in';
import { type Answer, every } from '../../rules/verdict';
import { isComplete } from '../../tenant/completeness';
import type { TableKind } from '../../tenant/snapshot';
import { type Affected, type Dependencies, isNobody, USER_KIND_FIELDS } from './affected';
import type { Comparison, Pair, SideName } from './comparison';
import { type CriterionPair, criterionPairs } from './criteria';
import { fingerprint } from './difference';

/** One logged sign-in, as each side reads it. */
export type OnBothSides = Record<SideName, SignIn>;

type Test = (replay: OnBothSides) => boolean;

const ALWAYS: Test = () => true;

/** The criteria that read the service principal of the app, or of who signs in. */
const READ_SERVICE_PRINCIPALS = [
  'bundle',
  'attributeFilter',
  'workload',
  'allWorkloads',
  'agent',
  'allAgents',
];

/** Tests whether an object of the sign-in is affected. There is no test where none can be. */
function whereAffected(
  dependencies: Dependencies,
  kind: TableKind,
  affected: Affected,
  rowOf: (signIn: SignIn) => number | undefined,
): Test[] {
  if (isNobody(affected) && dependencies.comparison.pairing(kind).isTotal) return [];
  return [({ before, after }) => dependencies.includes(kind, affected, rowOf(before), rowOf(after))];
}

function whereUserAffected(dependencies: Dependencies, affected: Affected): Test[] {
  return whereAffected(dependencies, 'users', affected, ({ principal }) =>
    principal.table === 'users' ? principal.row : undefined,
  );
}

function whereDeviceDiffers(dependencies: Dependencies, rule: string): Test[] {
  const affected = dependencies.byRule('devices', deviceFilterRule(rule));
  return whereAffected(dependencies, 'devices', affected, ({ tenant, scenario: { device } }) =>
    device?.key === undefined ? undefined : tenant.directory.indexOf('devices', device.key),
  );
}

function whereServicePrincipalDiffers(dependencies: Dependencies): Test[] {
  const { comparison } = dependencies;
  const kind = 'servicePrincipals';
  const fields = comparison.fieldsOf(kind).filter((field) => field !== 'displayName');
  const affected = dependencies.byFields(kind, fields);
  if (isNobody(affected) && comparison.pairing(kind).isTotal) return [];
  const rowsOf = ({ tenant, principal, scenario }: SignIn): (number | undefined)[] => [
    principal.table === kind ? principal.row : undefined,
    ...(scenario.apps ?? []).map((app) => tenant.snapshot[kind].first('appId', app)),
  ];
  return [
    ({ before, after }) => {
      const older = rowsOf(before);
      return rowsOf(after).some((row, i) => dependencies.includes(kind, affected, older[i], row));
    },
  ];
}

function locationsOf(comparison: Comparison, side: SideName, criterion: LocationCriterion): string {
  const tenant = comparison[side];
  const readsAll = criterion.kind === 'allTrusted';
  const places = locationsReadBy([criterion], tenant).map(
    ({ type, ipRanges, countries, includeUnknownCountries, countryLookupMethod, isTrusted }) => ({
      type,
      ipRanges,
      countries,
      includeUnknownCountries,
      countryLookupMethod,
      isTrusted: readsAll && isTrusted,
    }),
  );
  return fingerprint({ places, isWhole: readsAll && isComplete(tenant.snapshot, 'namedLocations') });
}

/** Quick tests, of which one passes for every sign-in to which a criterion may give another answer. */
function whereCriterionDiffers(
  dependencies: Dependencies,
  definition: Definition,
  pair: CriterionPair,
): Test[] {
  const { comparison } = dependencies;
  const { was, is, latest, isRewritten } = pair;
  if (isNamed(latest)) return whereUserAffected(dependencies, dependencies.byUserCriterion(pair));
  if (!was || !is || isRewritten) return [ALWAYS];
  if (is.kind === 'deviceFilter') return whereDeviceDiffers(dependencies, (is as DeviceFilter).rule);
  if (READ_SERVICE_PRINCIPALS.includes(is.kind)) return whereServicePrincipalDiffers(dependencies);
  if (definition === IDENTITY)
    return whereUserAffected(dependencies, dependencies.byFields('users', USER_KIND_FIELDS));
  if (definition !== LOCATION) return [];
  const older = locationsOf(comparison, 'before', was as LocationCriterion);
  return older === locationsOf(comparison, 'after', is as LocationCriterion) ? [] : [ALWAYS];
}

export function surelyTheSame(was: Range, is: Range): boolean {
  return was.best === is.worst && was.worst === is.best;
}

function mayDiffer(was: Answer, is: Answer): boolean {
  return was !== is || is === 'unknown';
}

/** A condition may differ where one of its criteria does, unless its own answer is definite and the same. */
function whereConditionDiffers(
  dependencies: Dependencies,
  definition: Definition,
  was: CompiledPolicy,
  is: CompiledPolicy,
): Test[] {
  const matches = (criterion: Criterion | undefined, signIn: SignIn): Answer =>
    criterion ? conditionHolds({ definition, include: [criterion], exclude: [] }, signIn).answer : 'no';
  const holds = ({ conditions }: CompiledPolicy, signIn: SignIn): Answer =>
    every(conditions.filter((one) => one.definition === definition).map((one) => conditionHolds(one, signIn)))
      .answer;
  const criteria = criterionPairs(dependencies.comparison, definition, was, is).flatMap((pair) =>
    whereCriterionDiffers(dependencies, definition, pair).map(
      (isSuspect): Test =>
        (replay) =>
          isSuspect(replay) && mayDiffer(matches(pair.was, replay.before), matches(pair.is, replay.after)),
    ),
  );
  if (criteria.length === 0) return [];
  return [
    (replay) =>
      criteria.some((test) => test(replay)) && mayDiffer(holds(was, replay.before), holds(is, replay.after)),
  ];
}

function whereGrantDiffers(dependencies: Dependencies, was: CompiledPolicy, is: CompiledPolicy): Test[] {
  const contentOf = ({ grant: { controls, operator, inSession }, policy }: CompiledPolicy): string =>
    fingerprint({
      controls: controls.map((control) => ({ ...control, label: undefined })),
      operator: controls.length > 1 && operator,
      inSession: inSession?.id,
      unread: controls.some(({ lost }) => lost) && policy.grantControls,
    });
  if (contentOf(was) !== contentOf(is)) return [ALWAYS];
  return [
    ...whereUserAffected(dependencies, dependencies.byFields('users', USER_KIND_FIELDS)),
    ...deviceRulesReadBy([is.grant]).flatMap((rule) => whereDeviceDiffers(dependencies, rule)),
  ];
}

export class PolicyChange {
  /** As each side has it, where it may be enforced there. */
  readonly enforced: Partial<Record<SideName, CompiledPolicy>>;

  private readonly conditionTests: Test[] = [ALWAYS];
  private readonly grantTests: Test[] = [];

  constructor(dependencies: Dependencies, pair: Pair<CompiledPolicy>) {
    const [was, is] = [pair.was, pair.is].map((policy) => (policy && !isOff(policy) ? policy : undefined));
    this.enforced = { before: was, after: is };
    if (was === is) this.conditionTests = [];
    if (!was || !is || was === is) return;
    this.grantTests = whereGrantDiffers(dependencies, was, is);
    if (was.policy.state !== is.policy.state) return;
    const definitions = new Set([...was.conditions, ...is.conditions].map(({ definition }) => definition));
    this.conditionTests = [...definitions].flatMap((one) =>
      whereConditionDiffers(dependencies, one, was, is),
    );
  }

  /** False where neither the policy nor anything that it reads differs. */
  get canMatter(): boolean {
    return this.conditionTests.length + this.grantTests.length > 0;
  }

  /** `floor` is what both sides surely ask anyway. A policy that asks no more than that moves nothing. */
  mayMove(replay: OnBothSides, was: Answer, is: Answer, floor: Effort): boolean {
    if (was === 'no' && is === 'no') return false;
    const passes = (test: Test): boolean => test(replay);
    const mayApplyDifferently = was !== is || (is === 'unknown' && this.conditionTests.some(passes));
    if (!mayApplyDifferently && !this.grantTests.some(passes)) return false;

    const [asked, asks] = [this.demand('before', was, replay), this.demand('after', is, replay)];
    if (asked.worst <= floor && asks.worst <= floor) return false;
    return mayApplyDifferently || !surelyTheSame(asked, asks);
  }

  private demand(side: SideName, applies: Answer, replay: OnBothSides): Range {
    const policy = this.enforced[side];
    return policy && applies !== 'no' ? demandOf(policy.grant, replay[side]) : FREE;
  }
}
