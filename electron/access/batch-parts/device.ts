/** A filter gives the same answer for all devices on which its comparisons come out the same. */
import { type Condition, leavesOf } from '../../rules/condition';
import type { Property } from '../../rules/dialects/types';
import { Decider } from '../../rules/evaluate/decide';
import { SingleEvaluator } from '../../rules/evaluate/single';
import { UNREGISTERED } from '../../rules/evaluate/subject';
import type { Answer } from '../../rules/verdict';
import { conditionHolds } from '../conditions/criterion';
import { deviceFilterRule } from '../conditions/device';
import type { SignIn } from '../sign-in';
import type { Judge, Use } from './judge';

const MOST_READINGS = 5000;

/** Numbers the values of one property so that those which no comparison tells apart get the same number. */
class ValueClasses {
  readonly comparisons: Condition[] = [];
  private readonly byText = new Map<unknown, number>();
  private readonly byContent = new Map<unknown, number>();
  private readonly byAnswers = new Map<string, number>();
  private lastSignIn?: SignIn;
  private lastClass = 0;

  constructor(private readonly property: Property) {}

  classOf(signIn: SignIn): number {
    if (signIn === this.lastSignIn) return this.lastClass;
    const reading = signIn.device.read(this.property);
    const composite = typeof reading === 'object' && reading !== null;
    const known = composite ? this.byContent : this.byText;
    const key = composite ? JSON.stringify(reading) : reading;
    const found = known.get(key) ?? this.classify(signIn);
    if (known.size < MOST_READINGS) known.set(key, found);
    this.lastSignIn = signIn;
    return (this.lastClass = found);
  }

  private classify({ device, tenant }: SignIn): number {
    const evaluator = new SingleEvaluator(new Decider('devices', tenant.now), device);
    let answers = '';
    for (const comparison of this.comparisons) answers += evaluator.evaluate(comparison).answer[0];
    if (!this.byAnswers.has(answers)) this.byAnswers.set(answers, this.byAnswers.size);
    return this.byAnswers.get(answers)!;
  }
}

/** A tree with a level for each property that a condition reads. */
interface Known {
  next: Known[];
  answer?: Answer;
}

function comparisonsOf({ condition }: Use): ReturnType<typeof leavesOf> {
  return [...condition.include, ...condition.exclude].flatMap(({ id }) => {
    const text = /^device-(?:in|ex)clude:(.*)/s.exec(id)?.[1];
    return text === undefined ? [] : leavesOf(deviceFilterRule(text).root.condition);
  });
}

export function deviceJudge(uses: readonly Use[]): Judge {
  const byProperty = new Map<Property, ValueClasses>();
  const filters = uses.map((use) => {
    const reads = new Set<ValueClasses>();
    for (const comparison of comparisonsOf(use)) {
      const classes = byProperty.get(comparison.property) ?? new ValueClasses(comparison.property);
      byProperty.set(comparison.property, classes);
      classes.comparisons.push(comparison);
      reads.add(classes);
    }
    return { ...use, reads: [...reads], known: { next: [] } as Known };
  });

  return (signIn, tally) => {
    const situation =
      (signIn.device === UNREGISTERED ? 2 : 0) + (signIn.claimsAccepted.answer === 'unknown' ? 1 : 0);
    for (const { position, condition, reads, known } of filters) {
      if (tally.isRuledOut(position)) continue;
      let node = (known.next[situation] ??= { next: [] });
      for (const classes of reads) node = node.next[classes.classOf(signIn)] ??= { next: [] };
      tally.limit(position, (node.answer ??= conditionHolds(condition, signIn).answer));
    }
  };
}
