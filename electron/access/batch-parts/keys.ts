/** All that these kinds of condition read of a sign-in. A condition that comes to read more must be followed here. */
import ipaddr from 'ipaddr.js';
import type { Tenant } from '../../tenant/tenant';
import type { ConditionModule } from '../conditions/criterion';
import { rangesOf } from '../conditions/location';
import type { Scenario } from '../scenario';
import type { Address } from '../sign-in';
import type { KeyOf } from './judge';

export function choiceKey({ name }: ConditionModule): KeyOf {
  return ({ scenario }) => [scenario[name as keyof Scenario]];
}

/** The first bits of an address, as a key. */
function prefixOf(address: Address, bits: number): number | string {
  if (address instanceof ipaddr.IPv4)
    return Math.floor(address.octets.reduce((sum, octet) => sum * 256 + octet) / 2 ** (32 - bits));
  const parts = address.parts.slice(0, (bits + 15) >>> 4);
  return String.fromCharCode(...parts.map((part, i) => part >>> Math.max(0, 16 * (i + 1) - bits)));
}

/** Finds the named locations that hold an address with one look-up for each length of prefix. */
class RangeIndex {
  private readonly byLength = new Map<number, Map<number | string, number[]>>();

  add([network, bits]: [Address, number], location: number): void {
    const prefixes = this.byLength.get(bits) ?? new Map<number | string, number[]>();
    const prefix = prefixOf(network, bits);
    this.byLength.set(bits, prefixes.set(prefix, [...(prefixes.get(prefix) ?? []), location]));
  }

  holding(address: Address): number[] {
    const locations: number[] = [];
    this.byLength.forEach((prefixes, bits) =>
      locations.push(...(prefixes.get(prefixOf(address, bits)) ?? [])),
    );
    return locations;
  }
}

export function locationKey(tenant: Tenant): KeyOf {
  const indexes = { ipv4: new RangeIndex(), ipv6: new RangeIndex() };
  tenant.snapshot.namedLocations.forEach((location, position) => {
    for (const { cidr } of rangesOf(location)) if (cidr) indexes[cidr[0].kind()].add(cidr, position);
  });
  return ({ address, scenario: { country } }) => {
    if (!address) return [country];
    const key = [country, address.kind(), ...indexes[address.kind()].holding(address)];
    const mapped = address instanceof ipaddr.IPv6 && address.parts[0] === 0 && address.isIPv4MappedAddress();
    return mapped ? [...key, 'mapped', ...indexes.ipv4.holding(address.toIPv4Address())] : key;
  };
}
