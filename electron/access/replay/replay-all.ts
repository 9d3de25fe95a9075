import { Batch } from '../bulk/batch';
import { whyNotJudged } from '../log/not-judged';
import { microsoftSays } from '../log/verdicts';
import { scenarioToJudge } from '../sign-in/from-log';
import { SignIn } from '../sign-in/sign-in';
import { type Agreement, agreementOf, type Replay } from './replay';

export interface ReplayTotals extends Record<Agreement, number> {
  signIns: number;
  verdicts: number;
}

export interface ReplayResult {
  totals: ReplayTotals;
  /** Per sign-in: how many verdicts of each kind. */
  counts: Record<Agreement, Uint16Array>;
}

/** Replays the whole log, counting only. Explanations are built on demand. */
export function replayAll(replay: Replay, onProgress?: (done: number, total: number) => void): ReplayResult {
  const { tenant, policies } = replay.policies;
  const { signIns } = tenant.snapshot;
  const counts = {
    agreed: new Uint16Array(signIns.size),
    disagreed: new Uint16Array(signIns.size),
    undecided: new Uint16Array(signIns.size),
  };
  const column = signIns.listColumn('policies');
  // The log repeats a few thousand distinct entries, so each is understood once.
  const entries = Array.from({ length: column?.elements.size ?? 0 }, (_, element) => {
    const logged = column!.elements.row(element) as Record<string, string>;
    const compiled = replay.policyFor(logged);
    return { index: compiled ? policies.indexOf(compiled) : -1, microsoft: microsoftSays(logged) };
  });

  const batch = new Batch(replay.policies);
  for (let row = 0; column && row < signIns.size; row++) {
    if (row % 2000 === 0) onProgress?.(row, signIns.size);
    const elements = column.elementsOf(row);
    if (elements.length === 0 || whyNotJudged(tenant, row)) continue;
    const applies = batch.applies(new SignIn(tenant, scenarioToJudge(tenant, row)));
    for (const element of elements) {
      const { index, microsoft } = entries[element]!;
      counts[agreementOf(microsoft, index === -1 ? 'unknown' : applies.answerAt(index))][row]!++;
    }
  }
  const sum = (numbers: Uint16Array): number => numbers.reduce((total, count) => total + count, 0);
  const [agreed, disagreed, undecided] = [sum(counts.agreed), sum(counts.disagreed), sum(counts.undecided)];
  return {
    totals: { signIns: signIns.size, verdicts: agreed + disagreed + undecided, agreed, disagreed, undecided },
    counts,
  };
}
