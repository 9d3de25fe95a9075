/** Who can reach what with a password alone, or from an unregistered device. */
import { allControls } from '../../access/policy/controls';
import { isOff } from '../../access/policy/policy';
import { PolicySet } from '../../access/policy/policy-set';
import { grouped } from '../../grouped';
import { counted } from '../../words';
import { type Question, QUESTIONS, SignInSpace } from '../space';
import type { Identity } from '../space/identities';
import { doubtsOf } from './doubts';
import { ExportedUsers } from './exported-users';
import { caseOf } from './gap-case';
import { type HeatMap, heatMapOf, traitKey } from './heat-map';
import { type Gap, merged } from './merge';
import { takenForGranted } from './taken-for-granted';
import { Search, type WayIn, waysInto } from './ways-in';

export interface Gaps {
  gaps: Gap[];
  maps: Record<Question, HeatMap>;
  notes: string[];
  /** False where a limit cut the search short, or policies are missing from the export. */
  complete: boolean;
  /** False where, for that or another reason, there may be gaps that are not listed. */
  certain: boolean;
}

const NOT_ALL_TRIED = 'The policies tell apart more cases than are tried, so there may be further gaps.';
const NO_MAP: HeatMap = { columns: [], rows: [] };

/** The others can stop no sign-in, so they have no say in how the sign-ins are split either. */
function policiesThatCanStop({ tenant, policies }: PolicySet): PolicySet {
  return new PolicySet(
    tenant,
    policies.filter((policy) => !isOff(policy) && allControls(policy.grant).length > 0),
  );
}

function idleNote({ policies }: PolicySet): string | undefined {
  const idle = policies.filter(isOff).length;
  if (idle === 0) return undefined;
  return `${counted(idle, 'policy is', 'policies are')} off or report-only, and ${idle === 1 ? 'does' : 'do'} not count.`;
}

/** All the ways in of these identities, put together where they have the same traits and resources. Members come first. */
function alikeWays(search: Search, found: readonly WayIn[]): [WayIn, ...WayIn[]][] {
  const { resources } = search;
  const byIdentity = [...new Set(found.map(({ identity }) => identity))].map((identity) => ({
    identity,
    ways: resources.map((resource) => ({ identity, resource })).filter((way) => search.isOpen(way)),
  }));
  const alike = grouped(
    byIdentity,
    ({ identity, ways }) =>
      `${traitKey(identity)} ${ways.map(({ resource }) => resources.indexOf(resource)).join()}`,
  );
  const rank = (some: typeof byIdentity): number =>
    some.some(({ identity }) => identity.kind === 'none') ? 0 : 1;
  return alike
    .sort((a, b) => rank(a) - rank(b))
    .map((some) => some.flatMap(({ ways }) => ways) as [WayIn, ...WayIn[]]);
}

/** `intended` holds the ids of the exclusions that an admin has accepted. */
export function gapsOf(
  all: PolicySet,
  intended: ReadonlySet<string> = new Set(),
  onProgress?: (done: number, total: number) => void,
): Gaps {
  const maps = { password: NO_MAP, unregistered: NO_MAP };
  if (all.policies.length === 0 && all.missingPolicies)
    return {
      gaps: [],
      maps,
      notes: [`The gaps are unknown. ${all.missingPolicies}`],
      complete: false,
      certain: false,
    };

  const space = new SignInSpace(policiesThatCanStop(all));
  const users = new ExportedUsers(space);
  const searches = QUESTIONS.map((question) => new Search(space, question));
  const gaps: Gap[] = [];
  const withGaps = new Map<Search, Identity[]>();
  // An exclusion that needs no second factor needs no device either, and is named once.
  const named = new Set<string>();
  const keyOf = ({ identity, resource }: WayIn): string =>
    `${traitKey(identity)} ${identity.kind} ${space.resources.indexOf(resource)}`;

  for (const [step, search] of searches.entries()) {
    const report = (half: number, done: number, total: number): void =>
      onProgress?.((2 * step + half) * total + done, 2 * searches.length * total);
    const found = search.resources.flatMap((resource, done, { length }) => {
      report(0, done, length);
      return waysInto(resource, search);
    });
    const identities = [...new Set(found.map(({ identity }) => identity))];
    withGaps.set(search, identities);
    maps[search.question] = heatMapOf(search, identities);
    const fresh = found.filter((way) => way.identity.traits.length === 0 || !named.has(keyOf(way)));
    for (const way of fresh) named.add(keyOf(way));
    const cases = alikeWays(search, fresh).map((ways, done, { length }) => {
      report(1, done, length);
      return caseOf(search, ways, users);
    });
    gaps.push(...merged(cases, intended));
  }

  const triedAll = searches.every((search) => search.complete);
  const doubts = triedAll ? doubtsOf(withGaps) : [NOT_ALL_TRIED];
  const complete = triedAll && !all.missingPolicies;
  const notes = [all.missingPolicies, ...doubts, ...takenForGranted(space), idleNote(all)];
  return {
    gaps,
    maps,
    notes: notes.filter((note) => note !== undefined),
    complete,
    certain: complete && doubts.length === 0,
  };
}
