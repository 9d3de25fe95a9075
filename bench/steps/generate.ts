import { closeSync, mkdirSync, openSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { device, type GraphObject, managedDevice, user } from '../tenant/directory';
import { groups, roleAssignments } from '../tenant/groups';
import { intuneFilter, namedLocations, policy } from '../tenant/policies';
import { times } from '../tenant/random';
import { signIn } from '../tenant/sign-ins';
import { exportFolder, type Setting } from './step';

/** With a million users, a page of them is past the 512 MB that one string can hold. */
const PAGE = 350_000;
const PER_WRITE = 500;

function writePages(
  folder: string,
  collection: string,
  count: number,
  make: (index: number) => GraphObject,
): void {
  for (let first = 0; first < count; first += PAGE) {
    const end = Math.min(count, first + PAGE);
    const file = openSync(join(folder, `${collection.split('/').at(-1)}-${first / PAGE}.json`), 'w');
    writeFileSync(
      file,
      `{"@odata.context":"https://graph.microsoft.com/beta/$metadata#${collection}","value":[`,
    );
    for (let start = first; start < end; start += PER_WRITE) {
      const objects = times(Math.min(PER_WRITE, end - start), (i) => make(start + i));
      writeFileSync(file, (start > first ? ',' : '') + JSON.stringify(objects).slice(1, -1));
    }
    writeFileSync(file, end < count ? `],"@odata.nextLink":"${collection}?$skiptoken=${end}"}` : ']}');
    closeSync(file);
  }
}

/** Writes the tenant as Graph JSON. */
export function generate(setting: Setting): { megabytes: number; largest: number } {
  const { size } = setting;
  const folder = exportFolder(setting);
  mkdirSync(folder, { recursive: true });
  const writeList = (collection: string, list: GraphObject[]): void =>
    writePages(folder, collection, list.length, (index) => list[index]!);

  writePages(folder, 'users', size.users, user);
  writePages(folder, 'devices', size.users, device);
  writePages(folder, 'deviceManagement/managedDevices', size.users / 2, managedDevice);
  writePages(folder, 'deviceManagement/assignmentFilters', size.filters, intuneFilter);
  writePages(folder, 'identity/conditionalAccess/policies', size.policies, (index) => policy(index, size));
  writePages(folder, 'auditLogs/signIns', size.signIns, (index) => signIn(index, size));
  writeList('identity/conditionalAccess/namedLocations', namedLocations(size));
  writeList('roleManagement/directory/roleAssignments', roleAssignments(size));
  writeList('groups', groups(size));

  const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size / 2 ** 20);
  return { megabytes: sizes.reduce((sum, one) => sum + one), largest: Math.max(...sizes) };
}
