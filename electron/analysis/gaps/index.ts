/** Who can reach what with a password alone, or from an unregistered device. */
import { PolicySet } from '../../access/policy/policy-set';
import { counted, listed } from '../../words';
import { grouped } from '../grouped';
import { type Question, spaceOf } from '../space';
import type { Identity } from '../space/identities';
import { ExportedUsers } from './exported-users';
import { caseOf } from './gap-case';
import { type HeatMap, heatMapOf, traitKey } from './heat-map';
import { type Gap, merged } from './merge';
import { obstacles, type Opening, openingsOf } from './openings';

export interface Gaps {
  gaps: Gap[];
  maps: Record<Question, HeatMap>;
  notes: string[];
  /** False where a limit cut the search short. */
  complete: boolean;
}

function notesOn({ policies }: PolicySet, maps: readonly HeatMap[], complete: boolean): string[] {
  const idle = policies.filter(
    ({ enforcement }) => enforcement === 'reportOnly' || enforcement === 'disabled',
  );
  const unsure = policies.filter(({ enforcement }) => enforcement === 'unknown').map(({ ref }) => ref.name);
  const open = maps
    .flatMap(({ rows }) => rows.flatMap(({ cells }) => cells))
    .filter(({ exposure }) => exposure === 'unknown').length;
  return [
    idle.length > 0 &&
      `${counted(idle.length, 'policy is', 'policies are')} off or report-only, and ${idle.length === 1 ? 'does' : 'do'} not count.`,
    unsure.length > 0 && `The export does not say whether these are on: ${listed(unsure, 'and', 3)}.`,
    open > 0 && `For ${counted(open, 'pair')} of identity and resource, the export cannot tell.`,
    !complete && 'The policies tell apart more cases than are tried, so there may be further gaps.',
  ].filter((note) => note !== false);
}

/** `intended` holds the ids of the exclusions that an admin has accepted. */
export function gapsOf(
  set: PolicySet,
  intended: ReadonlySet<string> = new Set(),
  onProgress?: (done: number, total: number) => void,
): Gaps {
  const empty: HeatMap = { columns: [], rows: [] };
  const maps = { password: empty, unregistered: empty };
  if (set.policies.length === 0)
    return {
      gaps: [],
      maps,
      notes: ['The export has no Conditional Access policies, so its gaps are unknown.'],
      complete: false,
    };

  const space = spaceOf(set);
  const users = new ExportedUsers(space);
  const named = new Set<string>();
  let complete = true;
  const gaps = (['password', 'unregistered'] as const).flatMap((question, step) => {
    const report = (half: number, done: number, total: number): void =>
      onProgress?.((2 * step + half) * total + done, 4 * total);
    const found = openingsOf(space, question, (done, total) => report(0, done, total));
    complete &&= found.complete;
    const everyone = [...new Set(found.openings.map(({ identity }) => identity))];
    maps[question] = heatMapOf(space, question, everyone);
    // An exclusion that needs no second factor needs no device either, and is named once.
    const keyOf = ({ identity, resource }: Opening): string =>
      `${traitKey(identity)} ${identity.kind} ${space.resources.indexOf(resource)}`;
    const fresh = found.openings.filter(
      (opening) => opening.identity.traits.length === 0 || !named.has(keyOf(opening)),
    );
    for (const opening of fresh) named.add(keyOf(opening));
    const reach = (identity: Identity): Opening[] =>
      space.resources
        .filter((resource) =>
          space.circumstances(question, identity.kind).passes(obstacles(space, identity, resource)),
        )
        .map((resource) => ({ identity, resource }));
    const alike = grouped(
      [...new Set(fresh.map(({ identity }) => identity))].map(reach),
      (openings) =>
        `${traitKey(openings[0]!.identity)} ${openings.map(({ resource }) => space.resources.indexOf(resource)).join()}`,
    );
    const rank = (openings: Opening[][]): number =>
      openings.some(([one]) => one!.identity.kind === 'none') ? 0 : 1;
    return merged(
      alike
        .sort((a, b) => rank(a) - rank(b))
        .map((openings, done) => {
          report(1, done, alike.length);
          return caseOf(space, question, openings.flat(), users);
        }),
      intended,
    );
  });
  return { gaps, maps, notes: notesOn(set, Object.values(maps), complete), complete };
}

/** The same policies with the report-only and disabled ones switched on, as a baseline is meant to run. */
export function allSwitchedOn({ tenant }: PolicySet): PolicySet {
  return new PolicySet(
    tenant,
    tenant.snapshot.policies.map((policy) => ({ ...policy, state: 'enabled' })),
  );
}
