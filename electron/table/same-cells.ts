import type { ListColumn } from './list-column';
import type { Column } from './table';

/** Numbers the items of some lists, so that equal items get the same number in each. */
function numberedItems(columns: readonly ListColumn[]): Uint32Array[] {
  const numbers = new Map<string, number>();
  return columns.map(({ elements }) => {
    const fields = elements.fieldNames.sort();
    return Uint32Array.from({ length: elements.size }, (_, element) => {
      const content = JSON.stringify(
        Object.fromEntries(fields.map((field) => [field, elements.cell(field, element)])),
      );
      if (!numbers.has(content)) numbers.set(content, numbers.size);
      return numbers.get(content)!;
    });
  });
}

/** A quick test of whether a row of one column holds exactly what a row of another does. */
export function sameCells(a: Column, b: Column): (rowOfA: number, rowOfB: number) => boolean {
  if (a.kind !== 'list' || b.kind !== 'list') return (i, j) => a.get(i) === b.get(j);
  const [ofA, ofB] = numberedItems([a, b]) as [Uint32Array, Uint32Array];
  return (i, j) => {
    const [start, otherStart] = [a.offsets[i]!, b.offsets[j]!];
    const length = a.offsets[i + 1]! - start;
    if (length !== b.offsets[j + 1]! - otherStart || a.present.has(i) !== b.present.has(j)) return false;
    for (let k = 0; k < length; k++)
      if (ofA[a.items[start + k]!] !== ofB[b.items[otherStart + k]!]) return false;
    return true;
  };
}
