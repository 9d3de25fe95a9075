import type { Rule } from '../../rules/compile';
import { type Condition, clausesOf } from '../../rules/condition';
import { evaluateOne } from '../../rules/evaluate/single';
import { type Subject, UNREGISTERED } from '../../rules/evaluate/subject';
import { assuming, not, type Verdict } from '../../rules/verdict';

export type FilterMode = 'include' | 'exclude';

function isNegative(condition: Condition): boolean {
  return (
    condition.kind === 'not' ||
    condition.kind === 'all' ||
    (condition.kind === 'or' && condition.operands[0]?.kind === 'not')
  );
}

function mixesOperators(rule: Rule): boolean {
  const tests = clausesOf(rule.root).filter((clause) => clause.kind === 'test');
  const plain = (condition: Condition): Condition =>
    condition.kind === 'readings' ? plain(condition.main) : condition;
  return new Set(tests.map((test) => isNegative(plain(test.condition)))).size > 1;
}

/** Step one: whether the rule matches the device. */
export function filterMatches(rule: Rule, device: Subject, now: number): Verdict {
  const verdict = evaluateOne(rule, device, now);
  return device === UNREGISTERED && mixesOperators(rule)
    ? assuming(verdict, 'mixed-rule-unregistered')
    : verdict;
}

/** Step two: whether the policy's device condition holds. */
export function conditionHolds(matches: Verdict, mode: FilterMode, registered: boolean): Verdict {
  if (mode === 'include') return matches;
  return registered ? not(matches) : assuming(not(matches), 'exclude-unregistered');
}
