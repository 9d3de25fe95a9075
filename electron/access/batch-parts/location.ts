/** A location condition reads the country, and which named locations hold the address. */
import ipaddr from 'ipaddr.js';
import type { Verdict } from '../../rules/verdict';
import type { Tenant } from '../../tenant/tenant';
import type { Criterion } from '../policy/conditions/condition';
import { mappedIPv4, rangesOf } from '../policy/conditions/location';
import type { Address, SignIn } from '../sign-in/sign-in';
import { type Judge, keyedJudge, type Use } from './judge';
import type { KeyOf } from '../bulk/key';

/** The first bits of an address, as a key. */
function prefixOf(address: Address, bits: number): number | string {
  if (address instanceof ipaddr.IPv4) {
    const { octets } = address;
    return bits && ((octets[0]! << 24) | (octets[1]! << 16) | (octets[2]! << 8) | octets[3]!) >> (32 - bits);
  }
  const parts = address.parts.slice(0, (bits + 15) >>> 4);
  return String.fromCharCode(...parts.map((part, i) => part >>> Math.max(0, 16 * (i + 1) - bits)));
}

/** Finds the named locations that hold an address with one look-up for each length of prefix. */
class RangeIndex {
  private readonly byLength = new Map<number, Map<number | string, string>>();

  add([network, bits]: [Address, number], location: number): void {
    const prefixes = this.byLength.get(bits) ?? new Map<number | string, string>();
    const prefix = prefixOf(network, bits);
    this.byLength.set(bits, prefixes.set(prefix, `${prefixes.get(prefix) ?? ''}${location} `));
  }

  /** Their positions, as a key. */
  holding(address: Address): string {
    let locations = '';
    this.byLength.forEach((prefixes, bits) => (locations += prefixes.get(prefixOf(address, bits)) ?? ''));
    return locations;
  }
}

function locationKey(tenant: Tenant): KeyOf {
  const indexes = { ipv4: new RangeIndex(), ipv6: new RangeIndex() };
  tenant.snapshot.namedLocations.forEach((location, position) => {
    for (const { cidr } of rangesOf(location)) if (cidr) indexes[cidr[0].kind()].add(cidr, position);
  });
  return ({ address, scenario: { country } }, start) => {
    if (!address) return start.and(country);
    const kind = address.kind();
    const mapped = mappedIPv4(address);
    const key = start.and(country).and(kind).and(indexes[kind].holding(address));
    return mapped ? key.and(indexes.ipv4.holding(mapped)) : key;
  };
}

export function locationJudge(uses: readonly Use[], policies: number, tenant: Tenant): Judge {
  // Many policies name the same location, which is then tested once.
  const tested = new Map<string, { signIn: SignIn; verdict: Verdict }>();
  const once = (criterion: Criterion): Criterion => ({
    id: criterion.id,
    label: criterion.label,
    test(signIn) {
      let last = tested.get(criterion.id);
      if (last?.signIn !== signIn)
        tested.set(criterion.id, (last = { signIn, verdict: criterion.test(signIn) }));
      return last.verdict;
    },
  });
  const sharing = uses.map(({ position, policy, condition: { module, include, exclude } }) => ({
    position,
    policy,
    condition: { module, include: include.map(once), exclude: exclude.map(once) },
  }));
  return keyedJudge(sharing, policies, locationKey(tenant));
}
