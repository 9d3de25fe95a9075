/** Templates and backups write names, UPNs and placeholders where Graph has ids. */
import { fold } from '../table/cell';
import { BUILT_IN_STRENGTHS, isGuid } from './catalogue';
import { isComplete } from './completeness';
import type { Directory, Ref } from './directory';
import { bundleNamed, isPlainlyMicrosofts } from './microsoft-apps';
import { builtInRoleNamed } from './role-names';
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

/** The ids of all that a name can mean, and whether the export is enough to say that there are no more. */
interface Meanings {
  ids: string[];
  all: boolean;
}

function builtInsNamed(kind: Exported, name: string): string[] {
  if (kind === 'roles') return [builtInRoleNamed(name) ?? []].flat();
  if (kind !== 'authenticationStrengths') return [];
  return [...BUILT_IN_STRENGTHS].flatMap(([id, { displayName }]) =>
    fold(displayName) === fold(name) ? id : [],
  );
}

function meaningsOf(directory: Directory, kind: Referable, name: string): Meanings {
  const { snapshot } = directory;
  const isAllExported = isComplete(snapshot, collectionOf(kind));
  if (kind === 'apps')
    return { ids: directory.appNames.appsNamed(name), all: isAllExported || isPlainlyMicrosofts(name) };
  const builtIn = builtInsNamed(kind, name);
  const exported = directory.named(kind, name).map((index) => directory.refAt(kind, index).key);
  const isUpn = kind === 'users' && snapshot.users.first('userPrincipalName', name) !== undefined;
  return {
    ids: [...new Set([...builtIn, ...exported].map(fold))],
    all: isUpn || builtIn.length > 0 || isAllExported,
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
    if (kind === 'apps' && bundleNamed(name))
      return unresolved(`"${name}" is a bundle of apps. Give the policy its keyword, such as Office365.`);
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
