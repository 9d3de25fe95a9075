import type { ListColumn } from '../../table/list-column';
import type { Table } from '../../table/table';
import { MISSING } from '../../table/text-column';
import type { Rule } from '../compile';
import type { Compare, Condition, Quantify } from '../condition';
import { NO, YES } from '../verdict';
import { VerdictSet } from '../verdict-set';
import { Decider } from './decide';
import { collectionColumn, missingRows, nullRows, propertyColumn } from './property-columns';
import { MEMBERSHIP_NOT_KNOWN } from './subject';
import { valueRows } from './value-rows';

/** All the objects that a rule runs on. */
export interface Population {
  table: Table;
  /** Which of them are direct members of a group. */
  membersOf?: (groupId: string) => VerdictSet;
  /** Set while somebody types. No text index is then built, since one keystroke would pay for all of it. */
  typing?: boolean;
}

/** Evaluates conditions on every row at once. A comparison is decided once per distinct value. */
export class ColumnEvaluator {
  private readonly known = new Map<Condition, VerdictSet>();
  private readonly size: number;

  constructor(
    private readonly decider: Decider,
    private readonly population: Population,
  ) {
    this.size = population.table.size;
  }

  evaluate(condition: Condition): VerdictSet {
    let result = this.known.get(condition);
    if (!result) this.known.set(condition, (result = this.compute(condition)));
    return result;
  }

  private compute(condition: Condition): VerdictSet {
    switch (condition.kind) {
      case 'compare':
        return this.compare(condition);
      case 'and':
        return this.combine(
          condition.operands.map((operand) => this.evaluate(operand)),
          'and',
        );
      case 'or':
        return this.combine(
          condition.operands.map((operand) => this.evaluate(operand)),
          'or',
        );
      case 'not':
        return this.evaluate(condition.operand).not();
      case 'any':
      case 'all':
        return this.quantify(condition);
      case 'memberOf':
        return this.combine(
          condition.groupIds.map((id) => this.membersOf(id)),
          'or',
        );
      case 'constant':
        return VerdictSet.uniform(this.size, condition.verdict);
      case 'readings':
        return this.evaluate(condition.main).weigh(this.evaluate(condition.other), condition.assumption);
    }
  }

  private combine(sets: readonly VerdictSet[], connective: 'and' | 'or'): VerdictSet {
    if (sets.length === 0)
      return connective === 'and' ? VerdictSet.uniform(this.size, YES) : VerdictSet.none(this.size);
    return sets.reduce((result, set) => result[connective](set));
  }

  private membersOf(groupId: string): VerdictSet {
    return this.population.membersOf?.(groupId) ?? VerdictSet.uniform(this.size, MEMBERSHIP_NOT_KNOWN);
  }

  private compare(comparison: Compare): VerdictSet {
    const column = propertyColumn(this.population.table, comparison.property);
    const parts: VerdictSet[] = [];
    for (const [verdict, rows] of valueRows(
      column.texts,
      comparison.test,
      this.decider,
      this.population.typing,
    ))
      parts.push(VerdictSet.where(rows.copy(), verdict));
    if (column.texts.postings.count(MISSING) > 0)
      parts.push(VerdictSet.where(missingRows(column), this.decider.decide(comparison, undefined)));
    if (comparison.onNull !== NO) parts.push(VerdictSet.where(nullRows(column), comparison.onNull));
    for (const { reading, rows } of column.special)
      parts.push(VerdictSet.where(rows, this.decider.decide(comparison, reading)));
    return this.combine(parts, 'or');
  }

  private quantify({ kind, property, body }: Quantify): VerdictSet {
    const column = collectionColumn(this.population.table, property);
    const elements = { table: column.elements, typing: this.population.typing };
    const items = new ColumnEvaluator(this.decider, elements).evaluate(body);
    const missing = VerdictSet.where(column.present.not(), this.decider.missing(property));
    const some = anyItem(column, kind === 'any' ? items : items.not()).or(missing);
    return kind === 'any' ? some : some.not();
  }
}

/** Joins the verdicts of each row's items with -or. */
function anyItem(column: ListColumn, items: VerdictSet): VerdictSet {
  const yes = column.rowsHolding(items.yes);
  const result = new VerdictSet(yes, column.rowsHolding(items.unknown).minus(yes));
  if (items.notes.size === 0) return result;

  const rowsNeedingNotes = {
    yes: yes.minus(column.rowsHolding(items.plainYes())),
    unknown: result.unknown,
    no: result.no,
  };
  for (const [note, noted] of items.notes) {
    for (const answer of ['yes', 'unknown', 'no'] as const) {
      result.note(
        note,
        column.rowsHolding(noted.and(items.rowsAnswering(answer))).and(rowsNeedingNotes[answer]),
      );
    }
  }
  return result;
}

export function columnEvaluatorFor(rule: Rule, population: Population, now: number): ColumnEvaluator {
  return new ColumnEvaluator(new Decider(rule.entity.target, now), population);
}

export function evaluateAll(rule: Rule, population: Population, now: number): VerdictSet {
  return columnEvaluatorFor(rule, population, now).evaluate(rule.root.condition);
}
