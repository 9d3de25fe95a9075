import { compileRule, type Rule } from '../../rules/compile';
import { clausesOf, type Condition } from '../../rules/condition';
import { evaluateOne } from '../../rules/evaluate/single';
import { type Subject, UNREGISTERED } from '../../rules/evaluate/subject';
import { assuming, not, type Verdict } from '../../rules/verdict';
import { UNMANAGED_RULE } from '../sign-in/device-states';
import type { SignIn } from '../sign-in/sign-in';

export type FilterMode = 'include' | 'exclude';

/** The device that a sign-in shows, and whether this tenant takes its word for it. */
export type PresentedDevice = Pick<SignIn, 'device' | 'claimsAccepted'>;

export const COMPLIANT_RULE = 'device.isCompliant -eq True';
export const HYBRID_RULE = 'device.trustType -eq "ServerAD"';

const MOST_COMPILED = 2000;
const compiled = new Map<string, Rule>();

export function deviceFilterRule(text: string): Rule {
  if (compiled.size > MOST_COMPILED) compiled.clear();
  let rule = compiled.get(text);
  if (!rule) compiled.set(text, (rule = compileRule('ca', text)));
  return rule;
}

/** What anyone who has a password can register. */
export const UNMANAGED = deviceFilterRule(UNMANAGED_RULE);

/** A guest's device may or may not reach this tenant, so the answer stands only if it is the same without the device. */
export function onDevice(
  { device, claimsAccepted }: PresentedDevice,
  test: (device: Subject) => Verdict,
): Verdict {
  const verdict = test(device);
  const isSettled = claimsAccepted.notes.length === 0 || test(UNREGISTERED).answer === verdict.answer;
  if (isSettled) return verdict;
  return claimsAccepted.answer === 'unknown' ? claimsAccepted : assuming(verdict, 'device-of-member');
}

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
export function filterApplies(matches: Verdict, mode: FilterMode, registered: boolean): Verdict {
  if (mode === 'include') return matches;
  return registered ? not(matches) : assuming(not(matches), 'exclude-unregistered');
}
