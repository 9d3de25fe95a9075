import { isList, type Item, type Row } from '../table/cell';
import type { Rule } from './compile';
import { type Clause, type Condition, leavesOf } from './condition';
import type { Range } from './diagnostic';
import { ATTRIBUTES_READABLE } from './dialects/device-filter';
import { isAssumed, type Property } from './dialects/types';
import { evaluatorFor, type SingleEvaluator } from './evaluate/single';
import type { Subject } from './evaluate/subject';
import { describePlanId, planWithId } from './service-plans';
import type { Answer, Note } from './verdict';

export interface ValueRead {
  /** The property read, or a service plan's id that the clause names. */
  property: string;
  type: Property['type'];
  /** The value in words, such as `"Sales"`, `empty` or `not in the export`. */
  shown: string;
  missing: boolean;
  /** For a collection: each item, with the result of the test on it. */
  items?: { shown: string; answer: Answer }[];
}

/** One object's result, clause by clause. */
export interface Explanation extends Range {
  kind: Clause['kind'];
  text: string;
  answer: Answer;
  notes: readonly Note[];
  values: ValueRead[];
  children: Explanation[];
}

const HIDDEN =
  'but Conditional Access cannot read it, because the device is not managed by Intune, compliant or hybrid joined';

export function explain(rule: Rule, subject: Subject, now: number): Explanation {
  const evaluator = evaluatorFor(rule, subject, now);
  const unfold = (clause: Clause): Explanation => ({
    kind: clause.kind,
    start: clause.start,
    end: clause.end,
    text: rule.text.slice(clause.start, clause.end),
    ...evaluator.evaluate(clause.condition),
    values: [
      ...clause.reads.map((property) => valueRead(clause, property, subject, evaluator)),
      ...(clause.kind === 'test' ? plansIn(clause.condition) : []),
    ],
    children: clause.children.map(unfold),
  });
  return unfold(rule.root);
}

export function showItem(item: Item): string {
  return typeof item === 'string' ? item : Object.values(item).filter(Boolean).join(' · ');
}

/** An item, with the name of a service plan after its id. */
function nameItem(item: Item): string {
  const plan = typeof item === 'string' ? undefined : planWithId(item['servicePlanId'] ?? '');
  return plan ? `${showItem(item)} · ${plan.name}` : showItem(item);
}

function plansIn(condition: Condition): ValueRead[] {
  const tests = leavesOf(condition).flatMap((leaf) => (leaf.kind === 'compare' ? [] : leavesOf(leaf.body)));
  const ids = tests.flatMap((leaf) =>
    leaf.kind === 'compare' && leaf.property.format === 'servicePlanId' && leaf.test.kind === 'oneOf'
      ? [...leaf.test.texts]
      : [],
  );
  return [...new Set(ids)].flatMap((id): ValueRead | [] => {
    const shown = describePlanId(id);
    return shown ? { property: id, type: 'text', shown, missing: false } : [];
  });
}

/** "model = T14, isCompliant = true". */
export function valuesText(values: Readonly<Row>): string {
  const shown = Object.entries(values).flatMap(([name, cell]) =>
    cell === undefined ? [] : `${name} = ${isList(cell) ? `[${cell.map(nameItem).join(', ')}]` : cell}`,
  );
  return shown.join(', ');
}

function valueRead(
  clause: Clause,
  property: Property,
  subject: Subject,
  evaluator: SingleEvaluator,
): ValueRead {
  const reading = subject.read(property);
  const cell = isAssumed(reading) ? reading.value : reading;
  const base = { property: property.name, type: property.type, missing: cell === undefined };
  if (cell === undefined) return { ...base, shown: 'not in the export' };
  if (cell === null || (isList(cell) && cell.length === 0)) return { ...base, shown: 'empty' };

  if (isList(cell)) {
    const body = leavesOf(clause.condition).find((leaf) => leaf.kind !== 'compare')?.body;
    const items = cell.map((item) => ({
      shown: nameItem(item),
      answer: body ? evaluator.evaluateItem(body, item).answer : 'unknown',
    }));
    return { ...base, shown: cell.length === 1 ? '1 item' : `${cell.length} items`, items };
  }
  const shown = property.type === 'boolean' ? cell : `"${cell}"`;
  const hidden = property.gated && subject.read(ATTRIBUTES_READABLE) === 'false';
  return { ...base, shown: hidden ? `${shown}, ${HIDDEN}` : shown };
}
