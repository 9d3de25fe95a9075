/** Templates and backups write names, UPNs and placeholders where Graph has ids. */
import { fold } from '../table/cell';
import { BUILT_IN_ROLES, BUILT_IN_STRENGTHS, isGuid, KNOWN_APPS } from './catalogue';
import { isComplete } from './completeness';
import type { Directory, Ref } from './directory';
import { isTableKind, KIND_NOUNS, sizeOf } from './snapshot';

type Exported =
  | 'users'
  | 'groups'
  | 'roles'
  | 'servicePrincipals'
  | 'namedLocations'
  | 'authenticationStrengths'
  | 'authenticationContexts';

/** An app is a service principal, by its app id. */
export type Referable = Exported | 'apps';

export interface Reference {
  /** Folded. Where the reference is unresolved, the text as it is written. */
  id: string;
  ref: Ref;
  /** Why it is not known which object is meant. */
  unresolved?: string;
}

const PLACEHOLDER = /^(?:<(.*)>|%(.*)%|\{\{(.*)\}\}|\$?\{(.*)\})$/s;

const BUILT_IN_NAMES: Partial<Record<Referable, [id: string, name: string][]>> = {
  roles: [...BUILT_IN_ROLES],
  apps: [...KNOWN_APPS].map(([id, { name }]) => [id, name]),
  authenticationStrengths: [...BUILT_IN_STRENGTHS].map(([id, { displayName }]) => [id, displayName]),
};

const collectionOf = (kind: Referable): Exported => (kind === 'apps' ? 'servicePrincipals' : kind);

function idAt({ snapshot }: Directory, kind: Referable, index: number): string | undefined {
  if (kind === 'apps') return snapshot.servicePrincipals.text('appId', index);
  return isTableKind(kind) ? snapshot[kind].text('id', index) : snapshot[kind][index]?.id;
}

function indexWithKey(directory: Directory, kind: Referable, key: string): number | undefined {
  return kind === 'apps'
    ? directory.snapshot.servicePrincipals.first('appId', key)
    : directory.indexOf(kind, key);
}

function isId(directory: Directory, kind: Referable, text: string): boolean {
  if (isGuid(text) || (kind === 'authenticationContexts' && /^c\d+$/i.test(text))) return true;
  const index = indexWithKey(directory, kind, text);
  return index !== undefined && idAt(directory, kind, index) !== undefined;
}

/** A file that is written by hand may have ids such as "sales". A word that names nothing is then one more id. */
function isShortId(directory: Directory, kind: Referable, text: string): boolean {
  const example = sizeOf(directory.snapshot, collectionOf(kind)) > 0 ? idAt(directory, kind, 0) : undefined;
  return example !== undefined && !isGuid(example) && [example, text].every((id) => /^[\w-]+$/.test(id));
}

/** The ids of all that a name can mean, and whether there may be more that the export lacks. */
function meaningsOf(directory: Directory, kind: Referable, name: string): { ids: string[]; all: boolean } {
  const { snapshot } = directory;
  const collection = collectionOf(kind);
  const builtIn = (BUILT_IN_NAMES[kind] ?? []).filter(([, known]) => fold(known) === fold(name));
  const exported = directory
    .named(collection, name)
    .flatMap((index) =>
      kind === 'apps' ? (idAt(directory, kind, index) ?? []) : directory.refAt(kind, index).key,
    );
  const isUpn = kind === 'users' && snapshot.users.first('userPrincipalName', name) !== undefined;
  return {
    ids: [...new Set([...builtIn.map(([id]) => id), ...exported].map(fold))],
    all: isUpn || builtIn.length > 0 || isComplete(snapshot, collection),
  };
}

/** The object that a policy means. A name counts only where one object has it and no missing one could. */
export function resolveReference(directory: Directory, kind: Referable, written: string): Reference {
  const to = (id: string): Reference => ({
    id: fold(id),
    ref: kind === 'apps' ? directory.app(id) : directory.ref(kind, id),
  });
  const unresolved = (reason: string): Reference => ({
    id: fold(written),
    ref: { key: written, name: written },
    unresolved: reason,
  });
  const [one, many] = kind === 'apps' ? ['app', 'apps'] : KIND_NOUNS[kind];

  const text = written.trim();
  const insidePlaceholder = PLACEHOLDER.exec(text)?.slice(1).join('').trim();
  for (const name of insidePlaceholder ? [text, insidePlaceholder] : [text]) {
    if (isId(directory, kind, name)) return to(name);
    const { ids, all } = meaningsOf(directory, kind, name);
    const [id, another] = ids;
    if (another)
      return unresolved(`${ids.length} ${many} are called "${name}". Give the policy the id of one.`);
    if (id && all) return to(id);
    if (id)
      return unresolved(
        `Not all ${many} are in the export, so "${name}" may mean another one. Export them all.`,
      );
    // An object that has a placeholder for an id is kept under it.
    if (indexWithKey(directory, kind, name) !== undefined) return to(name);
  }
  return isShortId(directory, kind, text)
    ? to(text)
    : unresolved(`No ${one} in the export is called "${text}". Export it, or give the policy its id.`);
}
