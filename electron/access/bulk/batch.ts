import { grouped } from '../../grouped';
import { Bitset, lowestBit } from '../../table/bitset';
import type { ClassKey } from '../policy/conditions/class-key';
import {
  type Classifier,
  type ClassifierForEach,
  conditionHolds,
  contentOf,
  type Definition,
  type PolicyCondition,
  type Selection,
} from '../policy/conditions/condition';
import { demandClassifier, demandsOfAll } from '../policy/demands';
import { CLICK, type Effort, NO_WAY, NOTHING, type Range, SECOND_FACTOR } from '../policy/outcome';
import { oncePerClass } from '../policy/per-class';
import { isOff } from '../policy/policy';
import type { PolicySet } from '../policy/policy-set';
import type { SignIn } from '../sign-in/sign-in';
import { PolicyAnswers } from './policy-answers';

/** One condition of the policy at a position. */
interface Placed {
  position: number;
  condition: PolicyCondition;
}

/** Lowers the policies' answers by what one kind of condition says of a sign-in. */
type Step = (signIn: SignIn, answers: PolicyAnswers) => void;

/** The policies that ask this much if they apply: for certain, and at worst. */
interface Asking {
  effort: Effort;
  surely: Bitset;
  possibly: Bitset;
}

/** For conditions whose classes hold for all policies together. */
function stepForAll(classifier: Classifier<SignIn>, all: Placed[], size: number): Step {
  const alike = grouped(all, ({ condition }) => contentOf(condition));
  const answersFor = oncePerClass(classifier, (signIn) => {
    const answers = new PolicyAnswers(size);
    for (const same of alike) {
      const { answer } = conditionHolds(same[0].condition, signIn);
      for (const { position } of same) answers.limit(position, answer);
    }
    return answers;
  });
  return (signIn, answers) => answers.limitBy(answersFor(signIn));
}

/** Conditions whose inputs are a few words each make few classes even together, so they share a step. */
function stepForWords(all: Placed[], size: number): Step {
  const definitions = [...new Set(all.map(({ condition }) => condition.definition))];
  const classOf = (signIn: SignIn, start: ClassKey): ClassKey => {
    let key = start;
    for (const definition of definitions) key = key.and(definition.inputOf(signIn));
    return key;
  };
  return stepForAll({ classOf }, all, size);
}

/** For a condition that has classes for each policy. It skips those that are already ruled out. */
function stepForEach(
  definition: Definition,
  classifier: ClassifierForEach<unknown>,
  all: Placed[],
  size: number,
): Step {
  const { words: using } = Bitset.of(
    size,
    all.map(({ position }) => position),
  );
  const conditionAt = new Map(all.map(({ position, condition }) => [position, condition]));
  const byClass: { tested: Int32Array; answers: PolicyAnswers }[] = [];
  const test = (word: number, policies: number, signIn: SignIn, answers: PolicyAnswers): void => {
    for (let left = policies; left !== 0; left &= left - 1) {
      const position = 32 * word + lowestBit(left);
      answers.limit(position, conditionHolds(conditionAt.get(position)!, signIn).answer);
    }
  };

  return (signIn, answers) => {
    const limitByClass = (inClass: number, word: number, policies: number): void => {
      const known = (byClass[inClass] ??= {
        tested: new Int32Array(using.length),
        answers: new PolicyAnswers(size),
      });
      const untested = policies & ~known.tested[word]!;
      if (untested !== 0) test(word, untested, signIn, known.answers);
      known.tested[word]! |= untested;
      answers.limitSomeBy(known.answers, word, policies);
    };
    const sort = signIn.scenario.facts ? undefined : classifier.classesOf(definition.inputOf(signIn));
    for (let word = 0; word < using.length; word++) {
      const open = using[word]! & answers.openIn(word);
      if (sort) sort(word, open, limitByClass);
      else test(word, open, signIn, answers);
    }
  };
}

function stepsOf({ tenant, policies }: PolicySet): Step[] {
  const placed = policies.flatMap(({ enforcement, conditions }, position) =>
    enforcement === 'disabled' ? [] : conditions.map((condition) => ({ position, condition })),
  );
  const size = policies.length;
  const first = [
    stepForWords(
      placed.filter(({ condition }) => !condition.definition.classify),
      size,
    ),
  ];
  const last: Step[] = [];
  for (const all of grouped(placed, ({ condition }) => condition.definition)) {
    const { definition } = all[0].condition;
    const selections = policies.map((): Selection => ({ include: [], exclude: [] }));
    for (const { position, condition } of all) selections[position] = condition;
    const classifier = definition.classify?.(selections, tenant);
    if (!classifier) continue;
    if ('classesOf' in classifier) last.push(stepForEach(definition, classifier, all, size));
    else
      first.push(
        stepForAll(
          { classOf: (signIn, start) => classifier.classOf(definition.inputOf(signIn), start) },
          all,
          size,
        ),
      );
  }
  return [...first, ...last];
}

function askingOf({ tenant, policies }: PolicySet): (signIn: SignIn) => Asking[] {
  const grants = policies.map(({ grant }) => grant);
  const demandsOf = demandsOfAll(grants);
  const enforced = policies.flatMap((policy, position) => (isOff(policy) ? [] : position));
  return oncePerClass(demandClassifier(grants, tenant), (signIn) => {
    const demands = demandsOf(signIn);
    const asking = (effort: Effort, end: keyof Range): Bitset =>
      Bitset.of(
        policies.length,
        enforced.filter((position) => demands[position]?.[end] === effort),
      );
    return ([NO_WAY, SECOND_FACTOR, CLICK] as const).map((effort) => ({
      effort,
      surely: asking(effort, 'best'),
      possibly: asking(effort, 'worst'),
    }));
  });
}

/**
 * Judges many sign-ins against one set of policies, and gives answers without notes. Every answer
 * comes from the ordinary test, on the first sign-in of its class.
 */
export class Batch {
  private readonly byState: PolicyAnswers;
  private readonly steps: Step[];
  private readonly askingFor: (signIn: SignIn) => Asking[];

  constructor(private readonly set: PolicySet) {
    this.byState = new PolicyAnswers(set.policies.length);
    for (const [position, { enforcement }] of set.policies.entries()) {
      if (enforcement === 'disabled') this.byState.limit(position, 'no');
      if (enforcement === 'unknown') this.byState.limit(position, 'unknown');
    }
    this.steps = stepsOf(set);
    this.askingFor = askingOf(set);
  }

  /** Which policies apply, by their position in the set. */
  applies(signIn: SignIn): PolicyAnswers {
    const answers = this.byState.copy();
    for (const step of this.steps) step(signIn, answers);
    return answers;
  }

  /** The same, and what it takes to get in. */
  decide(signIn: SignIn): { applies: PolicyAnswers; range: Range; rangeByThese: Range } {
    const applies = this.applies(signIn);
    const asking = this.askingFor(signIn);
    const best = asking.find(({ surely }) => applies.someAreYes(surely))?.effort ?? NOTHING;
    const worst = asking.find(({ possibly }) => applies.someMayBeYes(possibly))?.effort ?? NOTHING;
    const rangeByThese = { best, worst };
    return { applies, range: this.set.allowingForMissing(rangeByThese), rangeByThese };
  }
}
