/** Conditional Access reads extension attributes only on some devices. This spells that out as conditions. */
import {
  allOf,
  anyOf,
  type Clause,
  clausesOf,
  type Condition,
  constant,
  negated,
  readings,
} from '../condition';
import { ATTRIBUTES_READABLE } from '../dialects/device-filter';
import { NO, not, unknown, type Verdict, weigh } from '../verdict';

const READABLE: Condition = {
  kind: 'compare',
  property: ATTRIBUTES_READABLE,
  test: { kind: 'oneOf', texts: new Set(['true']) },
  onNull: NO,
};

/** What a comparison gives on an empty value. */
function onNull(condition: Condition): Verdict {
  if (condition.kind === 'compare') return condition.onNull;
  if (condition.kind === 'constant') return condition.verdict;
  if (condition.kind === 'not') return not(onNull(condition.operand));
  if (condition.kind === 'readings')
    return weigh(onNull(condition.main), onNull(condition.other), condition.assumption);
  return unknown('This clause cannot be evaluated.');
}

/** The comparison where the attribute is readable, and its result on null elsewhere. */
export function gateComparison(comparison: Condition): Condition {
  const hidden = onNull(comparison);
  if (hidden.answer === 'no') return allOf(READABLE, comparison);
  if (hidden.answer === 'yes') return anyOf(negated(READABLE), comparison);
  return anyOf(allOf(READABLE, comparison), allOf(negated(READABLE), constant(hidden)));
}

/** Microsoft's table can also be read to say that such a rule never matches where the attributes are hidden. */
export function gateRule(root: Clause, hasNegativeTest: boolean): Clause {
  if (!clausesOf(root).some((clause) => clause.reads.some((property) => property.gated))) return root;
  const assumption = hasNegativeTest ? 'hidden-attribute-negative' : 'hidden-attribute-other-clauses';
  return { ...root, condition: readings(root.condition, allOf(READABLE, root.condition), assumption) };
}
