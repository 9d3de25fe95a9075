import { deepStrictEqual } from 'node:assert';
import { Batch } from '../../electron/access/bulk/batch';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { Replay } from '../../electron/access/replay/replay';
import { replayAll } from '../../electron/access/replay/replay-all';
import { scenarioToJudge } from '../../electron/access/sign-in/from-log';
import { SignIn } from '../../electron/access/sign-in/sign-in';
import { sampleOf, sessionOf, type Setting, SNAPSHOT, stopwatch } from './step';

/** Sign-ins a second, each judged against every policy. */
interface Rates {
  seconds: number;
  /** From the rows of the log, with no policy compiled, no group computed and no index built. */
  replay: number;
  /** The outcome and each policy's answer, from scenarios, by a new batch, once the tenant has its groups and indexes. */
  verdicts: number;
  /** The same by the processor time that it took, which other programs disturb less. */
  verdictsByProcessor: number;
  /** Policy by policy, with notes. */
  plain: number;
}

export async function signIns(setting: Setting): Promise<Rates> {
  const tenant = await sessionOf(setting).tenant(SNAPSHOT);
  const total = tenant.snapshot.signIns.size;
  const replaying = stopwatch();
  const set = policySetOf(tenant);
  replayAll(new Replay(set));
  const seconds = replaying();

  const scenarios = Array.from({ length: total }, (_, row) => scenarioToJudge(tenant, row));
  const sample = sampleOf(total, 300);
  const sampled = new Set(sample);
  const judging = stopwatch();
  const usage = process.cpuUsage();
  const batch = new Batch(set);
  const results = scenarios.map((scenario, row) => {
    const decided = batch.decide(new SignIn(tenant, scenario));
    return sampled.has(row) ? decided : undefined;
  });
  const verdicts = total / judging();
  const { user, system } = process.cpuUsage(usage);
  const verdictsByProcessor = (total * 1e6) / (user + system);

  const oneByOne = stopwatch();
  const expected = sample.map((row) => {
    const decision = set.decide(scenarios[row]!);
    return [decision.range, ...decision.results.map(({ applies }) => applies.answer)];
  });
  const plain = sample.length / oneByOne();
  sample.forEach((row, i) =>
    deepStrictEqual(
      [results[row]!.range, ...set.policies.map((_, policy) => results[row]!.applies.answerAt(policy))],
      expected[i],
      `Sign-in ${row} differs.`,
    ),
  );
  return { seconds, replay: total / seconds, verdicts, verdictsByProcessor, plain };
}
