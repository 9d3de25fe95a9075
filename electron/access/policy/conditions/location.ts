import { assuming, definite, NO, or, some, unknown, type Verdict, YES } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import { COMPLIANT_NETWORK_ID, ZERO_GUID } from '../../../tenant/catalogue';
import { whyIncomplete } from '../../../tenant/completeness';
import { plainText } from '../../../tenant/directory';
import { type Reference, resolveReference } from '../../../tenant/references';
import type { NamedLocation } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import type { Evidence } from '../../explain/evidence';
import { type Address, mappedIPv4, parseAddress } from '../../sign-in/address';
import type { MissingInput } from '../../sign-in/missing';
import { ELSEWHERE, type Scenario, statedFact, TRUSTED } from '../../sign-in/scenario';
import { type AddressRange, rangesOf } from './address-ranges';
import { isInByChoice } from './chosen-location';
import { anything, type CommonCriterion, type Criterion, type Definition, type Example } from './condition';
import { exampleAddresses, exampleCountries } from './location-examples';
import { rangeIndexOf } from './range-index';

export type LocationCriterion = Criterion & (({ kind: 'location' } & Reference) | { kind: 'allTrusted' });

interface Place {
  chosen: Scenario['location'];
  country: string | undefined;
  globalSecureAccess: boolean | undefined;
  address: Address | undefined;
  /** The ranges that hold the address. */
  ranges: AddressRange[];
  /** Those that hold the IPv4 address inside it, where it is one like ::ffff:10.0.0.1. */
  rangesIfMapped: AddressRange[] | undefined;
  facts: Scenario['facts'];
  /** Many policies name the same location, which is then tested once. */
  verdicts: Map<string, Verdict> | undefined;
}

const MOST_UNDESCRIBED = 6;

const locationFact = (id: string): string => `location:${fold(id)}`;

function placeOf(
  tenant: Tenant,
  address: Address | undefined,
  { country, location, globalSecureAccess, facts }: Scenario,
): Place {
  const index = rangeIndexOf(tenant);
  const mapped = address && mappedIPv4(address);
  return {
    chosen: location,
    country,
    globalSecureAccess,
    address,
    ranges: address ? index.holding(address) : [],
    rangesIfMapped: mapped && index.holding(mapped),
    facts,
    verdicts: undefined,
  };
}

function inRanges(location: NamedLocation, { chosen, address, ranges, rangesIfMapped }: Place): Verdict {
  if (!address && chosen)
    return unknown(`The chosen location may be partly inside "${location.displayName}".`);
  if (!address) return unknown('The named location or IP address is not given.');
  if (ranges.some((range) => range.location === location)) return YES;
  if (rangesIfMapped?.some((range) => range.location === location)) return unknown('mapped-ipv4');
  return rangesOf(location).length === location.ipRanges?.length
    ? NO
    : unknown(`The IP ranges of "${location.displayName}" are missing or unreadable.`);
}

function inCountries(
  { countries, includeUnknownCountries, displayName }: NamedLocation,
  { country }: Place,
): Verdict {
  if (!country) return unknown('The country is not given, and Rulebench does not look addresses up.');
  const inside =
    country === 'none' ? includeUnknownCountries : countries?.some((code) => fold(code) === fold(country));
  return inside === undefined
    ? unknown(`The export lacks the countries of "${displayName}".`)
    : definite(inside);
}

/** The input that would tell whether the sign-in is in a location, where that is not given. */
function missingFor(
  location: NamedLocation | undefined,
  { chosen, address, country }: Place,
): MissingInput | undefined {
  if (location?.type === 'country') return country ? undefined : 'country';
  if (location?.type === 'ip' && address) return undefined;
  if (!chosen) return 'location';
  return location?.type === 'ip' ? 'ip' : undefined;
}

function isIn(id: string, place: Place, tenant: Tenant): Verdict {
  const { directory } = tenant;
  const location = directory.document('namedLocations', id);
  const isNetwork = location?.type === 'compliantNetwork' || id === COMPLIANT_NETWORK_ID;
  if (isNetwork && place.globalSecureAccess !== undefined) return definite(place.globalSecureAccess);
  const isGiven =
    (location?.type === 'ip' && place.address) || (location?.type === 'country' && place.country);
  const byChoice = place.chosen && !isGiven && isInByChoice(place.chosen, fold(id), tenant);
  if (byChoice) return byChoice;
  if (location?.type === 'ip') return inRanges(location, place);
  if (location?.type === 'country') return inCountries(location, place);
  if (id === ZERO_GUID) return unknown('No export has the legacy MFA trusted IPs.');
  if (isNetwork) return unknown('It is not given whether the sign-in came through Global Secure Access.');
  const { name } = directory.ref('namedLocations', id);
  return unknown(
    location
      ? `The export does not say where "${name}" is.`
      : `The location "${name}" is not in the export. Export the named locations.`,
  );
}

/** Only a location of IP ranges can be trusted. */
function mayBeTrusted({ type = 'ip', isTrusted }: NamedLocation): boolean {
  return isTrusted ?? type === 'ip';
}

function isInTrusted(place: Place, tenant: Tenant): Verdict {
  if (place.chosen === TRUSTED) return YES;
  if (place.chosen === ELSEWHERE && !place.address) return NO;
  const inExported = tenant.snapshot.namedLocations
    .filter(mayBeTrusted)
    .map(({ key, isTrusted, displayName }) => {
      const inside = (place.facts && statedFact(place.facts, locationFact(key))) ?? isIn(key, place, tenant);
      return isTrusted || inside.answer === 'no'
        ? inside
        : unknown(`The export does not say whether "${displayName}" is trusted.`);
    });
  const lack = whyIncomplete(tenant.snapshot, 'namedLocations');
  const verdict = or(some(inExported), lack ? unknown(`${lack} So the trusted ones are not known.`) : NO);
  return verdict.answer === 'no' && place.address?.kind() !== 'ipv6'
    ? assuming(verdict, 'no-legacy-trusted-ips')
    : verdict;
}

function test(criterion: LocationCriterion, place: Place, tenant: Tenant): Verdict {
  if (criterion.kind === 'location' && criterion.unresolved)
    return (
      (place.chosen && isInByChoice(place.chosen, criterion.id, tenant)) || unknown(criterion.unresolved)
    );
  let verdict = (place.verdicts ??= new Map()).get(criterion.fact);
  if (!verdict) {
    verdict =
      criterion.kind === 'allTrusted' ? isInTrusted(place, tenant) : isIn(criterion.id, place, tenant);
    place.verdicts.set(criterion.fact, verdict);
  }
  return verdict;
}

function criterionOf(written: string, { directory }: Tenant): LocationCriterion | CommonCriterion {
  if (fold(written) === 'all') return anything('any location');
  if (fold(written) === 'alltrusted')
    return { kind: 'allTrusted', fact: 'location:alltrusted', label: ['trusted locations'] };
  const reference = resolveReference(directory, 'namedLocations', written);
  const label = reference.id === ZERO_GUID ? 'the legacy MFA trusted IPs' : reference.ref;
  return { kind: 'location', ...reference, fact: locationFact(reference.id), label: [label] };
}

/** The exported locations that some criteria read. */
export function locationsReadBy(
  criteria: readonly LocationCriterion[],
  { snapshot }: Tenant,
): NamedLocation[] {
  return snapshot.namedLocations.filter((location) =>
    criteria.some((one) =>
      one.kind === 'allTrusted' ? mayBeTrusted(location) : one.id === fold(location.key),
    ),
  );
}

/** A sign-in is inside or outside a location that the export does not describe, wherever that is. */
function examplesAt(
  scenario: Scenario,
  criteria: readonly LocationCriterion[],
  tenant: Tenant,
): { examples: Example[]; undescribed: number } {
  const place = placeOf(tenant, parseAddress(scenario.ip ?? ''), scenario);
  const answering = (answer: string): LocationCriterion[] =>
    criteria.filter((criterion) => test(criterion, place, tenant).answer === answer);
  const [inside, undescribed] = [answering('yes'), answering('unknown')];
  let choices: LocationCriterion[][] = [[]];
  for (const criterion of undescribed.slice(0, MOST_UNDESCRIBED))
    choices = [...choices, ...choices.map((chosen) => [...chosen, criterion])];

  const examples = choices.map((chosen): Example => {
    const facts = Object.fromEntries(
      undescribed.map((criterion) => [criterion.fact, chosen.includes(criterion)]),
    );
    const names = [...inside, ...chosen].map(({ label }) => plainText(label));
    return {
      scenario: undescribed.length > 0 ? { ...scenario, facts } : scenario,
      names: names.length > 0 ? names : ['outside the named locations'],
      isTheRest: names.length === 0,
      isInRanges: place.ranges.length > 0 || chosen.length > 0,
    };
  });
  return { examples, undescribed: undescribed.length };
}

function evidenceOf(
  location: NamedLocation,
  { address, ranges, country }: Place,
  { directory }: Tenant,
): Evidence[] {
  if (location.type === 'ip' && address) {
    const range = ranges.find((one) => one.location === location);
    return [
      {
        text: [
          `${address} is in ${range?.text ?? 'no range'} of `,
          directory.ref('namedLocations', location.key),
        ],
      },
    ];
  }
  if (location.type !== 'country' || !country) return [];
  const lookup = location.countryLookupMethod === 'authenticatorAppGps' ? ", by the phone's GPS" : '';
  return [
    {
      text: [
        country === 'none'
          ? 'The address maps to no country'
          : `The country is ${country.toUpperCase()}${lookup}`,
      ],
    },
  ];
}

export const LOCATION: Definition<LocationCriterion, Place> = {
  name: 'location',
  label: 'Location',
  heading: 'Locations',
  preposition: 'from',
  policyKeys: ['locations'],
  selectionIn({ locations: { includeLocations, excludeLocations } = {} }, tenant) {
    if (!includeLocations && !excludeLocations) return undefined;
    return {
      include: (includeLocations ?? ['All']).map((written) => criterionOf(written, tenant)),
      exclude: (excludeLocations ?? []).map((written) => criterionOf(written, tenant)),
    };
  },

  inputOf: ({ tenant, address, scenario }) => placeOf(tenant, address, scenario),
  test,

  classify: () => ({
    classOf({ chosen, country, globalSecureAccess, address, ranges, rangesIfMapped }, start) {
      let key = start.and(chosen).and(country).and(globalSecureAccess).and(address?.kind());
      for (const { location } of ranges) key = key.and(location);
      return rangesIfMapped?.length ? key.andAll(rangesIfMapped) : key;
    },
  }),
  examples(criteria, tenant) {
    const locations = locationsReadBy(criteria, tenant);
    const countries = exampleCountries(locations);
    const places = exampleAddresses(locations, tenant)
      .flatMap((ip) => countries.map((country) => ({ ip, country })))
      .map((scenario) => examplesAt(scenario, criteria, tenant));
    const examples = places.flatMap((place) => place.examples);
    const isCutShort = places.some(({ undescribed }) => undescribed > MOST_UNDESCRIBED);
    return isCutShort ? [...examples, { scenario: {}, names: [], isUntried: true }] : examples;
  },

  missing(criterion, place, { directory }) {
    const location =
      criterion.kind === 'location' ? directory.document('namedLocations', criterion.id) : undefined;
    const input = missingFor(location, place);
    return input && { input };
  },
  evidence(criterion, place, tenant) {
    const location =
      criterion.kind === 'location'
        ? tenant.directory.document('namedLocations', criterion.id)
        : place.ranges.map((range) => range.location).find(mayBeTrusted);
    if (location) return evidenceOf(location, place, tenant);
    const isOutside = criterion.kind === 'allTrusted' && isInTrusted(place, tenant).answer === 'no';
    return isOutside && place.address ? [{ text: [`${place.address} is in no trusted location`] }] : [];
  },
};
