/** The small objects that policies refer to. */
import type { AuthenticationStrength, Document, NamedLocation } from '../../tenant/snapshot';
import {
  get,
  getBoolean,
  getList,
  getText,
  isObject,
  type JsonObject,
  odataType,
  stringOf,
} from './json-shape';
import type { Unkeyed } from './policies';

export function readNamed(record: JsonObject): Unkeyed<Document> {
  const id = getText(record, 'id', 'objectId');
  return { id, displayName: getText(record, 'displayName', 'name') ?? id ?? 'Unnamed' };
}

export function readLocation(record: JsonObject): Unkeyed<NamedLocation> {
  const ranges = getList(record, 'ipRanges')?.map((range) =>
    isObject(range) ? getText(range, 'cidrAddress') : stringOf(range),
  );
  const countries = getList(record, 'countriesAndRegions')?.flatMap((codes) =>
    stringOf(codes).split(/[\s,;]+/),
  );
  const declared = /^(ip|country|compliantNetwork)NamedLocation$/.exec(
    odataType(record) ?? '',
  )?.[1] as NamedLocation['type'];
  const evident = ranges
    ? 'ip'
    : countries
      ? 'country'
      : get(record, 'compliantNetworkType')
        ? 'compliantNetwork'
        : undefined;
  return {
    ...readNamed(record),
    type: declared ?? evident,
    isTrusted: getBoolean(record, 'isTrusted'),
    ipRanges: ranges?.every((range) => range !== undefined)
      ? ranges.flatMap((range) => range.split(/[\s,;]+/))
      : undefined,
    countries,
    includeUnknownCountries: getBoolean(record, 'includeUnknownCountriesAndRegions'),
    countryLookupMethod: getText(record, 'countryLookupMethod'),
  };
}

export function readStrength(record: JsonObject): Unkeyed<AuthenticationStrength> {
  return {
    ...readNamed(record),
    allowedCombinations: getList(record, 'allowedCombinations')?.map(String),
    restricted: Boolean(getList(record, 'combinationConfigurations')?.length),
  };
}
