import type { VerdictSet } from '../../rules/verdict-set';
import type { ConditionModule } from '../policy/conditions/condition';
import { DEVICE } from '../policy/conditions/device';
import { IDENTITY } from '../policy/conditions/identity';
import { LOCATION } from '../policy/conditions/location';
import { TARGET } from '../policy/conditions/target';
import { CHOICES, choicesJudge } from '../batch-parts/choices';
import { deviceJudge } from '../batch-parts/device';
import { identityJudge } from '../batch-parts/identity';
import { type Judge, plainJudge, type Use } from '../batch-parts/judge';
import { locationJudge } from '../batch-parts/location';
import { outcomeJudge } from '../batch-parts/outcome';
import { Tally } from './policy-answers';
import { targetJudge } from '../batch-parts/target';
import type { Outcome, PolicySet } from '../policy/policy-set';
import type { SignIn } from '../sign-in/sign-in';

const SPECIALLY_JUDGED = [...CHOICES, TARGET, LOCATION, IDENTITY, DEVICE];

function judgesOf(uses: readonly Use[], { tenant, policies: { length } }: PolicySet): Judge[] {
  const using = (modules: readonly ConditionModule[], make: (some: Use[]) => Judge): Judge[] => {
    const some = uses.filter(({ condition }) => modules.includes(condition.module));
    return some.length > 0 ? [make(some)] : [];
  };
  const others = uses
    .map(({ condition }) => condition.module)
    .filter((one) => !SPECIALLY_JUDGED.includes(one));
  return [
    ...using(CHOICES, (some) => choicesJudge(some, length)),
    ...using([TARGET], (some) => targetJudge(some, length)),
    ...using([LOCATION], (some) => locationJudge(some, length, tenant)),
    // These skip the policies that the others have ruled out.
    ...using(others, plainJudge),
    ...using([IDENTITY], (some) => identityJudge(some, length, tenant)),
    ...using([DEVICE], deviceJudge),
  ];
}

/**
 * Judges many sign-ins against one set of policies, giving answers without notes. Each kind of
 * condition is judged for all policies at once, and reuses what it found for like sign-ins.
 */
export class Batch {
  private readonly enabled: Tally;
  private readonly judges: Judge[];
  /** A stated fact may overrule any criterion, so nothing is reused for a sign-in that has one. */
  private readonly withFacts: Judge;
  private readonly outcomeOf: ReturnType<typeof outcomeJudge>;

  constructor(set: PolicySet) {
    this.enabled = new Tally(set.policies.length);
    const uses = set.policies.flatMap(({ enforcement, conditions, policy }, position) => {
      if (enforcement !== 'disabled') return conditions.map((condition) => ({ position, policy, condition }));
      this.enabled.limit(position, 'no');
      return [];
    });
    this.judges = judgesOf(uses, set);
    this.withFacts = plainJudge(uses);
    this.outcomeOf = outcomeJudge(set.policies);
  }

  /** Which policies apply, by their position in the set. */
  applies(signIn: SignIn): VerdictSet {
    return this.tally(signIn).verdicts();
  }

  /** The same, and what comes of the sign-in. */
  decide(signIn: SignIn): { applies: Tally; outcome: Outcome } {
    const applies = this.tally(signIn);
    return { applies, outcome: this.outcomeOf(signIn, applies) };
  }

  /** The same answers as `applies`, in the form that is quickest to make. */
  tally(signIn: SignIn): Tally {
    const tally = this.enabled.copy();
    if (signIn.scenario.facts) this.withFacts(signIn, tally);
    else for (const judge of this.judges) judge(signIn, tally);
    return tally;
  }
}
