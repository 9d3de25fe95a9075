import { Bitset } from '../table/bitset';
import { VerdictSet } from '../rules/verdict-set';
import { appliesTo, type PolicySet } from './policy-set';
import type { SignIn } from './sign-in';

/** Judges many sign-ins against one set of policies. */
export class Batch {
  constructor(private readonly set: PolicySet) {}

  /** Which policies apply, by their position in the set. */
  applies(signIn: SignIn): VerdictSet {
    const { policies } = this.set;
    const answers = { yes: new Bitset(policies.length), unknown: new Bitset(policies.length), no: undefined };
    policies.forEach((compiled, index) => answers[appliesTo(compiled, signIn).answer]?.add(index));
    return new VerdictSet(answers.yes, answers.unknown);
  }
}
