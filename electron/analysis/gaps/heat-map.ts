import type { Scenario } from '../../access/sign-in/scenario';
import { grouped } from '../../grouped';
import { plainText } from '../../tenant/directory';
import { capitalised } from '../../words';
import { namesIn } from '../space/classes';
import type { Identity } from '../space/identities';
import { maskOf } from '../space/policy-masks';
import type { Search, WayIn } from './ways-in';
import { resourceLabel, whoPhrase } from './wording';

export type Exposure = 'always' | 'sometimes' | 'unknown' | 'closed';

export interface HeatMap {
  columns: { label: string; names: string[] }[];
  /** A cell's scenario gets in where any does, and is otherwise an ordinary attempt. */
  rows: { label: string; traits: string[]; cells: { exposure: Exposure; scenario: Scenario }[] }[];
  /** How many more rows there are than it holds. */
  omitted?: number;
}

const MOST_ROWS = 150;

export function traitKey({ traits }: Identity): string {
  return traits.map(({ fact }) => fact).join('+');
}

function exposureJudge(search: Search): (way: WayIn) => Exposure {
  const { set, cutShort } = search.space;
  const { atBest } = search;
  // Where not every device or place was tried, only the policies that do not ask about it can prove a cell closed.
  const proving = maskOf(
    set.policies,
    ({ conditions }) => !conditions.some(({ definition }) => cutShort.includes(definition)),
  );
  return (way) => {
    if (!search.isOpen(way))
      return atBest.circumstancesOf(way).passes(atBest.obstacles(way) & proving) ? 'unknown' : 'closed';
    if (set.missingPolicies) return 'unknown';
    return search.circumstancesOf(way).alwaysPasses(search.obstacles(way)) ? 'always' : 'sometimes';
  };
}

/** Its rows are each kind of user, those with a gap, and any group or role that fares differently from a plain member. */
export function heatMapOf(search: Search, withGaps: readonly Identity[]): HeatMap {
  const { identities, places } = search.space;
  const { resources } = search;
  const exposureOf = exposureJudge(search);
  const rowOf = (identity: Identity): string =>
    resources.map((resource) => exposureOf({ identity, resource })).join();
  const ofMember = rowOf(identities.member);
  const shown = new Set([
    ...identities.roots.filter(({ traits }) => traits.length === 0),
    ...withGaps,
    ...identities.withOneTrait.filter((identity) => rowOf(identity) !== ofMember),
  ]);
  const rows = grouped(shown, (identity) => `${traitKey(identity)} ${rowOf(identity)}`);

  const ordinary: Scenario = { client: 'browser', platform: 'windows', ...places[0]?.scenario };
  const cellOf = (way: WayIn): HeatMap['rows'][number]['cells'][number] => ({
    exposure: exposureOf(way),
    scenario: search.example(way) ??
      search.atBest.example(way) ?? { ...way.identity.scenario, ...way.resource.scenario, ...ordinary },
  });
  return {
    columns: resources.map((resource) => ({
      label: capitalised(resourceLabel(resource)),
      names: namesIn(resource).slice(0, 12),
    })),
    ...(rows.length > MOST_ROWS && { omitted: rows.length - MOST_ROWS }),
    rows: rows.slice(0, MOST_ROWS).map((alike) => {
      const [identity] = alike;
      return {
        label:
          plainText(whoPhrase(alike, identities.roots)) +
          (identity.traits.length === 0 ? ', by default' : ''),
        traits: identity.traits.map(({ fact }) => fact),
        cells: resources.map((resource) => cellOf({ identity, resource })),
      };
    }),
  };
}
