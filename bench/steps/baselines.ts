import { celPredicate } from '../baselines/cel';
import { jsonLogicPredicate } from '../baselines/json-logic';
import { plainPredicate, type Predicate } from '../baselines/plain';
import { median } from '../statistics';
import { device, user } from '../tenant/directory';
import { times } from '../tenant/random';
import { groupRules } from '../tenant/rules';
import { Digest, sampledRules } from './groups';
import { type Setting, stopwatch } from './step';

/** The slower ones run only every nth rule of the sample. */
const BASELINES = {
  'plain JavaScript': { compile: plainPredicate, every: 1 },
  'json-logic-engine': { compile: jsonLogicPredicate, every: 5 },
  '@marcbachmann/cel-js': { compile: celPredicate, every: 10 },
};

export type BaselineName = keyof typeof BASELINES;

export interface BaselineRun {
  name: BaselineName;
  /** Scaled from its sample to all the rules. */
  seconds: number;
  /** By position in the sample. */
  digests: [number, Digest][];
}

const AT_ONCE = 100_000;

function timed(predicate: Predicate, objects: readonly object[], first: number, digest: Digest): number {
  const elapsed = stopwatch();
  for (let i = 0; i < objects.length; i++) if (predicate(objects[i]!)) digest.add(first + i);
  return elapsed();
}

/** The objects come from the generator and not from the snapshot, so equal results vouch for the import too. */
export function baselines(setting: Setting): BaselineRun[] {
  const { size } = setting;
  const all = groupRules(size.dynamicGroups);
  const sample = sampledRules(setting).map((index, position) => ({ ...all[index]!, position }));
  const runs = Object.entries(BASELINES).map(([name, { compile, every }]) => ({
    name: name as BaselineName,
    seconds: 0,
    rules: sample
      .filter(({ position }) => position % every === 0)
      .map((rule) => ({ ...rule, predicate: compile(rule.model), digest: new Digest() })),
  }));

  for (const [target, make] of Object.entries({ users: user, devices: device })) {
    for (let first = 0; first < size.users; first += AT_ONCE) {
      const objects = times(
        Math.min(AT_ONCE, size.users - first),
        (i) => JSON.parse(JSON.stringify(make(first + i)).toLowerCase()) as object,
      );
      for (const baseline of runs) {
        for (const { predicate, digest } of baseline.rules.filter((rule) => rule.target === target)) {
          const runs = [digest, new Digest(), new Digest()].map((one) =>
            timed(predicate, objects, first, one),
          );
          baseline.seconds += (median(runs) * all.length) / baseline.rules.length;
        }
      }
    }
  }
  return runs.map(({ name, seconds, rules }) => ({
    name,
    seconds,
    digests: rules.map(({ position, digest }) => [position, digest]),
  }));
}
