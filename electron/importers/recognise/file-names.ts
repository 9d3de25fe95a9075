/** What a file's name says it holds. This counts only where the content cannot tell: in an empty list or a broken file. */
import { folderOf, stemOf } from '../files/layout';
import type { RecordKind } from './kinds';

/** Matched against a name's words, joined and in lower case. The first that fits wins. */
const NAMES: [RecordKind, string][] = [
  ['eligibleRoleAssignments', 'roleeligibility(schedules|scheduleinstances)|eligibleroleassignments'],
  ['roleAssignments', 'roleassignment(s|schedules|scheduleinstances)'],
  ['roles', '(directory)?roles|roledefinitions'],
  ['namedLocations', '(conditionalaccess|ca)?(named)?locations'],
  ['templates', '(conditionalaccess|ca)templates'],
  ['authenticationStrengths', 'auth(entication)?strength(s|policies)'],
  ['authenticationContexts', '(conditionalaccess)?authenticationcontext(s|classreferences)'],
  ['filters', '(intune|assignment)?filters'],
  [
    'intunePolicies',
    '(intune|(device)?compliance|configuration|appprotection)policies|(device|grouppolicy)configurations|settingscatalog|mobileapps|(ios|android)managedappprotections|appprotection',
  ],
  ['policies', '(conditionalaccess|access|ca)?policies|conditionalaccess'],
  ['managedDevices', '(managed|intune)devices|deviceswithinventory'],
  ['servicePrincipals', 'serviceprincipals'],
  ['signIns', '((non)?interactive)?signin(s|logs)'],
  ['devices', 'devices|device$'],
  ['groups', 'groups|group$'],
  ['users', 'users'],
];

const PATTERNS = NAMES.map(([kind, name]) => ({
  kind,
  whole: new RegExp(`^(${name})$`),
  part: new RegExp(name),
}));

/** Where backups keep an Intune policy's assignments. */
const SIDE_FILE = /(^|\/)assignments\/[^/]+$|_assignments\.\w+$/i;
const PAGE_WORD = /^(.|page|part|first|second|third|next|last|more|rest)$/;
const FILLER_WORD = /^(export|backup|list|all|entra|id|azure|aad|ad|graph|beta|json|csv)$/;

/** The words of a name, without those that count its pages. */
function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return spaced.split(/\P{L}+/u).filter((word) => word && !PAGE_WORD.test(word));
}

/** For a name that says nothing else: "exportUsers_2026-9-28" is the users, and "guest users" is not. */
export function kindNamed(name: string): RecordKind | undefined {
  const words = wordsOf(name).filter((word) => !FILLER_WORD.test(word));
  const joined = words.join('');
  return PATTERNS.find(({ whole }) => whole.test(joined))?.kind;
}

export function kindOfFileName(file: string): RecordKind | undefined {
  const kind = kindNamed(stemOf(file));
  if (kind !== 'roleAssignments' && SIDE_FILE.test(file)) return 'assignments';
  // Intune has "policies" too.
  const inIntuneFolder = kindOfFolder(file) === 'intunePolicies';
  return kind === 'policies' && inIntuneFolder ? 'intunePolicies' : kind;
}

/** Backups name a folder after its collection, and may put one more folder between it and the file. */
export function kindOfFolder(file: string): RecordKind | undefined {
  const [outer, inner] = ['', '', ...file.split('/')].slice(-3, -1).map(kindNamed);
  return outer === 'intunePolicies' ? outer : (inner ?? outer);
}

export function kindMentioned(file: string): RecordKind | undefined {
  const joined = wordsOf(stemOf(file)).join('');
  return PATTERNS.find(({ part }) => part.test(joined))?.kind;
}

/** What the files of one paged list have in common: their folder, and their name without its number. */
export function seriesOf(file: string): string {
  return folderOf(file) + wordsOf(stemOf(file)).join(' ');
}
