/**
 * Judges one sign-in after another against some policies. A condition's verdict and a grant's demand, notes
 * included, come from the ordinary test on the first sign-in of their class that needs them.
 */
import { grouped } from '../../grouped';
import { remembered } from '../../remembered';
import { and, NO, not, or, type Verdict } from '../../rules/verdict';
import type { Tenant } from '../../tenant/tenant';
import type { SignIn } from '../sign-in/sign-in';
import { selectionsOf } from './conditions';
import {
  type Classifier,
  conditionHolds,
  contentOf,
  type Criterion,
  type Definition,
  type PolicyCondition,
} from './conditions/condition';
import { type Demand, demandClassifier, demandOf } from './demands';
import { oncePerClass } from './per-class';
import { appliesTo, type CompiledPolicy, type ConditionTest } from './policy';

/** What is known for one class of sign-ins, by the number of the condition or grant. */
type Known<T> = (T | undefined)[];

/** Tests one policy's condition. It is given what is known of each kind of condition. */
type Test = (signIn: SignIn, known: readonly Known<Verdict>[]) => Verdict;

/** Counts from 0, and gives equal keys the same number. */
function numbering<Key>(): (key: Key) => number {
  const numbers = new Map<Key, number>();
  return (key) => remembered(numbers, key, () => numbers.size);
}

/** Undefined where nearly every sign-in is a class of its own. */
function classifierOf(
  definition: Definition,
  policies: readonly CompiledPolicy[],
  tenant: Tenant,
): Classifier<SignIn> | undefined {
  const own = definition.classify?.(selectionsOf(policies, definition), tenant);
  if (!own) return { classOf: (signIn, start) => start.and(definition.inputOf(signIn)) };
  const forAll = 'classesOf' in own ? own.forAll : own;
  return forAll && { classOf: (signIn, start) => forAll.classOf(signIn.inputFor(definition), start) };
}

/** Makes the tests for one kind of condition. Conditions that are set alike share their verdict. */
function testsFor(kind: number, hasClasses: boolean): (condition: PolicyCondition) => Test {
  const numberOf = numbering<string>();
  const shared = (condition: PolicyCondition): Test => {
    const number = numberOf(contentOf(condition));
    return (signIn, known) => (known[kind]![number] ??= conditionHolds(condition, signIn));
  };
  return (condition) => {
    const { definition, include, exclude } = condition;
    if (hasClasses || definition.combine) return shared(condition);
    // Policies often name the same thirty roles beside a group of their own, so each kind is shared apart.
    const anyOf = (criteria: Criterion[]): Test => {
      const parts = grouped(criteria, (one) => one.kind).map((alike) =>
        shared({ definition, include: alike, exclude: [] }),
      );
      return (signIn, known) => {
        let any = NO;
        for (const part of parts) any = or(any, part(signIn, known));
        return any;
      };
    };
    const [isIncluded, isExcluded] = [anyOf(include), anyOf(exclude)];
    return (signIn, known) => {
      const included = isIncluded(signIn, known);
      return included === NO ? NO : and(included, not(isExcluded(signIn, known)));
    };
  };
}

export class KnownVerdicts {
  private readonly verdictsByKind: ((signIn: SignIn) => Known<Verdict>)[];
  private readonly tests: Test[][];
  private readonly demandsFor: (signIn: SignIn) => Known<Demand>;
  private readonly grantNumbers: number[];

  constructor(
    tenant: Tenant,
    private readonly policies: readonly CompiledPolicy[],
  ) {
    const definitions = [
      ...new Set(policies.flatMap(({ conditions }) => conditions.map(({ definition }) => definition))),
    ];
    const classifiers = definitions.map((definition) => classifierOf(definition, policies, tenant));
    this.verdictsByKind = classifiers.map((classifier) =>
      classifier ? oncePerClass(classifier, () => []) : () => [],
    );
    const makers = classifiers.map((classifier, kind) => testsFor(kind, classifier !== undefined));
    this.tests = policies.map(({ conditions }) =>
      conditions.map((condition) => makers[definitions.indexOf(condition.definition)]!(condition)),
    );

    const grants = policies.map(({ grant }) => grant);
    this.demandsFor = oncePerClass(demandClassifier(grants, tenant), () => []);
    this.grantNumbers = grants.map((grant) => JSON.stringify(grant)).map(numbering());
  }

  /** Whether each policy applies. */
  applies(signIn: SignIn): Verdict[] {
    const known = this.verdictsByKind.map((verdictsFor) => verdictsFor(signIn));
    let tests: Test[] = [];
    const holds: ConditionTest = (_condition, _signIn, index) => tests[index]!(signIn, known);
    return this.policies.map((policy, position) => {
      tests = this.tests[position]!;
      return appliesTo(policy, signIn, holds);
    });
  }

  /** What each policy asks if it applies. */
  demands(signIn: SignIn): Demand[] {
    const known = this.demandsFor(signIn);
    return this.policies.map(
      ({ grant }, position) => (known[this.grantNumbers[position]!] ??= demandOf(grant, signIn)),
    );
  }
}
