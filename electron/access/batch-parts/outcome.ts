/** Grant controls read little of a sign-in, so what each policy would demand is worked out once for like sign-ins. */
import { leavesOf } from '../../rules/condition';
import { UNREGISTERED } from '../../rules/evaluate/subject';
import { YES } from '../../rules/verdict';
import { Bitset } from '../../table/bitset';
import { COMPLIANT_RULE, deviceFilterRule, HYBRID_RULE } from '../policy/conditions/device';
import { type Level, MET, PROMPT, UNMET } from '../policy/grant';
import {
  type CompiledPolicy,
  contribution,
  demandsOfAll,
  type Outcome,
  OUTCOMES,
} from '../policy/policy-set';
import type { SignIn } from '../sign-in/sign-in';
import { byKey } from '../bulk/key';
import type { Tally } from '../bulk/policy-answers';
import { ValueClasses } from './value-classes';

/** The policies that demand a level if they apply: for certain, and at worst. */
interface Demanding {
  level: Level;
  surely: Bitset;
  possibly: Bitset;
}

export function outcomeJudge(
  policies: readonly CompiledPolicy[],
): (signIn: SignIn, applies: Tally) => Outcome {
  const demandsOf = demandsOfAll(policies);
  const demanding = (signIn: SignIn): Demanding[] => {
    const parts = demandsOf(signIn).map((demand, position) =>
      contribution({ compiled: policies[position]!, applies: YES, demand }),
    );
    const at = (level: Level, side: 'best' | 'worst'): Bitset =>
      Bitset.of(
        parts.length,
        [...parts.keys()].filter((position) => parts[position]![side] === level),
      );
    return ([UNMET, PROMPT] as const).map((level) => ({
      level,
      surely: at(level, 'best'),
      possibly: at(level, 'worst'),
    }));
  };

  const [compliance, joinType] = [COMPLIANT_RULE, HYBRID_RULE].map((text) => {
    const comparisons = leavesOf(deviceFilterRule(text).root.condition);
    return new ValueClasses(comparisons[0]!.property, comparisons);
  }) as [ValueClasses, ValueClasses];
  // All that a control reads of a sign-in. A control that comes to read more must be followed here.
  const demandingByKey = byKey((signIn, start) => {
    const { client, platform, guestType, methods } = signIn.scenario;
    const { kinds, likeliest } = signIn.userKinds;
    const user = start.and(signIn.identity).and(guestType).and(likeliest).andAll(kinds);
    const key = user.andAll(methods).and(signIn.claimsAccepted.answer).and(client).and(platform);
    return signIn.device === UNREGISTERED
      ? key
      : key.and(compliance.classOf(signIn)).and(joinType.classOf(signIn));
  }, demanding);

  return (signIn, applies) => {
    const levels = (signIn.scenario.facts ? demanding : demandingByKey)(signIn);
    const best = levels.find(({ surely }) => applies.someSure(surely))?.level ?? MET;
    const worst = levels.find(({ possibly }) => applies.somePossible(possibly))?.level ?? MET;
    return best === worst ? OUTCOMES[best] : 'unknown';
  };
}
