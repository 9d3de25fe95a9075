import type { Condition } from '../../rules/condition';
import type { Property, Reading } from '../../rules/dialects/types';
import { Decider } from '../../rules/evaluate/decide';
import { SingleEvaluator } from '../../rules/evaluate/single';
import type { SignIn } from '../sign-in/sign-in';

const MOST_READINGS = 5000;

/** Numbers the values of a device property so that those which no comparison tells apart get the same number. */
export class ValueClasses {
  private readonly byReading = new Map<unknown, number>();
  private readonly byItems = new Map<unknown, number>();
  private readonly byAnswers = new Map<string, number>();
  private lastSignIn?: SignIn;
  private lastClass = 0;

  constructor(
    private readonly property: Property,
    readonly comparisons: Condition[] = [],
  ) {}

  classOf(signIn: SignIn): number {
    if (signIn === this.lastSignIn) return this.lastClass;
    const reading = signIn.device.read(this.property);
    const listed = Array.isArray(reading);
    const known = listed ? this.byItems : this.byReading;
    const key = listed ? reading.length && JSON.stringify(reading) : reading;
    let found = known.get(key);
    if (found === undefined) {
      found = this.classify(signIn, reading);
      if (known.size < MOST_READINGS) known.set(key, found);
    }
    this.lastSignIn = signIn;
    return (this.lastClass = found);
  }

  private classify({ device, tenant }: SignIn, reading: Reading): number {
    const decider = new Decider('devices', tenant.now);
    let answers = '';
    for (let i = 0; i < this.comparisons.length; i++) {
      const comparison = this.comparisons[i]!;
      const { answer } =
        comparison.kind === 'compare'
          ? decider.decide(comparison, reading)
          : new SingleEvaluator(decider, device).evaluate(comparison);
      if (answer !== 'no') answers += i + answer;
    }
    if (!this.byAnswers.has(answers)) this.byAnswers.set(answers, this.byAnswers.size);
    return this.byAnswers.get(answers)!;
  }
}
