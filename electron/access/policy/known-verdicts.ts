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
  anyMatches,
  type Classifier,
  conditionHolds,
  contentOf,
  type Criterion,
  type Definition,
  type PolicyCondition,
} from './conditions/condition';
import { type Demand, demandClassifier, demandsOfAll } from './demands';
import { oncePerClass } from './per-class';
import { appliesTo, type CompiledPolicy, type ConditionTest } from './policy';

const MOST_CLASSES = 5000;

function classifierOf(
  definition: Definition,
  policies: readonly CompiledPolicy[],
  tenant: Tenant,
): Classifier<SignIn> {
  const own = definition.classify?.(selectionsOf(policies, definition), tenant);
  if (!own) return { classOf: (signIn, start) => start.and(definition.inputOf(signIn)) };
  const forAll = 'classesOf' in own ? own.forAll : own;
  return { classOf: (signIn, start) => forAll.classOf(signIn.inputFor(definition), start) };
}

/** Criteria of one kind. Policies often name the same thirty roles beside a group of their own. */
interface Part {
  number: number;
  criteria: Criterion[];
}

/** A policy's condition. Conditions, and parts, that are set alike have the same number. */
interface Numbered {
  known: KnownOfCondition;
  number: number;
  include: Part[];
  exclude: Part[];
}

/** The verdicts for one kind of condition. */
class KnownOfCondition {
  private readonly numbers = new Map<string, number>();
  private readonly verdictsFor: (signIn: SignIn) => (Verdict | undefined)[];
  /** By number, for the class of the sign-in in hand. */
  private verdicts: (Verdict | undefined)[] = [];

  constructor(
    private readonly definition: Definition,
    classifier: Classifier<SignIn>,
  ) {
    this.verdictsFor = oncePerClass(classifier, () => new Array<Verdict>(this.numbers.size), MOST_CLASSES);
  }

  add(condition: PolicyCondition): Numbered {
    const partsOf = (all: Criterion[]): Part[] =>
      grouped(all, ({ kind }) => kind).map((criteria) => ({
        criteria,
        number: this.numberOf(JSON.stringify(criteria)),
      }));
    const number = this.numberOf(contentOf(condition));
    return { known: this, number, include: partsOf(condition.include), exclude: partsOf(condition.exclude) };
  }

  turnTo(signIn: SignIn): void {
    this.verdicts = this.verdictsFor(signIn);
  }

  holds(condition: PolicyCondition, numbered: Numbered, signIn: SignIn): Verdict {
    // A condition that is tested on several resources is more than its parts.
    return (this.verdicts[numbered.number] ??= this.definition.combine
      ? conditionHolds(condition, signIn)
      : this.selects(numbered, signIn));
  }

  private numberOf(content: string): number {
    return remembered(this.numbers, content, () => this.numbers.size);
  }

  private selects({ include, exclude }: Numbered, signIn: SignIn): Verdict {
    const included = this.anyOf(include, signIn);
    return included === NO ? NO : and(included, not(this.anyOf(exclude, signIn)));
  }

  private anyOf(parts: readonly Part[], signIn: SignIn): Verdict {
    let any = NO;
    for (const { number, criteria } of parts)
      any = or(any, (this.verdicts[number] ??= anyMatches(this.definition, criteria, signIn)));
    return any;
  }
}

export class KnownVerdicts {
  private readonly ofConditions: KnownOfCondition[];
  private readonly conditionsByPolicy: Numbered[][];
  /** What each policy asks if it applies. */
  readonly demands: (signIn: SignIn) => readonly Demand[];

  constructor(
    tenant: Tenant,
    private readonly policies: readonly CompiledPolicy[],
  ) {
    const byDefinition = new Map<Definition, KnownOfCondition>();
    const knownOf = (definition: Definition): KnownOfCondition =>
      remembered(
        byDefinition,
        definition,
        () => new KnownOfCondition(definition, classifierOf(definition, policies, tenant)),
      );
    this.conditionsByPolicy = policies.map(({ conditions }) =>
      conditions.map((one) => knownOf(one.definition).add(one)),
    );
    this.ofConditions = [...byDefinition.values()];

    const grants = policies.map(({ grant }) => grant);
    this.demands = oncePerClass(demandClassifier(grants, tenant), demandsOfAll(grants), MOST_CLASSES);
  }

  /** Whether each policy applies. */
  applies(signIn: SignIn): Verdict[] {
    for (const known of this.ofConditions) known.turnTo(signIn);
    let numbered: Numbered[] = [];
    const holds: ConditionTest = (condition, _, index) =>
      numbered[index]!.known.holds(condition, numbered[index]!, signIn);
    return this.policies.map((policy, position) => {
      numbered = this.conditionsByPolicy[position]!;
      return appliesTo(policy, signIn, holds);
    });
  }
}
