import ipaddr from 'ipaddr.js';
import { assuming, definite, NO, some, unknown, type Verdict, YES } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import { COMPLIANT_NETWORK_ID, ZERO_GUID } from '../../../tenant/catalogue';
import type { NamedLocation } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import type { Address, SignIn } from '../../sign-in/sign-in';
import {
  type ConditionModule,
  type Criterion,
  type Evidence,
  everything,
  undecidable,
  verdictOf,
} from './condition';

export interface Range {
  text: string;
  /** Absent where the text is not a range. */
  cidr?: [Address, number];
}

export function rangesOf(location: NamedLocation): Range[] {
  return (location.ipRanges ?? []).map((text) => {
    const whole = text.includes('/') ? text : `${text}/${text.includes(':') ? 128 : 32}`;
    return { text, cidr: ipaddr.isValidCIDR(whole) ? ipaddr.parseCIDR(whole) : undefined };
  });
}

function holding(ranges: readonly Range[], address: Address): Range | undefined {
  return ranges.find(
    ({ cidr }) => cidr && cidr[0].kind() === address.kind() && address.match(cidr[0], cidr[1]),
  );
}

/** The IPv4 address inside one like ::ffff:10.0.0.1. The library's own test is slow, so it comes last. */
export function mappedIPv4(address: Address): Address | undefined {
  const mapped = address instanceof ipaddr.IPv6 && address.parts[0] === 0 && address.isIPv4MappedAddress();
  return mapped ? address.toIPv4Address() : undefined;
}

type Behaviour = Pick<Criterion, 'test' | 'evidence'>;

function byAddress(location: NamedLocation, tenant: Tenant): Behaviour {
  const ranges = rangesOf(location);
  const unreadable = !location.ipRanges || ranges.some((range) => !range.cidr);
  const otherwise = unreadable
    ? unknown(`The IP ranges of "${location.displayName}" are missing or unreadable.`)
    : NO;
  return {
    test({ address }) {
      if (!address) return unknown('The IP address is not given.');
      if (holding(ranges, address)) return YES;
      const mapped = mappedIPv4(address);
      return mapped && holding(ranges, mapped) ? unknown('mapped-ipv4') : otherwise;
    },
    evidence({ address }) {
      const range = address && holding(ranges, address);
      const ref = tenant.directory.ref('namedLocations', location.key);
      return address
        ? [{ text: [`${address.toString()} is in ${range ? range.text : 'no range'} of `, ref] }]
        : [];
    },
  };
}

function byCountry({
  countries,
  includeUnknownCountries,
  displayName,
  countryLookupMethod,
}: NamedLocation): Behaviour {
  const codes = new Set(countries?.map((code) => code.toUpperCase()));
  const lookup = countryLookupMethod === 'authenticatorAppGps' ? ", by the phone's GPS" : '';
  return {
    test({ scenario: { country } }) {
      if (!country) return unknown('The country is not given, and Rulebench does not look addresses up.');
      const known =
        country === 'none' ? includeUnknownCountries : countries && codes.has(country.toUpperCase());
      return known === undefined
        ? unknown(`The export lacks the countries of "${displayName}".`)
        : definite(known);
    },
    evidence: ({ scenario: { country } }) =>
      country
        ? [
            {
              text: [
                country === 'none'
                  ? 'The address maps to no country'
                  : `The country is ${country.toUpperCase()}${lookup}`,
              ],
            },
          ]
        : [],
  };
}

function named(id: string, tenant: Tenant): Criterion {
  const ref = tenant.directory.ref('namedLocations', id);
  const location = tenant.directory.document('namedLocations', id);
  const base = { id: `location:${fold(id)}`, label: [ref] };
  if (location?.type === 'ip') return { ...base, ...byAddress(location, tenant) };
  if (location?.type === 'country') return { ...base, ...byCountry(location) };
  if (fold(id) === ZERO_GUID)
    return undecidable(base.id, 'the legacy MFA trusted IPs', 'No export has the legacy MFA trusted IPs.');
  const compliantNetwork = location?.type === 'compliantNetwork' || fold(id) === COMPLIANT_NETWORK_ID;
  const reason = compliantNetwork
    ? 'It is not given whether the sign-in came through Global Secure Access.'
    : `The location "${ref.name}" is not in the export.`;
  return { ...undecidable(base.id, ref.name, reason), ...base };
}

function allTrusted(tenant: Tenant): Criterion {
  const { namedLocations } = tenant.snapshot;
  const parts = namedLocations
    .filter(({ type, isTrusted }) => isTrusted ?? type === 'ip')
    .map((location) => ({ location, criterion: named(location.key, tenant) }));
  const test = (signIn: SignIn): Verdict => {
    if (namedLocations.length === 0)
      return unknown('The export has no named locations, so the trusted ones are not known.');
    const verdict = some(
      parts.map(({ location, criterion }) => {
        const inside = verdictOf(criterion, signIn);
        return location.isTrusted || inside.answer === 'no'
          ? inside
          : unknown(`The export does not say whether "${location.displayName}" is trusted.`);
      }),
    );
    return verdict.answer === 'no' && signIn.address?.kind() !== 'ipv6'
      ? assuming(verdict, 'no-legacy-trusted-ips')
      : verdict;
  };
  const evidence = (signIn: SignIn): Evidence[] => {
    const inside = parts.find(({ criterion }) => criterion.test(signIn).answer === 'yes');
    return (
      inside?.criterion.evidence?.(signIn) ??
      (signIn.address ? [{ text: [`${signIn.address.toString()} is in no trusted location`] }] : [])
    );
  };
  return { id: 'location:alltrusted', label: ['trusted locations'], test, evidence };
}

export const LOCATION: ConditionModule = {
  name: 'location',
  label: 'Location',
  keys: ['locations'],
  read({ locations: { includeLocations = [], excludeLocations = [] } = {} }, tenant) {
    if (includeLocations.length + excludeLocations.length === 0) return undefined;
    const criterion = (id: string): Criterion => {
      if (fold(id) === 'all') return everything('any location');
      return fold(id) === 'alltrusted' ? allTrusted(tenant) : named(id, tenant);
    };
    return {
      include: (includeLocations.length > 0 ? includeLocations : ['All']).map(criterion),
      exclude: excludeLocations.map(criterion),
    };
  },
};
