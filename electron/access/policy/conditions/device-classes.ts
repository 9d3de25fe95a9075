/** A filter gives the same verdict for all devices on which its comparisons come out the same, notes included. */
import type { Rule } from '../../../rules/compile';
import { type Condition, leavesOf } from '../../../rules/condition';
import type { Property, Reading } from '../../../rules/dialects/types';
import { Decider } from '../../../rules/evaluate/decide';
import { SingleEvaluator } from '../../../rules/evaluate/single';
import { type Subject, UNREGISTERED } from '../../../rules/evaluate/subject';
import type { PresentedDevice } from '../device-filter';
import { ClassKey } from './class-key';

const MOST_READINGS = 5000;

/** Numbers the values of one property, so that those which no comparison tells apart get the same number. */
class ValueClasses {
  readonly comparisons: Condition[] = [];
  private readonly byValue = new Map<unknown, number>();
  private readonly byItems = new Map<unknown, number>();
  private readonly byAnswers = new Map<string, number>();
  /** Many filters ask about one device in turn. */
  private lastDevice?: Subject;
  private lastClass = 0;

  constructor(
    private readonly property: Property,
    private readonly now: number,
  ) {}

  classOf(device: Subject): number {
    if (device === this.lastDevice) return this.lastClass;
    const reading = device.read(this.property);
    const known = Array.isArray(reading) ? this.byItems : this.byValue;
    const key = Array.isArray(reading) ? reading.length && JSON.stringify(reading) : reading;
    let found = known.get(key);
    if (found === undefined) {
      found = this.classify(device, reading);
      if (known.size < MOST_READINGS) known.set(key, found);
    }
    this.lastDevice = device;
    return (this.lastClass = found);
  }

  private classify(device: Subject, reading: Reading): number {
    const decider = new Decider('devices', this.now);
    let answers = '';
    for (const [position, comparison] of this.comparisons.entries()) {
      const { answer, notes } =
        comparison.kind === 'compare'
          ? decider.decide(comparison, reading)
          : new SingleEvaluator(decider, device).evaluate(comparison);
      if (answer !== 'no' || notes.length > 0) answers += `${position} ${answer} ${notes.join()};`;
    }
    const found = this.byAnswers.get(answers) ?? this.byAnswers.size;
    this.byAnswers.set(answers, found);
    return found;
  }
}

/** Numbers the classes of device for each of several sets of rules. They share the work of reading a device. */
export function deviceClasses(
  ruleSets: readonly (readonly Rule[])[],
  now: number,
): (input: PresentedDevice, set: number) => number {
  const byProperty = new Map<Property, ValueClasses>();
  const sets = ruleSets.map((rules) => {
    const read = new Set<ValueClasses>();
    for (const comparison of rules.flatMap((rule) => leavesOf(rule.root.condition))) {
      const classes = byProperty.get(comparison.property) ?? new ValueClasses(comparison.property, now);
      byProperty.set(comparison.property, classes);
      classes.comparisons.push(comparison);
      read.add(classes);
    }
    return { properties: [...read], start: new ClassKey(), classes: 0 };
  });

  return ({ device, claimsAccepted }, position) => {
    if (device === UNREGISTERED) return 0;
    const set = sets[position]!;
    let key = set.start.andNumber(claimsAccepted.answer === 'unknown' ? 1 : 0);
    for (const property of set.properties) key = key.andNumber(property.classOf(device));
    return (key.value ??= ++set.classes) as number;
  };
}

/** Whether the tenant accepts the device's word, with the notes of that, and then the device's class. */
export function withDeviceClass(
  start: ClassKey,
  { claimsAccepted }: PresentedDevice,
  inClass: number,
): ClassKey {
  return start.and(claimsAccepted.answer).andAll(claimsAccepted.notes).and(inClass);
}
