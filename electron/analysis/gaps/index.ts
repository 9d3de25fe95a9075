/** Who can reach what with a password alone, or from an unregistered device. */
import { isOff } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { counted } from '../../words';
import { benchFor } from '../requirements';
import { MOST_STEPS } from '../requirements/prover';
import { takenForGranted } from '../requirements/taken-for-granted';
import { Said } from './exclusions';
import { type HeatMap, heatMapOf } from './heat-map';
import { type Gap, merged } from './merge';
import { GAP_SCOPES, type Question, QUESTIONS } from './questions';
import { GapSearch } from './search';

export interface Gaps {
  gaps: Gap[];
  maps: Record<Question, HeatMap>;
  notes: string[];
  /** False where a limit cut the search short, or policies are missing from the export. */
  complete: boolean;
  /** False where, for that or another reason, there may be gaps that are not listed. */
  certain: boolean;
}

const NO_MAP: HeatMap = { columns: [], rows: [] };

function idleNote({ policies }: PolicySet): string | undefined {
  const idle = policies.filter(isOff).length;
  if (idle === 0) return undefined;
  return `${counted(idle, 'policy is', 'policies are')} off or report-only, and ${idle === 1 ? 'does' : 'do'} not count.`;
}

/** `marks` are the ids under which an admin has marked exclusions. */
export function gapsOf(
  set: PolicySet,
  marks: ReadonlySet<string> = new Set(),
  onProgress: (done: number, total: number) => void = () => {},
): Gaps {
  const maps = { password: NO_MAP, unregistered: NO_MAP };
  if (set.policies.length === 0 && set.missingPolicies)
    return {
      gaps: [],
      maps,
      notes: [`The gaps are unknown. ${set.missingPolicies}`],
      complete: false,
      certain: false,
    };

  onProgress(0, 1);
  const bench = benchFor(set, GAP_SCOPES, marks);
  // An exclusion that needs no second factor needs no device either, and is named once.
  const said = new Said();
  const searches = QUESTIONS.map((question, step) => {
    const search = new GapSearch(question, bench, said);
    search.run((done, total) => onProgress(step * total + done, QUESTIONS.length * total));
    maps[question] = bench.prover.space.sets.within(MOST_STEPS, () => heatMapOf(search, bench)) ?? NO_MAP;
    return search;
  });

  const undecided = new Set(searches.flatMap((search) => [...search.undecided]));
  const doubts = new Set(searches.flatMap((search) => [...search.doubts]));
  const complete = undecided.size === 0 && !set.missingPolicies;
  const notes = [
    set.missingPolicies,
    ...undecided,
    doubts.size > 0 ? ['There may be more gaps.', ...doubts].join(' ') : undefined,
    ...takenForGranted(bench.prover),
    idleNote(set),
  ];
  return {
    gaps: merged(
      searches.flatMap(({ cases }) => cases),
      marks,
    ),
    maps,
    notes: notes.filter((note) => note !== undefined),
    complete,
    certain: complete && doubts.size === 0,
  };
}
