/** Every place that the policies' named locations can tell apart. */
import ipaddr from 'ipaddr.js';
import { verdictOf } from '../../access/policy/conditions/condition';
import { rangesOf } from '../../access/policy/conditions/location';
import type { PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { plainText } from '../../tenant/directory';
import type { NamedLocation } from '../../tenant/snapshot';
import { listed } from '../../words';
import { classify, criteriaOf, type Part } from './masks';

export const ELSEWHERE = 'outside the named locations';

const MOST_UNDESCRIBED = 6;
const SOME_COUNTRIES = 'US GB DE FR BR IN JP AU ZA NZ IS FJ MN BT TV AQ ZZ'.split(' ');
const FAMILIES = [
  { kind: 'ipv4', bytes: 4, example: '203.0.113.200' },
  { kind: 'ipv6', bytes: 16, example: '2001:db8:ffff::1' },
];

const numberOf = (address: ipaddr.IPv4 | ipaddr.IPv6): bigint =>
  address.toByteArray().reduce((sum, byte) => (sum << 8n) + BigInt(byte), 0n);

/** One address for each set of locations that an address can be in, from a sweep over the ends of all ranges. */
function addresses(locations: readonly NamedLocation[]): string[] {
  const found = new Map<string, string>();
  const ranges = locations.flatMap((location, index) =>
    rangesOf(location).flatMap(({ cidr }) => (cidr ? [{ index, cidr }] : [])),
  );
  for (const { kind, bytes, example } of FAMILIES) {
    const events = ranges
      .filter(({ cidr }) => cidr[0].kind() === kind)
      .flatMap(({ index, cidr: [address, length] }) => {
        const size = 1n << BigInt(bytes * 8 - length);
        const start = (numberOf(address) / size) * size;
        return [
          { at: start, index, step: 1 },
          { at: start + size, index, step: -1 },
        ];
      });
    const preferred = numberOf(ipaddr.parse(example));
    events.push(...[0n, preferred].map((at) => ({ at, index: -1, step: 0 })));
    const depth = new Map<number, number>();
    events
      .sort((a, b) => Number(a.at - b.at))
      .forEach(({ at, index, step }, i) => {
        depth.set(index, (depth.get(index) ?? 0) + step);
        if (depth.get(index) === 0) depth.delete(index);
        const key = [...depth.keys()].sort().join();
        if (
          events[i + 1]?.at === at ||
          at >> BigInt(bytes * 8) > 0n ||
          (found.has(key) && !(at === preferred && kind === 'ipv4'))
        )
          return;
        found.set(
          key,
          ipaddr
            .fromByteArray(
              Array.from({ length: bytes }, (_, byte) =>
                Number((at >> BigInt(8 * (bytes - 1 - byte))) & 255n),
              ),
            )
            .toString(),
        );
      });
  }
  return [...found].sort(([a], [b]) => a.length - b.length).map(([, address]) => address);
}

function countries(locations: readonly NamedLocation[]): string[] {
  const lists = locations.map((location) => new Set(location.countries?.map((code) => code.toUpperCase())));
  const codes = [...lists.flatMap((list) => [...list]), ...SOME_COUNTRIES].filter((code) =>
    /^[A-Z]{2}$/.test(code),
  );
  return [
    ...new Map(codes.reverse().map((code) => [lists.map((list) => list.has(code)).join(), code])).values(),
    'none',
  ].sort((a, b) => codes.lastIndexOf(b) - codes.lastIndexOf(a));
}

export function placesOf(set: PolicySet): { parts: Part[]; complete: boolean } {
  const { tenant } = set;
  const criteria = criteriaOf(set, 'location').filter(({ id }) => id.startsWith('location:'));
  const ids = new Set(criteria.map(({ id }) => id));
  const used = tenant.snapshot.namedLocations.filter(
    ({ key, isTrusted }) =>
      ids.has(`location:${key.toLowerCase()}`) || (isTrusted !== false && ids.has('location:alltrusted')),
  );
  const codes = countries(used);
  let scenarios: Scenario[] = addresses(used).flatMap((ip) => codes.map((country) => ({ ip, country })));

  // A sign-in is inside or outside a location that the export does not describe, whatever that location is.
  const undescribed = criteria.filter(
    (criterion) => criterion.test(new SignIn(tenant, scenarios[0]!)).answer === 'unknown',
  );
  for (const [i, { id }] of undescribed.entries()) {
    scenarios = (i < MOST_UNDESCRIBED ? [false, true] : [false]).flatMap((inside) =>
      scenarios.map((scenario) => ({ ...scenario, facts: { ...scenario.facts, [id]: inside } })),
    );
  }
  const nameOf = (scenario: Scenario): string => {
    const signIn = new SignIn(tenant, scenario);
    const inside = criteria.filter((criterion) => verdictOf(criterion, signIn).answer === 'yes');
    return inside.length > 0 ? listed(inside.map(({ label }) => plainText(label))) : ELSEWHERE;
  };
  return {
    parts: classify(
      set,
      ['location'],
      scenarios.map((scenario) => [nameOf(scenario), scenario]),
    ),
    complete: undescribed.length <= MOST_UNDESCRIBED,
  };
}
