import type { Rule } from '../rules/compile';
import { clausesOf, leavesOf } from '../rules/condition';
import { ATTRIBUTES_READABLE, GATE_PROPERTIES } from '../rules/dialects/device-filter';
import { isAssumed, type Property } from '../rules/dialects/types';
import { ASSUMPTIONS } from '../rules/assumptions';
import { evaluateOne } from '../rules/evaluate/single';
import { type Subject, UNREGISTERED } from '../rules/evaluate/subject';
import { groupsIn, witnessSubject } from '../rules/solve/search';
import { type Cell, isList } from '../table/cell';
import { isoOf, type ObjectCase, type Values } from './format';

/** Of a list of records, only the fields that the rule tests, and each result once. */
function trimmed(rule: Rule, property: Property, cell: Cell): Cell {
  if (!isList(cell)) return cell;
  const bodies = leavesOf(rule.root.condition).flatMap((leaf) =>
    leaf.kind !== 'compare' && leaf.property === property ? leavesOf(leaf.body) : [],
  );
  const fields = new Set(bodies.map((leaf) => leaf.property.fields[0]));
  const items = cell.map((item) =>
    typeof item === 'string'
      ? item
      : Object.fromEntries(Object.entries(item).filter(([field]) => fields.has(field))),
  );
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** The values that a rule reads of an object, and no others. */
export function valuesRead(rule: Rule, subject: Subject): Values {
  const read = clausesOf(rule.root).flatMap(({ reads }) => reads);
  const gated = read.some((property) => property.gated);
  const cellOf = (property: Property, of = subject): Cell => {
    const reading = of.read(property);
    return isAssumed(reading) ? (ASSUMPTIONS[reading.assumption].open ? undefined : reading.value) : reading;
  };
  const entries = [...read, ...(gated ? GATE_PROPERTIES : [])].map(
    (property) => [property.name, trimmed(rule, property, cellOf(property))] as const,
  );
  const values = Object.fromEntries(entries.filter(([, cell]) => cell !== undefined)) as Values;

  // An Intune record can make the attributes readable where the device's own fields do not show it.
  if (gated && cellOf(ATTRIBUTES_READABLE) !== cellOf(ATTRIBUTES_READABLE, witnessSubject(values)))
    values[ATTRIBUTES_READABLE.name] = cellOf(ATTRIBUTES_READABLE) as string;
  const memberships = groupsIn(rule.root.condition).map((id) => ({
    id,
    answer: subject.memberOf(id).answer,
  }));
  const held = memberships.filter(({ answer }) => answer === 'yes').map(({ id }) => id);
  if (held.length > 0 || (memberships.length > 0 && memberships.every(({ answer }) => answer === 'no')))
    values['memberOf'] = held;
  return values;
}

export function usesNow(rule: Rule): boolean {
  return leavesOf(rule.root.condition).some(
    (leaf) => leaf.kind === 'compare' && leaf.test.kind === 'date' && leaf.test.relative,
  );
}

/** A case that expects what the rule gives today, and repeats anywhere. */
export function captureObject(
  rule: Rule,
  subject: Subject,
  now: number,
  name: string,
  object?: string,
): ObjectCase {
  if (subject === UNREGISTERED)
    return { name, expect: evaluateOne(rule, subject, now).answer, unregistered: true };
  const values = valuesRead(rule, subject);
  return {
    name,
    expect: evaluateOne(rule, witnessSubject(values), now).answer,
    object,
    now: usesNow(rule) ? isoOf(now) : undefined,
    values,
  };
}
