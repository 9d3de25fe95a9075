/** One address and one country for each set of named locations that one can be in. */
import ipaddr from 'ipaddr.js';
import { remembered } from '../../../remembered';
import type { NamedLocation } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import type { Address } from '../../sign-in/address';
import { ClassKey } from './class-key';
import { addressAt, type RangeIndex, rangeIndexOf, type Stretch } from './range-index';

const DOCUMENTATION_ADDRESSES = ['203.0.113.200', '2001:db8:ffff::1'].map((text) => ipaddr.parse(text));
const SOME_COUNTRIES = 'US GB DE FR BR IN JP AU ZA NZ IS FJ MN BT TV AQ ZZ'.split(' ');

/** The first candidate for each set of locations, and the smaller sets first. */
function oneOfEach<T>(candidates: readonly T[], locationsOf: (candidate: T) => NamedLocation[]): T[] {
  const found = new Map<string, { candidate: T; count: number }>();
  for (const candidate of candidates) {
    const keys = [...new Set(locationsOf(candidate).map(({ key }) => key))].sort();
    if (!found.has(keys.join('\n'))) found.set(keys.join('\n'), { candidate, count: keys.length });
  }
  return [...found.values()].sort((a, b) => a.count - b.count).map(({ candidate }) => candidate);
}

interface Place {
  address: Address;
  locations: NamedLocation[];
}

/** For each way in which locations overlap, the stretch of the range that the export lists first. */
function oneStretchOfEach(stretches: readonly Stretch[]): Stretch[] {
  // Outside all ranges, the address after one makes a better example than 0.0.0.0.
  const listedAt = ({ first, innermost }: Stretch): number =>
    innermost?.listedAt ?? (first > 0 ? -1 : Infinity);
  const start = new ClassKey();
  const chosen = new Map<ClassKey, Stretch>();
  for (const stretch of stretches) {
    let key = start;
    for (let one = stretch.innermost; one; one = one.outer) key = key.and(one.range.location);
    const earlier = chosen.get(key);
    if (!earlier || listedAt(stretch) < listedAt(earlier)) chosen.set(key, stretch);
  }
  return [...chosen.values()].sort((a, b) => listedAt(a) - listedAt(b));
}

const placesByIndex = new WeakMap<RangeIndex, Place[]>();

/** The ranges are gone through once for a tenant, whichever locations a question is about. */
function placesIn(index: RangeIndex): Place[] {
  return remembered(placesByIndex, index, () => {
    const addresses = DOCUMENTATION_ADDRESSES.flatMap((usual) => [
      usual,
      ...oneStretchOfEach(index.stretches[usual.kind()]).map(({ first }) => addressAt(first)),
    ]);
    const locationsOf = (address: Address): NamedLocation[] =>
      index.holding(address).map(({ location }) => location);
    return oneOfEach(addresses, locationsOf).map((address) => ({ address, locations: locationsOf(address) }));
  });
}

export function exampleAddresses(locations: readonly NamedLocation[], tenant: Tenant): string[] {
  const wanted = new Set(locations);
  const places = oneOfEach(placesIn(rangeIndexOf(tenant)), (place) =>
    place.locations.filter((one) => wanted.has(one)),
  );
  return places.map(({ address }) => String(address));
}

/** "none" is an address that maps to no country. */
export function exampleCountries(locations: readonly NamedLocation[]): string[] {
  const codesOf = ({ countries = [] }: NamedLocation): string[] =>
    countries.map((code) => code.toUpperCase());
  const candidates = [...SOME_COUNTRIES, ...locations.flatMap(codesOf)].filter((code) =>
    /^[A-Z]{2}$/.test(code),
  );
  const holding = (code: string): NamedLocation[] => locations.filter((one) => codesOf(one).includes(code));
  return [...oneOfEach([...new Set(candidates)], holding), 'none'];
}
