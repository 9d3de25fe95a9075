import { type Cell, fieldsOf, type Item, SELF } from '../../table/cell';
import { type Compare, type Condition, leavesOf, type Quantify } from '../condition';
import { ATTRIBUTES_READABLE, GATE_PROPERTIES } from '../dialects/device-filter';
import { CO_MANAGEMENT_APP_ID, INTUNE_APP_ID } from '../dialects/shared';
import { Decider } from '../evaluate/decide';
import { SingleEvaluator } from '../evaluate/single';
import { exportedSubject, isFixed } from '../evaluate/subject';
import { NO } from '../verdict';
import { type Candidates, scalarCandidates, type Spelling } from './candidates';

/** One thing about an object that can vary, with a value for each way in which the rules can see it. */
export interface Variable extends Candidates<Cell> {
  /** The properties that read it. */
  names: string[];
}

const MOST_CLASSES = 2000;

type Leaf = Compare | Quantify;
/** The tests that read one field. */
type Leaves<T extends Leaf = Leaf> = [T, ...T[]];

/** The values that make extension attributes readable. */
const OPENS_GATE: Record<string, string[]> = {
  isCompliant: ['true'],
  trustType: ['serverad'],
  mdmAppId: [INTUNE_APP_ID, CO_MANAGEMENT_APP_ID],
};

const GATE_TESTS = Object.entries(OPENS_GATE).flatMap(([name, texts]) =>
  GATE_PROPERTIES.filter((property) => property.name === name).map((property): Compare => ({
    kind: 'compare',
    property,
    test: { kind: 'oneOf', texts: new Set(texts) },
    onNull: NO,
  })),
);

/** How far an item settles a quantifier: one that passes decides -any, and one that fails decides -all. */
const [LEAVES_OPEN, MAY_DECIDE, DECIDES] = [0, 1, 2];

function fieldOf({ property }: Leaf): string {
  return property.fields[0] ?? property.name;
}

function byField(conditions: readonly Condition[]): Leaves[] {
  const leaves = conditions
    .flatMap(leavesOf)
    .flatMap((leaf): Leaf[] => (leaf.property === ATTRIBUTES_READABLE ? GATE_TESTS : [leaf]));
  const groups = new Map<string, Leaves>();
  for (const leaf of leaves) {
    const group = groups.get(fieldOf(leaf));
    if (group) group.push(leaf);
    else groups.set(fieldOf(leaf), [leaf]);
  }
  return [...groups.values()];
}

function areComparisons(leaves: Leaves): leaves is Leaves<Compare> {
  return leaves.every(({ kind }) => kind === 'compare');
}

export class VariableFinder {
  private readonly decider: Decider;

  constructor(
    private readonly now: number,
    private readonly spell: Spelling,
  ) {
    this.decider = new Decider('devices', now);
  }

  variablesOf(conditions: readonly Condition[]): Variable[] {
    return byField(conditions).map((leaves) => ({
      names: [...new Set(leaves.map((leaf) => leaf.property.name))],
      ...(areComparisons(leaves) ? this.scalars(leaves) : this.collections(leaves as Leaves<Quantify>)),
    }));
  }

  /** One value for each distinct combination of results. */
  private scalars(leaves: Leaves<Compare>, property = leaves[0].property): Candidates<string | null> {
    if (isFixed(property)) return { values: [null], exhaustive: true };
    const tests = leaves.map((leaf) => leaf.test);
    const { values, unusual = [], exhaustive } = scalarCandidates(property, tests, this.now, this.spell);
    const seen = new Set<string>();
    const givesNewResults = (value: string | null): boolean => {
      const results = leaves.map((leaf) => this.decider.decide(leaf, value).answer).join();
      if (seen.has(results)) return false;
      seen.add(results);
      return true;
    };
    return { values: values.filter(givesNewResults), unusual: unusual.filter(givesNewResults), exhaustive };
  }

  /** What a quantifier sees of a collection is which results occur among its items, so lists are grown until no new mix appears. */
  private collections(leaves: Leaves<Quantify>): Candidates<Item[]> {
    const items = this.items(leaves);
    const marksOf = (item: Item): number[] => {
      const evaluator = new SingleEvaluator(this.decider, exportedSubject(fieldsOf(item)));
      return leaves.map(({ kind, body }) => {
        const { answer } = evaluator.evaluate(body);
        if (answer === 'unknown') return MAY_DECIDE;
        return answer === (kind === 'any' ? 'yes' : 'no') ? DECIDES : LEAVES_OPEN;
      });
    };
    const kinds = new Map(items.values.toReversed().map((item) => [marksOf(item).join(''), item]));
    const lists = new Map<string, Item[]>([[leaves.map(() => LEAVES_OPEN).join(''), []]]);
    for (const [marks, list] of lists) {
      if (lists.size > MOST_CLASSES) return { values: [...lists.values()], exhaustive: false };
      for (const [added, item] of kinds) {
        const grown = [...marks].map((mark, i) => Math.max(Number(mark), Number(added[i]))).join('');
        if (!lists.has(grown)) lists.set(grown, [...list, item]);
      }
    }
    return { values: [...lists.values()], exhaustive: items.exhaustive };
  }

  private items(leaves: Leaves<Quantify>): Candidates<Item> {
    const parts = byField(leaves.map((leaf) => leaf.body))
      .filter(areComparisons)
      .map((tests) => {
        const { property } = tests[0];
        const field = fieldOf(tests[0]);
        // A list of plain strings holds no null.
        const found = this.scalars(tests, field === SELF ? { ...property, neverNull: true } : property);
        return { field, values: [...found.values, ...(found.unusual ?? [])], exhaustive: found.exhaustive };
      });
    let exhaustive = parts.every((part) => part.exhaustive);
    let records: Record<string, string | null>[] = [{}];
    for (const { field, values } of parts) {
      records = records.flatMap((record) => values.map((value) => ({ ...record, [field]: value })));
      if (records.length > MOST_CLASSES) exhaustive = false;
      records = records.slice(0, MOST_CLASSES);
    }
    const plain = leaves[0].property.items?.[0]?.name === SELF;
    return { values: records.map((record) => (plain ? (record[SELF] ?? 'Other') : record)), exhaustive };
  }
}
