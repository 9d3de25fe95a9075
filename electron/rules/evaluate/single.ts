import { itemsOf } from '../../table/build';
import { fieldsOf, type Item } from '../../table/cell';
import type { Rule } from '../compile';
import type { Condition, Quantify } from '../condition';
import { isAssumed } from '../dialects/types';
import { and, every, NO, not, or, some, type Verdict, weigh, YES } from '../verdict';
import { Decider } from './decide';
import { exportedSubject, type Subject } from './subject';

/** Evaluates conditions on one object, remembering each so that an explanation costs no second run. */
export class SingleEvaluator {
  private readonly known = new Map<Condition, Verdict>();

  constructor(
    private readonly decider: Decider,
    private readonly subject: Subject,
  ) {}

  evaluate(condition: Condition): Verdict {
    let verdict = this.known.get(condition);
    if (!verdict) this.known.set(condition, (verdict = this.compute(condition)));
    return verdict;
  }

  evaluateItem(body: Condition, item: Item): Verdict {
    return new SingleEvaluator(this.decider, exportedSubject(fieldsOf(item))).evaluate(body);
  }

  private compute(condition: Condition): Verdict {
    switch (condition.kind) {
      case 'compare':
        return this.decider.decide(condition, this.subject.read(condition.property));
      case 'and':
        return this.join(condition.operands, and, NO);
      case 'or':
        return this.join(condition.operands, or, YES);
      case 'not':
        return not(this.evaluate(condition.operand));
      case 'any':
      case 'all':
        return this.quantify(condition);
      case 'memberOf':
        return some(condition.groupIds.map((id) => this.subject.memberOf(id)));
      case 'constant':
        return condition.verdict;
      case 'readings':
        return weigh(this.evaluate(condition.main), this.evaluate(condition.other), condition.assumption);
    }
  }

  /** It stops at a verdict that settles the result and rests on nothing. */
  private join(operands: readonly Condition[], combine: typeof and, settling: Verdict): Verdict {
    let joined = not(settling);
    for (let i = 0; i < operands.length && joined !== settling; i++)
      joined = combine(joined, this.evaluate(operands[i]!));
    return joined;
  }

  private quantify({ kind, property, body }: Quantify): Verdict {
    const reading = this.subject.read(property);
    if (reading === undefined || isAssumed(reading)) return this.decider.missing(property);
    const verdicts = itemsOf(reading).map((item) => this.evaluateItem(body, item));
    return kind === 'any' ? some(verdicts) : every(verdicts);
  }
}

export function evaluatorFor(rule: Rule, subject: Subject, now: number): SingleEvaluator {
  return new SingleEvaluator(new Decider(rule.entity.target, now), subject);
}

export function evaluateOne(rule: Rule, subject: Subject, now: number): Verdict {
  return evaluatorFor(rule, subject, now).evaluate(rule.root.condition);
}
