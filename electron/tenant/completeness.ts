/** How much of each collection a snapshot holds. Only where it holds all of one does "not in it" mean "not in the tenant". */
import { type Collection, type Completeness, KIND_NOUNS, type Snapshot } from './snapshot';

export const COLLECTION_NOUNS: Readonly<Record<Collection, readonly [one: string, many: string]>> = {
  ...KIND_NOUNS,
  roleAssignments: ['role assignment', 'role assignments'],
};

export function completenessOf(snapshot: Snapshot, collection: Collection): Completeness {
  return snapshot.completeness[collection] ?? 'notExported';
}

/** The export lists all that the tenant has, which may be nothing. */
export function isComplete(snapshot: Snapshot, collection: Collection): boolean {
  const completeness = completenessOf(snapshot, collection);
  return completeness === 'whole' || completeness === 'empty';
}

/** What is missing of a collection, as a sentence. Undefined where nothing is. */
export function whyIncomplete(snapshot: Snapshot, collection: Collection): string | undefined {
  const [, many] = COLLECTION_NOUNS[collection];
  switch (completenessOf(snapshot, collection)) {
    case 'notExported':
      return `The ${many} were not exported.`;
    case 'cutShort':
      return `Some ${many} are missing from the export.`;
    default:
      return undefined;
  }
}
