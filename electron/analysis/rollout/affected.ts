/** Some logged sign-ins, by person, app and device. */
import { loggedText } from '../../access/log/record';
import { grouped } from '../../grouped';
import { fold } from '../../table/cell';
import { keyAt, nameAt } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';

export interface Share {
  name: string;
  signIns: number;
  /** The key of one of them. */
  example: string;
}

export interface Affected {
  signIns: number;
  people: number;
  /** The largest shares. */
  byPerson: Share[];
  byApp: Share[];
  byDevice: Share[];
}

const MOST_LISTED = 200;

export function affectedAt({ snapshot: { signIns }, directory }: Tenant, rows: readonly number[]): Affected {
  const text = (row: number, ...fields: string[]): string | undefined =>
    fields.map((field) => loggedText(signIns.fields(row), field)).find(Boolean);
  const shares = (keyOf: (row: number) => string, nameOf = keyOf): Share[] =>
    grouped(rows, (row) => fold(keyOf(row)))
      .sort((a, b) => b.length - a.length)
      .map((alike) => ({ name: nameOf(alike[0]), signIns: alike.length, example: keyAt(signIns, alike[0]) }));
  const appOf = (row: number): string =>
    text(row, 'resourceDisplayName', 'appDisplayName') ??
    directory.app(text(row, 'resourceId', 'appId') ?? 'An unnamed app').name;
  const deviceOf = (row: number): string => {
    const how = [text(row, 'operatingSystem'), text(row, 'browser')?.replace(/ [\d.]+$/, '')]
      .filter(Boolean)
      .join(', ');
    const lack = signIns.cell('deviceId', row) === undefined ? 'Not logged' : 'No device shown';
    return text(row, 'deviceDisplayName', 'deviceId') ?? `${lack}${how && ` (${how})`}`;
  };
  const people = shares(
    (row) => text(row, 'userId', 'userPrincipalName', 'servicePrincipalId') ?? '',
    (row) => nameAt(signIns, row),
  );
  return {
    signIns: rows.length,
    people: people.length,
    byPerson: people.slice(0, MOST_LISTED),
    byApp: shares(appOf).slice(0, MOST_LISTED),
    byDevice: shares((row) => text(row, 'deviceId') ?? deviceOf(row), deviceOf).slice(0, MOST_LISTED),
  };
}
