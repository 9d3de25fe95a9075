/** What was added, removed and changed between two snapshots, and what could not be compared. */
import { grouped } from '../../grouped';
import { COLLECTION_NOUNS, completenessOf } from '../../tenant/completeness';
import type { Ref } from '../../tenant/directory';
import {
  type Collection,
  type Document,
  type DocumentKind,
  type Kind,
  KIND_NOUNS,
} from '../../tenant/snapshot';
import { counted, listed } from '../../words';
import type { Comparison, Pair, Report } from './comparison';
import type { Difference, Entry } from './difference';
import { documentDifferences, holderDifferences, intuneDifferences, rowComparer } from './object-differences';
import { policyDifferences } from './policy-differences';
import { policySentences } from './policy-wording';
import { namesOf, partName, sentencesOf } from './wording';

export interface ChangedObject {
  subject: Ref;
  change: 'added' | 'removed' | 'changed';
  details: string[];
}

export interface ChangedObjects {
  objects: ChangedObject[];
  /** What could not be compared. */
  notes: string[];
  summary: string;
}

const DOCUMENTS = ['namedLocations', 'filters', 'authenticationStrengths', 'authenticationContexts'] as const;
const TABLES = ['groups', 'users', 'devices', 'managedDevices', 'servicePrincipals'] as const;
const COLLECTIONS: readonly Collection[] = [
  'policies',
  ...DOCUMENTS,
  'intunePolicies',
  'roleAssignments',
  ...TABLES,
];

const SELDOM_EXPORTED: readonly Collection[] = ['authenticationStrengths', 'authenticationContexts'];

/** Gathers the changes of one kind of object, and its doubts. */
class Changes {
  readonly objects: ChangedObject[] = [];
  private readonly doubtful: { subject: Ref; doubt: string; side: string }[] = [];
  private readonly uncompared = new Map<string, { subjects: Set<Ref>; entries: Entry[] }>();

  constructor(private readonly kind: Kind) {}

  add<T>({ was, is, doubt }: Pair<T>, subjectOf: () => Ref, compare: (was: T, is: T) => Difference[]): void {
    if (was !== undefined && is !== undefined) this.addDifferences(subjectOf, compare(was, is));
    else if (doubt)
      this.doubtful.push({ subject: subjectOf(), doubt, side: is === undefined ? 'older' : 'newer' });
    else
      this.objects.push({
        subject: subjectOf(),
        change: is === undefined ? 'removed' : 'added',
        details: [],
      });
  }

  addDifferences(
    subjectOf: () => Ref,
    differences: Difference[],
    details = differences.flatMap(sentencesOf),
  ): void {
    if (differences.length === 0) return;
    const subject = subjectOf();
    if (details.length > 0) this.objects.push({ subject, change: 'changed', details });
    for (const difference of differences) {
      if (difference.kind !== 'notCompared') continue;
      const part = difference.path.join('.');
      const where = this.uncompared.get(part) ?? { subjects: new Set(), entries: [] };
      this.uncompared.set(part, where);
      where.subjects.add(subject);
      for (const entry of difference.entries ?? []) where.entries.push(entry);
    }
  }

  notes(): string[] {
    const which = (subjects: Ref[]): string =>
      `${counted(subjects.length, ...KIND_NOUNS[this.kind])} (${namesOf(subjects)})`;
    const absences = grouped(this.doubtful, ({ doubt, side }) => doubt + side).map((same) => {
      const [{ doubt, side }] = same;
      const reason =
        doubt === 'unmatched' ? 'ids are missing, so no match is safe' : 'the other export is incomplete';
      return `Not compared: ${which(same.map(({ subject }) => subject))} found only in the ${side} snapshot, as ${reason}.`;
    });
    const parts = [...this.uncompared].map(([path, { subjects, entries }]) => ({
      name: path === 'members' ? 'the member list' : partName(path.split('.')),
      where: which([...subjects]),
      open: entries.length > 0 ? ` Listed on one side only: ${namesOf(entries)}.` : '',
    }));
    const lacks = grouped(parts, ({ where, open }) => where + open).map((same) => {
      const [{ where, open }] = same;
      return `Not compared, because a snapshot lacks the data: ${listed(same.map(({ name }) => name))} of ${where}.${open}`;
    });
    return [...absences, ...lacks];
  }
}

function documentChanges<T extends Document>(
  comparison: Comparison,
  kind: DocumentKind,
  [older, newer]: [readonly T[], readonly T[]],
  compare: (was: T, is: T) => Difference[],
): Changes {
  const changes = new Changes(kind);
  for (const pair of comparison.pairsOf(kind, older, newer))
    changes.add(pair, () => ({ kind, key: pair.latest.key, name: pair.latest.displayName }), compare);
  return changes;
}

function policyChanges(comparison: Comparison): Changes {
  const changes = new Changes('policies');
  for (const pair of comparison.policyPairs()) {
    const { was, is, latest } = pair;
    if (was && is) {
      const differences = policyDifferences(comparison, was.policy, is.policy);
      const details = policySentences(comparison, { before: was, after: is }, differences);
      changes.addDifferences(() => latest.ref, differences, details);
    } else
      changes.add(
        pair,
        () => latest.ref,
        () => [],
      );
  }
  return changes;
}

function tableChanges(comparison: Comparison, kind: (typeof TABLES)[number], report?: Report): Changes {
  const changes = new Changes(kind);
  const compare = rowComparer(comparison, kind);
  const pairs = comparison.pairs(kind);
  for (const [done, pair] of pairs.entries()) {
    if (done % 2000 === 0) report?.(`Comparing ${KIND_NOUNS[kind][1]}`, done, pairs.length);
    const { directory } = pair.is === undefined ? comparison.before : comparison.after;
    changes.add(pair, () => directory.refAt(kind, pair.latest), compare);
  }
  return changes;
}

/** A built-in role is in every tenant, whether or not an export lists it. */
function roleChanges(comparison: Comparison): Changes {
  const { before, after } = comparison;
  const changes = new Changes('roles');
  for (const pair of comparison.pairsOf('roles', before.snapshot.roles, after.snapshot.roles)) {
    const { was, is, latest } = pair;
    const subjectOf = (): Ref => ({ kind: 'roles', key: latest.key, name: latest.displayName });
    const isCustom = [was, is].every((role) => !role || role.builtIn === false);
    if (isCustom && !(was && is)) changes.add(pair, subjectOf, () => []);
    const own = isCustom && was && is ? documentDifferences(was, is) : [];
    const renamed = own.filter(({ path }) => path[0] === 'displayName');
    const holders = holderDifferences(comparison, { before: (was ?? latest).key, after: latest.key });
    changes.addDifferences(subjectOf, [...renamed, ...holders]);
  }
  return changes;
}

function collectionNotes({ before, after }: Comparison, collection: Collection): string[] {
  const [, many] = COLLECTION_NOUNS[collection];
  const [older, newer] = [before, after].map(({ snapshot }) => completenessOf(snapshot, collection));
  if ((older === 'notExported') !== (newer === 'notExported'))
    return [
      `Only the ${newer === 'notExported' ? 'older' : 'newer'} snapshot has ${many}, so they are not compared.`,
    ];
  if (older !== 'cutShort' && newer !== 'cutShort') return [];
  const where =
    older === newer ? 'both snapshots' : `the ${older === 'cutShort' ? 'older' : 'newer'} snapshot`;
  return [`Some ${many} are missing from ${where}, so those are not compared.`];
}

function summaryOf({ before, after }: Comparison, changed: number, isWhole: boolean): string {
  const exportedBy = (sides: number): Collection[] =>
    COLLECTIONS.filter(
      (collection) =>
        [before, after].filter(({ snapshot }) => completenessOf(snapshot, collection) !== 'notExported')
          .length === sides,
    );
  const nouns = (collections: Collection[], conjunction: 'and' | 'or'): string =>
    listed(
      collections.map((collection) => COLLECTION_NOUNS[collection][1]),
      conjunction,
    );
  const [compared, inNeither] = [exportedBy(2), exportedBy(0)];
  if (changed === 0 && compared.length === 0)
    return 'The snapshots have no kind of object in common to compare.';
  const count = changed === 0 ? 'No object' : counted(changed, 'object');
  const isFullExport = inNeither.every((collection) => SELDOM_EXPORTED.includes(collection));
  const hasIntune = [before, after].every(({ snapshot }) => snapshot.intunePolicies.length > 0);
  const sentences = [
    changed === 0 && !isWhole
      ? 'No change was found in what could be compared.'
      : `${count} changed${isWhole ? '' : ', of those that could be compared'}.`,
    hasIntune &&
      'For Intune policies and apps, only the assignments are compared, with the platform and restrictions, not the settings.',
    isFullExport
      ? inNeither.length > 0 && `Neither snapshot has ${nouns(inNeither, 'or')}.`
      : compared.length > 0 && `Both snapshots have only ${nouns(compared, 'and')}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

export function changedObjects(comparison: Comparison, report?: Report): ChangedObjects {
  const [older, newer] = [comparison.before.snapshot, comparison.after.snapshot];
  const all = [
    policyChanges(comparison),
    ...DOCUMENTS.map((kind) =>
      documentChanges<Document>(comparison, kind, [older[kind], newer[kind]], documentDifferences),
    ),
    documentChanges(comparison, 'intunePolicies', [older.intunePolicies, newer.intunePolicies], (was, is) =>
      intuneDifferences(comparison, was, is),
    ),
    roleChanges(comparison),
    ...TABLES.map((kind) => tableChanges(comparison, kind, report)),
  ];
  const objects = all.flatMap((changes) => changes.objects);
  const notes = [
    ...COLLECTIONS.flatMap((collection) => collectionNotes(comparison, collection)),
    ...all.flatMap((changes) => changes.notes()),
  ];
  return { objects, notes, summary: summaryOf(comparison, objects.length, notes.length === 0) };
}
