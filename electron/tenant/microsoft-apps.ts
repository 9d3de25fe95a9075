/**
 * What Microsoft's own apps are called. Most names are from merill/microsoft-info, whose MIT licence is beside
 * the catalogue. `KNOWN_APPS` says how the well-known ones behave. Ids are lower case.
 */
import microsoftApps from '../../resources/catalogues/microsoft-apps.json';
import otherNames from '../../resources/catalogues/other-names.json';
import { fold } from '../table/cell';
import { KNOWN_APPS } from './catalogue';

const LISTED_NAMES: ReadonlyMap<string, string> = new Map(Object.entries(microsoftApps));
const OTHER_NAMES: ReadonlyMap<string, string[]> = new Map(Object.entries(otherNames.apps));

/** The well-known apps first. */
export const MICROSOFT_APP_IDS: ReadonlySet<string> = new Set([
  ...KNOWN_APPS.keys(),
  ...LISTED_NAMES.keys(),
  ...OTHER_NAMES.keys(),
]);

/** By the keyword that a policy has for each. The first name is the one shown. */
export const BUNDLE_NAMES: ReadonlyMap<string, readonly [string, ...string[]]> = new Map([
  ['office365', ['Office 365', 'Microsoft 365']],
  ['microsoftadminportals', ['Microsoft Admin Portals']],
  ['allagentidresources', ['All agent resources']],
]);

const PRODUCT =
  /microsoft|azure|\bentra\b|office ?(365|online)|windows|intune|teams|skype|sharepoint|onedrive|outlook|defender|dynamics|dataverse|purview|viva |yammer|cortana|visual studio|power ?(apps|bi|platform|query|virtual)|global secure access|universal print|graph explorer|ibiza|\b(aad|[mo]365)|^my (profile|signins|staff)$/i;

/** One app is "Microsoft Intune" in some tenants and "Microsoft.Intune" in others. */
function spelling(name: string): string {
  return fold(name).replace(/[\s._-]/g, '');
}

/** False does not mean that it is someone else's: Microsoft has apps that no list names. */
export function isMicrosoftAppId(appId: string): boolean {
  return MICROSOFT_APP_IDS.has(fold(appId));
}

/** All that Microsoft calls an app, the usual name first. */
export function microsoftNamesOf(appId: string): string[] {
  const id = fold(appId);
  const names = [KNOWN_APPS.get(id)?.name, LISTED_NAMES.get(id), ...(OTHER_NAMES.get(id) ?? [])];
  return names.filter((name) => name !== undefined);
}

export function isMicrosoftNameOf(appId: string, name: string): boolean {
  return microsoftNamesOf(appId).map(spelling).includes(spelling(name));
}

let idsBySpelling: Map<string, string[]> | undefined;

function indexBySpelling(): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const id of MICROSOFT_APP_IDS)
    for (const name of new Set(microsoftNamesOf(id).map(spelling)))
      index.set(name, [...(index.get(name) ?? []), id]);
  return index;
}

/** The apps of Microsoft's that a name means. A well-known app wins over its namesakes. */
export function microsoftAppsNamed(name: string): string[] {
  idsBySpelling ??= indexBySpelling();
  const all = idsBySpelling.get(spelling(name)) ?? [];
  const wellKnown = all.filter((id) => KNOWN_APPS.has(id));
  const shownSo = wellKnown.filter((id) => spelling(KNOWN_APPS.get(id)?.name ?? '') === spelling(name));
  return [shownSo, wellKnown].find((ids) => ids.length > 0) ?? all;
}

/** Microsoft also has apps called "Signup" and "Connectors", and so may any tenant. */
export function isPlainlyMicrosofts(name: string): boolean {
  const isRecognisable = (id: string): boolean =>
    KNOWN_APPS.has(id) || microsoftNamesOf(id).some((known) => PRODUCT.test(known));
  return microsoftAppsNamed(name).some(isRecognisable);
}

/** The keyword of the bundle that has this name or keyword. */
export function bundleNamed(name: string): string | undefined {
  for (const [keyword, names] of BUNDLE_NAMES)
    if ([keyword, ...names].map(spelling).includes(spelling(name))) return keyword;
  return undefined;
}

/** An app that is called what a better-known one of Microsoft's is shows its id too, so as not to pass for it. */
export function toldApart(name: string, appId: string): string {
  const id = fold(appId);
  if (!isPlainlyMicrosofts(name) || microsoftAppsNamed(name).includes(id)) return name;
  // Sharing a workbook replaces a tenant's id in free text only where it is whole.
  return `${name} (${isMicrosoftAppId(id) ? id.slice(0, 8) : id})`;
}
