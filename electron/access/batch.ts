import type { VerdictSet } from '../rules/verdict-set';
import { CLIENT, FLOW, PLATFORM, RISKS } from './conditions/choices';
import type { ConditionModule } from './conditions/criterion';
import { DEVICE } from './conditions/device';
import { IDENTITY } from './conditions/identity';
import { LOCATION } from './conditions/location';
import { TARGET } from './conditions/target';
import { deviceJudge } from './batch-parts/device';
import { identityJudge } from './batch-parts/identity';
import { type Judge, keyedJudge, plainJudge, type Use } from './batch-parts/judge';
import { choiceKey, locationKey } from './batch-parts/keys';
import { Tally } from './batch-parts/tally';
import { targetJudge } from './batch-parts/target';
import type { PolicySet } from './policy-set';
import type { SignIn } from './sign-in';

function judgeFor(module: ConditionModule, uses: readonly Use[], set: PolicySet): Judge {
  const { tenant, policies } = set;
  if (module === IDENTITY) return identityJudge(uses, policies.length, tenant);
  if (module === DEVICE) return deviceJudge(uses);
  if (module === TARGET) return targetJudge(uses, policies.length);
  if (module === LOCATION) return keyedJudge(uses, policies.length, locationKey(tenant));
  if ([CLIENT, PLATFORM, FLOW, ...RISKS].includes(module))
    return keyedJudge(uses, policies.length, choiceKey(module));
  return plainJudge(uses);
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

  constructor(set: PolicySet) {
    this.enabled = new Tally(set.policies.length);
    const usesByModule = new Map<ConditionModule, Use[]>();
    set.policies.forEach(({ enforcement, conditions, policy }, position) => {
      if (enforcement === 'disabled') return this.enabled.limit(position, 'no');
      for (const condition of conditions) {
        if (!usesByModule.has(condition.module)) usesByModule.set(condition.module, []);
        usesByModule.get(condition.module)!.push({ position, policy, condition });
      }
    });
    // These two skip the policies that the others have ruled out.
    const cost = ([module]: [ConditionModule, Use[]]): number => [IDENTITY, DEVICE].indexOf(module);
    this.judges = [...usesByModule]
      .sort((a, b) => cost(a) - cost(b))
      .map(([module, uses]) => judgeFor(module, uses, set));
    this.withFacts = plainJudge([...usesByModule.values()].flat());
  }

  /** Which policies apply, by their position in the set. */
  applies(signIn: SignIn): VerdictSet {
    const tally = this.enabled.copy();
    if (signIn.scenario.facts) this.withFacts(signIn, tally);
    else for (const judge of this.judges) judge(signIn, tally);
    return tally.verdicts();
  }
}
