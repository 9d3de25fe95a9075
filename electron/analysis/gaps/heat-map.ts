import type { Scenario } from '../../access/sign-in/scenario';
import { plainText } from '../../tenant/directory';
import { capitalised } from '../../words';
import { grouped } from '../grouped';
import type { Question, Space } from '../space';
import type { Identity } from '../space/identities';
import { maskOf } from '../space/masks';
import { resourceLabel } from '../space/resources';
import { exampleOf, obstacles } from './openings';
import { whoPhrase } from './wording';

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
  return traits.map(({ id }) => id).join('+');
}

/** Its rows are each kind of user, those with a gap, and any group or role that fares differently from a plain member. */
export function heatMapOf(space: Space, question: Question, withGaps: readonly Identity[]): HeatMap {
  const { identities, resources } = space;
  // Where not every device and place was tried, only the policies that ask about neither can prove a cell closed.
  const proving = maskOf(
    space.set.policies,
    ({ conditions }) =>
      space.complete ||
      conditions.every(({ module }) => module.name !== 'device' && module.name !== 'location'),
  );
  const judged = (identity: Identity): Exposure[] => {
    const circumstances = space.circumstances(question, identity.kind);
    return resources.map((resource) => {
      const policies = obstacles(space, identity, resource);
      if (circumstances.passes(policies))
        return circumstances.alwaysPasses(policies) ? 'always' : 'sometimes';
      return circumstances.passes(obstacles(space, identity, resource, 'yes') & proving, 'yes')
        ? 'unknown'
        : 'closed';
    });
  };
  const known = new Map<Identity, Exposure[]>();
  const exposuresOf = (identity: Identity): Exposure[] =>
    known.get(identity) ?? known.set(identity, judged(identity)).get(identity)!;
  const [member] = identities.roots as [Identity];
  const plain = exposuresOf(member).join();

  const shown = new Set([
    ...identities.roots.filter(({ traits }) => traits.length === 0),
    ...withGaps,
    ...identities.singles.filter((one) => exposuresOf(one).join() !== plain),
  ]);
  const rows = grouped([...shown], (one) => `${traitKey(one)} ${exposuresOf(one).join()}`);
  const ordinary: Scenario = { client: 'browser', platform: 'windows', ...space.places[0]!.scenario };
  return {
    columns: resources.map((resource) => ({
      label: capitalised(resourceLabel(resource)),
      names: resource.names.slice(0, 12),
    })),
    ...(rows.length > MOST_ROWS && { omitted: rows.length - MOST_ROWS }),
    rows: rows.slice(0, MOST_ROWS).map((alike) => {
      const [identity] = alike as [Identity];
      return {
        label:
          plainText(whoPhrase(alike, identities.roots)) +
          (identity.traits.length === 0 ? ', by default' : ''),
        traits: identity.traits.map(({ id }) => id),
        cells: exposuresOf(identity).map((exposure, i) => ({
          exposure,
          scenario: exampleOf(space, question, { identity, resource: resources[i]! }) ?? {
            ...identity.scenario,
            ...resources[i]!.scenario,
            ...ordinary,
          },
        })),
      };
    }),
  };
}
