/** One address and one country for each set of named locations that one can be in. */
import ipaddr from 'ipaddr.js';
import type { NamedLocation } from '../../../tenant/snapshot';
import { edgesOf, RangeIndex, rangesOf } from './address-ranges';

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

export function exampleAddresses(locations: readonly NamedLocation[]): string[] {
  const index = new RangeIndex(locations);
  const candidates = [...DOCUMENTATION_ADDRESSES, ...locations.flatMap(rangesOf).flatMap(edgesOf)];
  const ipv4First = ['ipv4', 'ipv6'].flatMap((kind) =>
    candidates.filter((address) => address.kind() === kind),
  );
  return oneOfEach(ipv4First, (address) => index.holding(address).map(({ location }) => location)).map(
    String,
  );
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
