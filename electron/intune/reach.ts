/** Whether an Intune policy or app reaches a device or user. */
import { compileRule, type Rule } from '../rules/compile';
import { platformNamed, runsOn } from '../rules/dialects/platforms';
import { evaluateOne } from '../rules/evaluate/single';
import { exportedSubject } from '../rules/evaluate/subject';
import { and, every, NO, not, or, some, unknown, type Verdict, weigh, YES } from '../rules/verdict';
import type { Assignment, Filter, IntunePolicy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { platformsOf } from './platform';
import type { Recipient, Side } from './recipient';

export type Intent = 'required' | 'uninstall' | 'available';

export interface Arrival {
  assignment: Assignment;
  /** Whether its target holds the device, and the user. */
  device: Verdict;
  user: Verdict;
  /** For an include: whether it arrives, after exclusions and before filters. */
  arrives: Verdict;
  /** Whether its filter matches. */
  matches?: Verdict;
}

export interface Reach {
  verdict: Verdict;
  /** Whether the policy is made for the device's platform. */
  platform: Verdict;
  arrivals: Arrival[];
  /** For an app: the intent that wins, where that is known. */
  intent?: Intent;
}

const TARGET_NOT_KNOWN = unknown(
  'The export does not say what kind of target an assignment has, or it is one that Rulebench does not know.',
);

const filterRules = new WeakMap<Filter, Rule>();

export function ruleOfFilter(filter: Filter): Rule {
  let rule = filterRules.get(filter);
  if (!rule)
    filterRules.set(filter, (rule = compileRule('intune', filter.rule ?? '', { platform: filter.platform })));
  return rule;
}

export function intentOf({ intent }: Assignment): Intent | undefined {
  return (['required', 'uninstall', 'available'] as const).find((name) =>
    intent?.toLowerCase().startsWith(name),
  );
}

function targets(
  tenant: Tenant,
  { target, groupId }: Assignment,
  side: Side,
  everyone: Assignment['target'],
): Verdict {
  if (target === 'allUsers' || target === 'allDevices') return target === everyone ? side.exists : NO;
  const inGroup =
    groupId === undefined ? YES : (side.member?.isIn(tenant.groups.node(groupId)) ?? side.inGroups);
  return every([side.exists, inGroup, target === 'group' ? YES : TARGET_NOT_KNOWN]);
}

function filterMatches(
  tenant: Tenant,
  { filterId, filterMode }: Assignment,
  { managed }: Recipient,
): Verdict | undefined {
  if (filterId === undefined)
    return filterMode && unknown('The export does not say which filter an assignment has.');
  const filter = tenant.directory.document('filters', filterId);
  if (!filter)
    return unknown(`The filter "${tenant.directory.ref('filters', filterId).name}" is not in the export.`);
  if (!filterMode) return unknown(`The export does not give the mode of the filter "${filter.displayName}".`);
  if (!managed) return unknown(`It depends on the device: the filter "${filter.displayName}" decides.`);
  const rule = ruleOfFilter(filter);
  const family = platformNamed(filter.platform)?.family;
  const forApps = rule.entity.target === 'apps';
  // An app reports its own properties, which are not those of the Intune record.
  return and(
    family && !forApps ? runsOn(managed, [family]) : YES,
    evaluateOne(rule, exportedSubject(forApps ? () => undefined : managed), tenant.now),
  );
}

/** Exclude mode beats no filter, which beats include mode, and filters of one mode are joined by "or". */
function afterFilters(arrivals: readonly Arrival[]): Verdict {
  const excluded = some(
    arrivals.map(({ assignment, arrives, matches }) =>
      matches && assignment.filterMode !== 'include' ? and(arrives, matches) : NO,
    ),
  );
  const admitted = some(
    arrivals.map(({ assignment, arrives, matches }) =>
      matches && assignment.filterMode === 'include' ? and(arrives, matches) : arrives,
    ),
  );
  return and(admitted, not(excluded));
}

/** The intent is settled before any filter: Required beats Uninstall, which beats Available. Required and Available merge. */
function afterIntents(arrivals: readonly Arrival[]): Pick<Reach, 'verdict' | 'intent'> {
  const of = (intent: Intent): Arrival[] =>
    arrivals.filter(({ assignment }) => intentOf(assignment) === intent);
  const arrive = (intent: Intent, side?: 'device' | 'user'): Verdict =>
    some(of(intent).map((one) => and(one.arrives, side ? one[side] : YES)));
  const [required, uninstall, available] = [arrive('required'), arrive('uninstall'), arrive('available')];
  const sameSide = some(
    (['device', 'user'] as const).map((side) => and(arrive('uninstall', side), arrive('available', side))),
  );
  const uninstallWins = weigh(uninstall, and(uninstall, or(not(available), sameSide)), 'mixed-intents');

  const wins: [Intent, Verdict, Arrival[]][] = [
    ['required', required, [...of('required'), ...of('available')]],
    ['uninstall', and(not(required), uninstallWins), of('uninstall')],
    ['available', every([not(required), not(uninstallWins), available]), of('available')],
  ];
  return {
    verdict: some(wins.map(([, won, counted]) => and(won, afterFilters(counted)))),
    intent: wins.find(([, won]) => won.answer === 'yes')?.[0],
  };
}

/** An app's exclusion belongs to one intent. */
export function excludesFrom(exclusion: Assignment, assignment: Assignment): boolean {
  return !intentOf(exclusion) || intentOf(exclusion) === intentOf(assignment);
}

function mayExclude({ exclude, target, groupId }: Assignment): boolean {
  return exclude || (target === 'other' && groupId !== undefined);
}

export function reachOf(tenant: Tenant, policy: IntunePolicy, recipient: Recipient): Reach {
  const families = platformsOf(policy);
  const platform = families && recipient.managed ? runsOn(recipient.managed, families) : YES;
  if (!policy.assignments)
    return {
      verdict: and(
        platform,
        unknown('The export does not have its assignments. Export with $expand=assignments.'),
      ),
      platform,
      arrivals: [],
    };

  const targeted = policy.assignments.map((assignment) => ({
    assignment,
    device: targets(tenant, assignment, recipient.device, 'allDevices'),
    user: targets(tenant, assignment, recipient.user, 'allUsers'),
  }));
  const arrivals = targeted.map((entry): Arrival => {
    if (entry.assignment.exclude) return { ...entry, arrives: NO };
    const exclusions = targeted.filter(
      ({ assignment }) => mayExclude(assignment) && excludesFrom(assignment, entry.assignment),
    );
    const through = (side: 'device' | 'user'): Verdict =>
      and(entry[side], not(some(exclusions.map((exclusion) => exclusion[side]))));
    const supported = or(through('device'), through('user'));
    const strictest = and(supported, not(some(exclusions.flatMap(({ device, user }) => [device, user]))));
    return {
      ...entry,
      arrives: weigh(supported, strictest, 'mixed-exclusion'),
      matches: filterMatches(tenant, entry.assignment, recipient),
    };
  });

  const includes = arrivals.filter(({ assignment }) => !assignment.exclude);
  const hasIntents = includes.length > 0 && includes.every(({ assignment }) => intentOf(assignment));
  const { verdict, intent } = hasIntents
    ? afterIntents(includes)
    : { verdict: afterFilters(includes), intent: undefined };
  return {
    verdict: every([platform, verdict, not(appFiltersConflict(policy, includes))]),
    platform,
    arrivals,
    intent,
  };
}

/** A managed-app policy that arrives with both an include and an exclude filter is not applied. */
export function appFiltersConflict(policy: IntunePolicy, arrivals: readonly Arrival[]): Verdict {
  const withMode = (mode: string): Verdict =>
    some(arrivals.filter(({ assignment }) => assignment.filterMode === mode).map(({ arrives }) => arrives));
  return policy.category === 'appProtection' ? and(withMode('include'), withMode('exclude')) : NO;
}
