/** Rewrites a condition for the search, above all so that "no such object" is a sound proof. */
import {
  allOf,
  anyOf,
  type Compare,
  type Condition,
  constant,
  negated,
  type Quantify,
  type Test,
} from '../condition';
import { ATTRIBUTES_READABLE } from '../dialects/device-filter';
import type { PlatformFamily } from '../dialects/platforms';
import { NO, YES } from '../verdict';

type Leaf = Compare | Quantify;

function mapLeaves(condition: Condition, change: (leaf: Leaf) => Condition): Condition {
  switch (condition.kind) {
    case 'compare':
    case 'any':
    case 'all':
      return change(condition);
    case 'and':
    case 'or':
      return {
        kind: condition.kind,
        operands: condition.operands.map((operand) => mapLeaves(operand, change)),
      };
    case 'not':
      return negated(mapLeaves(condition.operand, change));
    case 'readings':
      return {
        ...condition,
        main: mapLeaves(condition.main, change),
        other: mapLeaves(condition.other, change),
      };
    default:
      return condition;
  }
}

/** The plain test that a pattern such as ^abc or abc.* is. */
export function plainTestOf(source: string): Extract<Test, { text: string }> | undefined {
  const [, anchor, text] = /^(\^|(?:\.\*)?)([\w @:,/-]+)(?:\.\*)?$/.exec(source) ?? [];
  return text === undefined
    ? undefined
    : { kind: anchor === '^' ? 'startsWith' : 'contains', text: text.toLowerCase() };
}

export function withPlainPatterns(condition: Condition): Condition {
  return mapLeaves(condition, (leaf) => {
    if (leaf.kind !== 'compare') return { ...leaf, body: withPlainPatterns(leaf.body) };
    const test = leaf.test.kind === 'pattern' && plainTestOf(leaf.test.source);
    return test ? { ...leaf, test } : leaf;
  });
}

/** A yes or no that is free of everything else, and the same wherever the same test stands. */
function freeAnswer(meaning: object): Compare {
  const name = JSON.stringify(meaning, (key, value: unknown) =>
    key === 'property' ? (value as Leaf['property']).name : value instanceof Set ? [...value] : value,
  )
    // Property names ignore case, and patterns do not.
    .replace(/[A-Z]/g, '!$&');
  return {
    kind: 'compare',
    property: { name, type: 'boolean', help: '', operators: [], fields: [name], neverNull: true },
    test: { kind: 'oneOf', texts: new Set(['true']) },
    onNull: NO,
  };
}

/** Allows all that real objects can do, and more: what is impossible here is impossible. */
export function loosened(condition: Condition, properties: ReadonlySet<string>): Condition {
  return mapLeaves(condition, (leaf) => {
    if (!properties.has(leaf.property.name)) return leaf;
    if (leaf.kind !== 'compare') return freeAnswer(leaf);
    const { property, test, onNull } = leaf;
    if (!['pattern', 'contains', 'version'].includes(test.kind)) return leaf;
    const empty: Compare = { kind: 'compare', property, test: { kind: 'isNull' }, onNull: YES };
    return anyOf(allOf(empty, constant(onNull)), allOf(negated(empty), freeAnswer({ property, test })));
  });
}

/**
 * An Intune record makes a device's extension attributes readable, whatever its mdmAppId says, and
 * no rule can test for one.
 */
export function withPossibleIntuneRecord(condition: Condition): Condition {
  const hasRecord = freeAnswer({ intuneRecord: true });
  return mapLeaves(condition, (leaf) =>
    leaf.property === ATTRIBUTES_READABLE ? anyOf(leaf, hasRecord) : leaf,
  );
}

/** Makes the values that a platform has the documented ones, so that an example prefers them. */
export function withValuesOf(family: PlatformFamily, condition: Condition): Condition {
  return mapLeaves(condition, (leaf) => {
    const values = leaf.property.valuesByPlatform?.[family];
    return values ? { ...leaf, property: { ...leaf.property, values } } : leaf;
  });
}
