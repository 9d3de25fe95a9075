import { InputError } from '../errors';
import { fold } from '../table/cell';
import type { Table } from '../table/table';
import { listed } from '../words';
import { AppNames } from './app-names';
import { BUILT_IN_ROLES, BUILT_IN_STRENGTHS, COMPLIANT_NETWORK_ID, isGuid, KNOWN_APPS } from './catalogue';
import { BUNDLE_NAMES, toldApart } from './microsoft-apps';
import { nearestByName } from './near-names';
import { builtInRoleNamed, namesOfBuiltInRole } from './role-names';
import {
  type Document,
  type DocumentKind,
  type Documents,
  isTableKind,
  type Kind,
  KIND_NOUNS,
  sizeOf,
  type Snapshot,
  type TableKind,
} from './snapshot';

/** A name to show, which links to the object's page if it has a `kind`. */
export interface Ref {
  key: string;
  name: string;
  kind?: Kind;
}

/** A sentence in which names are links. */
export type Phrase = (string | Ref)[];

export function plainText(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === 'string' ? part : part.name)).join('');
}

function standInName(kind: Kind, id: string): string {
  return /^[0-9a-f-]{36}$/i.test(id) ? `${KIND_NOUNS[kind][0]} ${id}` : id;
}

/** An object without a name shows as "role <id>". In a sentence that has just said "the role", the id is enough. */
export function afterItsNoun(kind: Kind, ref: Ref): Ref {
  return ref.name === standInName(kind, ref.key) ? { ...ref, name: ref.key } : ref;
}

/** The `key` column is filled only where the id cannot serve. */
export function keyAt(table: Table, row: number): string {
  return table.text('key', row) ?? table.text('id', row)!;
}

export function rowWithKey(table: Table, key: string): number | undefined {
  if (!table.has('key')) return table.first('id', key);
  return table.first('key', key) ?? table.find('id', key).find((row) => table.text('key', row) === undefined);
}

const NAME_FIELDS = [
  'displayName',
  'deviceName',
  'userDisplayName',
  'userPrincipalName',
  'servicePrincipalName',
];

export function nameAt(table: Table, row: number): string {
  for (const field of NAME_FIELDS) {
    const name = table.text(field, row);
    if (name) return name;
  }
  return keyAt(table, row);
}

/** The fields by which a person may name an object, the surest first. */
const IDENTIFYING: Record<TableKind, string[]> = {
  users: ['userPrincipalName', 'displayName', 'mail'],
  devices: ['deviceId', 'displayName'],
  managedDevices: ['azureADDeviceId', 'deviceKey', 'deviceName'],
  groups: ['displayName'],
  servicePrincipals: ['appId', 'displayName'],
  signIns: ['correlationId'],
};

const MOST_SUGGESTED = 3;

/** Finds the objects of a snapshot by key or by name, and names them. */
export class Directory {
  readonly appNames: AppNames;
  private readonly documentsByKey = new Map<DocumentKind, Map<string, number>>();
  private readonly mentioned: Map<string, string>;

  constructor(readonly snapshot: Snapshot) {
    this.appNames = new AppNames(snapshot);
    this.mentioned = new Map(snapshot.names.map(([id, name]) => [fold(id), name]));
  }

  indexOf(kind: Kind, key: string): number | undefined {
    if (isTableKind(kind)) return rowWithKey(this.snapshot[kind], key);
    let index = this.documentsByKey.get(kind);
    if (!index) {
      index = new Map(this.snapshot[kind].map((document, position) => [fold(document.key), position]));
      this.documentsByKey.set(kind, index);
    }
    return index.get(fold(key));
  }

  document<K extends DocumentKind>(kind: K, key: string): Documents[K][number] | undefined {
    return (this.snapshot as Documents)[kind][this.indexOf(kind, key) ?? -1];
  }

  refAt(kind: Kind, index: number): Ref {
    if (isTableKind(kind))
      return { kind, key: keyAt(this.snapshot[kind], index), name: nameAt(this.snapshot[kind], index) };
    const { key, displayName } = this.snapshot[kind][index]!;
    return { kind, key, name: displayName };
  }

  /** The object with this id, or at least the best name that is known for it. */
  ref(kind: Kind, id: string): Ref {
    const index = this.indexOf(kind, id);
    if (index !== undefined) return this.refAt(kind, index);
    const folded = fold(id);
    const builtIn = {
      roles: BUILT_IN_ROLES.get(folded),
      authenticationStrengths: BUILT_IN_STRENGTHS.get(folded)?.displayName,
      namedLocations: folded === COMPLIANT_NETWORK_ID ? 'All compliant network locations' : undefined,
    }[kind as string];
    return { key: id, name: builtIn ?? this.mentioned.get(folded) ?? standInName(kind, id) };
  }

  /** Graph said that there is no such object, and no later file has brought one. */
  isGone(kind: Kind, id: string): boolean {
    return (this.snapshot.goneIds?.includes(fold(id)) ?? false) && this.indexOf(kind, id) === undefined;
  }

  /** A member or role holder, whose kind the export may not say. */
  principal(id: string): Ref {
    const kind = (['users', 'groups', 'devices', 'servicePrincipals'] as const).find(
      (candidate) => this.indexOf(candidate, id) !== undefined,
    );
    return kind ? this.ref(kind, id) : { key: id, name: this.mentioned.get(fold(id)) ?? id };
  }

  /** An app or a bundle of apps. */
  app(appId: string): Ref {
    const id = fold(appId);
    const row = this.snapshot.servicePrincipals.first('appId', appId);
    const held = row === undefined ? undefined : this.refAt('servicePrincipals', row);
    const ref = held ?? { key: appId, name: appId.length === 36 ? `app ${appId}` : appId };
    const wellKnown = BUNDLE_NAMES.get(id)?.[0] ?? KNOWN_APPS.get(id)?.name;
    if (wellKnown) return { ...ref, name: wellKnown };
    const name = this.appNames.nameOf(id) ?? this.mentioned.get(id);
    return name === undefined ? ref : { ...ref, name: toldApart(name, id) };
  }

  /** The names by which a person may know an object. */
  namesAt(kind: Kind, index: number): string[] {
    if (isTableKind(kind)) {
      const names = IDENTIFYING[kind].flatMap((field) => this.snapshot[kind].text(field, index) ?? []);
      return names.filter((name) => !isGuid(name));
    }
    const { key, name } = this.refAt(kind, index);
    return kind === 'roles' ? [name, ...namesOfBuiltInRole(key)] : [name];
  }

  /** Everything that an id, UPN or display name could mean. */
  candidates(kind: Kind, name: string): number[] {
    const exact = this.indexOf(kind, name);
    return exact === undefined ? this.named(kind, name) : [exact];
  }

  /** The objects that have this UPN, display name or the like. */
  named(kind: Kind, name: string): number[] {
    if (!isTableKind(kind)) {
      const documents: readonly Document[] = this.snapshot[kind];
      const builtInRole = kind === 'roles' ? builtInRoleNamed(name) : undefined;
      return documents.flatMap(({ key, displayName }, index) =>
        fold(displayName) === fold(name) || fold(key) === builtInRole ? [index] : [],
      );
    }
    return (
      IDENTIFYING[kind]
        .map((field) => this.snapshot[kind].find(field, name))
        .find((rows) => rows.length > 0) ?? []
    );
  }

  /** The one object of that name, if there is any. Throws where there are several. */
  find(kind: Kind, name: string): number | undefined {
    const found = this.candidates(kind, name);
    if (found.length < 2) return found[0];
    const lines = found.slice(0, 20).map((index) => {
      const { key, name: shown } = this.refAt(kind, index);
      const upn = kind === 'users' ? this.snapshot.users.text('userPrincipalName', index) : undefined;
      return `  ${key}  ${upn ?? shown}`;
    });
    throw new InputError(
      `"${name}" names ${found.length} ${KIND_NOUNS[kind][1]}. Give one of these ids:\n${lines.join('\n')}`,
    );
  }

  /** The objects whose names are near one that nothing has, the nearest first. */
  nearest(kind: Kind, name: string): number[] {
    if (isGuid(name)) return [];
    const indexes = Array.from({ length: sizeOf(this.snapshot, kind) }, (_, index) => index);
    return nearestByName(name, indexes, (index) => this.namesAt(kind, index));
  }

  /** A question to add to the message about a name that nothing has. Empty where no name is near. */
  didYouMean(kinds: readonly Kind[], name: string): string {
    const names = kinds.flatMap((kind) =>
      this.nearest(kind, name)
        .slice(0, MOST_SUGGESTED)
        .flatMap((index) => this.namesAt(kind, index)),
    );
    const nearest = nearestByName(name, new Set(names), (one) => [one]).slice(0, MOST_SUGGESTED);
    const quoted = nearest.map((one) => `"${one}"`);
    return quoted.length > 0 ? ` Did you mean ${listed(quoted, 'or')}?` : '';
  }

  require(kind: Kind, name: string): number {
    const index = this.find(kind, name);
    if (index !== undefined) return index;
    const problem = `The snapshot has no ${KIND_NOUNS[kind][0]} named "${name}".`;
    throw new InputError(problem + this.didYouMean([kind], name));
  }
}
