import { type Cell, fieldsOf, type Item, SELF } from '../../table/cell';
import { type Compare, type Condition, leavesOf, type Quantify, type Test } from '../condition';
import { ATTRIBUTES_READABLE, DEVICE_FILTER } from '../dialects/device-filter';
import { CO_MANAGEMENT_APP_ID, INTUNE_APP_ID } from '../dialects/shared';
import type { Property } from '../dialects/types';
import { Decider } from '../evaluate/decide';
import { SingleEvaluator } from '../evaluate/single';
import { exportedSubject } from '../evaluate/subject';
import { NO } from '../verdict';
import { type Candidates, scalarCandidates, type Spelling } from './candidates';

/** One thing about an object that can vary, with a value for each way in which the rules can see it. */
export interface Variable extends Candidates<Cell> {
  /** The properties that read it. */
  names: string[];
}

const MOST_CLASSES = 2000;

/** What the gate on extension attributes depends on. */
const GATE_TESTS: Compare[] = Object.entries({
  isCompliant: ['true'],
  trustType: ['serverad'],
  mdmAppId: [INTUNE_APP_ID, CO_MANAGEMENT_APP_ID],
}).map(([name, texts]) => ({
  kind: 'compare',
  property: DEVICE_FILTER.entities[0]!.properties.find((property) => property.name === name)!,
  test: { kind: 'oneOf', texts: new Set(texts) },
  onNull: NO,
}));

export class VariableFinder {
  private readonly decider: Decider;

  constructor(
    private readonly now: number,
    private readonly spell: Spelling,
  ) {
    this.decider = new Decider('devices', now);
  }

  variablesOf(conditions: readonly Condition[]): Variable[] {
    return this.byField(conditions).map((leaves) => {
      const names = [...new Set(leaves.map((leaf) => leaf.property.name))];
      return {
        names,
        ...(leaves[0]!.kind === 'compare'
          ? this.scalars(leaves as Compare[])
          : this.collections(leaves as Quantify[])),
      };
    });
  }

  private byField(conditions: readonly Condition[]): (Compare | Quantify)[][] {
    const groups = new Map<string, (Compare | Quantify)[]>();
    for (const leaf of conditions
      .flatMap(leavesOf)
      .flatMap((found): (Compare | Quantify)[] =>
        found.property === ATTRIBUTES_READABLE ? GATE_TESTS : [found],
      )) {
      const field = leaf.property.fields[0] ?? leaf.property.name;
      groups.set(field, [...(groups.get(field) ?? []), leaf]);
    }
    return [...groups.values()];
  }

  /** One value for each distinct combination of results. */
  private scalars(leaves: readonly Compare[]): Candidates<string | null> {
    const { property } = leaves[0]!;
    if (property.fields.length === 0 && property.read) return { values: [null], exhaustive: true };
    const tests: Test[] = leaves.map((leaf) => leaf.test);
    const { values, exhaustive } = scalarCandidates(property, tests, this.now, this.spell);
    const classes = new Map<string, string | null>();
    for (const value of values) {
      const results = leaves.map((leaf) => this.decider.decide(leaf, value).answer).join();
      if (!classes.has(results)) classes.set(results, value);
    }
    return { values: [...classes.values()], exhaustive };
  }

  /** What a quantifier sees of a collection is which results occur among its items, so lists are grown until no new mix appears. */
  private collections(leaves: readonly Quantify[]): Candidates<Item[]> {
    const items = this.items(leaves);
    const marksOf = (item: Item): number[] => {
      const evaluator = new SingleEvaluator(this.decider, exportedSubject(fieldsOf(item)));
      return leaves.map(({ kind, body }) => {
        const { answer } = evaluator.evaluate(body);
        return answer === 'unknown' ? 1 : (answer === 'yes') === (kind === 'any') ? 2 : 0;
      });
    };
    const kinds = new Map(items.values.toReversed().map((item) => [marksOf(item).join(''), item]));
    const lists = new Map<string, Item[]>([['0'.repeat(leaves.length), []]]);
    for (const [marks, list] of lists) {
      if (lists.size > MOST_CLASSES) return { values: [...lists.values()], exhaustive: false };
      for (const [added, item] of kinds) {
        const grown = [...marks].map((mark, i) => Math.max(Number(mark), Number(added[i]))).join('');
        if (!lists.has(grown)) lists.set(grown, [...list, item]);
      }
    }
    return { values: [...lists.values()], exhaustive: items.exhaustive };
  }

  private items(leaves: readonly Quantify[]): Candidates<Item> {
    const parts = this.byField(leaves.map((leaf) => leaf.body)).map((tests) => {
      const property: Property = tests[0]!.property;
      const field = property.fields[0]!;
      const comparisons = (tests as Compare[]).map((test) => ({
        ...test,
        property: field === SELF ? { ...property, neverNull: true as const } : property,
      }));
      return { field, ...this.scalars(comparisons) };
    });
    let exhaustive = parts.every((part) => part.exhaustive);
    let records: Record<string, string | null>[] = [{}];
    for (const { field, values } of parts) {
      records = records.flatMap((record) => values.map((value) => ({ ...record, [field]: value })));
      if (records.length > MOST_CLASSES) exhaustive = false;
      records = records.slice(0, MOST_CLASSES);
    }
    const plain = leaves[0]!.property.items?.[0]?.name === SELF;
    return { values: records.map((record) => (plain ? (record[SELF] ?? 'Other') : record)), exhaustive };
  }
}
