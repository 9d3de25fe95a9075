import type { ListColumn } from './list-column';
import type { Column } from './table';

type Same = (inA: number, inB: number) => boolean;

function sameItems({ elements: a }: ListColumn, { elements: b }: ListColumn): Same {
  const fields = [...new Set([...a.fieldNames, ...b.fieldNames])];
  const columns = fields.map((field) => [a.column(field), b.column(field)] as const);
  // An item such as a service plan is in many lists, and is compared once.
  const equalInB = new Int32Array(a.size).fill(-1);
  return (inA, inB) => {
    if (equalInB[inA] !== inB && columns.every(([ofA, ofB]) => ofA?.get(inA) === ofB?.get(inB)))
      equalInB[inA] = inB;
    return equalInB[inA] === inB;
  };
}

/** A quick test of whether a row of one column holds exactly what a row of another does. */
export function sameCells(a: Column, b: Column): Same {
  if (a.kind !== 'list' || b.kind !== 'list') return (i, j) => a.get(i) === b.get(j);
  const isSameItem = sameItems(a, b);
  return (i, j) => {
    const [start, otherStart] = [a.offsets[i]!, b.offsets[j]!];
    const length = a.offsets[i + 1]! - start;
    if (length !== b.offsets[j + 1]! - otherStart || a.present.has(i) !== b.present.has(j)) return false;
    for (let k = 0; k < length; k++)
      if (!isSameItem(a.items[start + k]!, b.items[otherStart + k]!)) return false;
    return true;
  };
}
