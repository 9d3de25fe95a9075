/** What apps are called: by Microsoft, by a snapshot's service principals and by its sign-in log. */
import { fold } from '../table/cell';
import type { Table } from '../table/table';
import { isGuid, isMicrosoftApp, KNOWN_APPS, ZERO_GUID } from './catalogue';
import { BUNDLE_NAMES, isMicrosoftAppId, microsoftAppsNamed, microsoftNamesOf } from './microsoft-apps';
import type { Snapshot } from './snapshot';

type NamesById = Map<string, Set<string>>;

function namesInLog(signIns: Table): NamesById {
  const names: NamesById = new Map();
  // A log repeats a few apps many times over.
  const lastNames = new Map<string, string>();
  const add = (id: string | null | undefined, name: string | null | undefined): void => {
    if (!id || !name || lastNames.get(id) === name) return;
    lastNames.set(id, name);
    names.set(fold(id), (names.get(fold(id)) ?? new Set<string>()).add(name));
  };
  const [resourceId, resourceDisplayName, resourceName, appId, appDisplayName] = [
    'resourceId',
    'resourceDisplayName',
    'resourceName',
    'appId',
    'appDisplayName',
  ].map((field) => signIns.textColumn(field));
  for (let row = 0; row < signIns.size; row++) {
    add(resourceId?.get(row), resourceDisplayName?.get(row) ?? resourceName?.get(row));
    add(appId?.get(row), appDisplayName?.get(row));
  }
  return new Map([...names].filter(([id]) => isGuid(id) && id !== ZERO_GUID));
}

export class AppNames {
  private logged?: NamesById;

  constructor(private readonly snapshot: Snapshot) {}

  /** By app id. */
  get inLog(): ReadonlyMap<string, ReadonlySet<string>> {
    return (this.logged ??= namesInLog(this.snapshot.signIns));
  }

  /** The name of its service principal, or else Microsoft's, or else the log's. */
  nameOf(appId: string): string | undefined {
    return this.servicePrincipalNames(appId)[0] ?? microsoftNamesOf(appId)[0] ?? this.loggedNames(appId)[0];
  }

  /** Every name that an app or bundle goes by. */
  namesOf(appId: string): string[] {
    return [
      ...(BUNDLE_NAMES.get(fold(appId)) ?? []),
      ...microsoftNamesOf(appId),
      ...this.servicePrincipalNames(appId),
      ...this.loggedNames(appId),
    ];
  }

  /** The apps that have this name in the snapshot, and are not known to be Microsoft's. */
  ownAppsNamed(name: string): string[] {
    return this.exportedAs(name).filter((id) => !this.isMicrosofts(id));
  }

  /** The ids that a name can mean. A well-known app wins over Microsoft's namesakes, but never over the tenant's. */
  appsNamed(name: string): string[] {
    const microsofts = microsoftAppsNamed(name);
    const isWellKnown = microsofts.some((id) => KNOWN_APPS.has(id));
    return [...new Set([...microsofts, ...(isWellKnown ? this.ownAppsNamed(name) : this.exportedAs(name))])];
  }

  private servicePrincipalNames(appId: string): string[] {
    const { servicePrincipals } = this.snapshot;
    return servicePrincipals
      .find('appId', appId)
      .flatMap((row) => servicePrincipals.text('displayName', row) ?? []);
  }

  private loggedNames(appId: string): string[] {
    return [...(this.inLog.get(fold(appId)) ?? [])];
  }

  private exportedAs(name: string): string[] {
    const { servicePrincipals } = this.snapshot;
    const held = servicePrincipals
      .find('displayName', name)
      .flatMap((row) => servicePrincipals.text('appId', row) ?? []);
    const logged = [...this.inLog]
      .filter(([, names]) => [...names].map(fold).includes(fold(name)))
      .map(([id]) => id);
    return [...new Set([...held, ...logged].map(fold))];
  }

  private isMicrosofts(appId: string): boolean {
    const { servicePrincipals } = this.snapshot;
    const row = servicePrincipals.first('appId', appId);
    return (
      isMicrosoftAppId(appId) || (row !== undefined && isMicrosoftApp(servicePrincipals.fields(row)) === true)
    );
  }
}
