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

/** Numbers the addresses of one kind so that those in the same ranges get the same number. */
function addressClasses(ranges: readonly [Address, number][]): (address: Address) => number {
  const prefixes = new Map<number, Map<number | string, number>>();
  const prefixOf = (bytes: readonly number[], bits: number): number | string => {
    if (bytes.length === 4)
      return Math.floor(
        (((bytes[0]! * 256 + bytes[1]!) * 256 + bytes[2]!) * 256 + bytes[3]!) / 2 ** (32 - bits),
      );
    return bytes
      .slice(0, (bits + 7) >>> 3)
      .map((byte, i) => byte >>> Math.max(0, 8 * (i + 1) - bits))
      .join();
  };
  ranges.forEach(([network, bits], position) => {
    if (!prefixes.has(bits)) prefixes.set(bits, new Map());
    prefixes.get(bits)!.set(prefixOf(network.toByteArray(), bits), position);
  });
  // Ranges nest or are apart, so the narrowest that holds an address tells all that do.
  const narrowestFirst = [...prefixes].sort(([a], [b]) => b - a);
  return (address) => {
    const bytes = address.toByteArray();
    for (const [bits, positions] of narrowestFirst) {
      const position = positions.get(prefixOf(bytes, bits));
      if (position !== undefined) return position;
    }
    return -1;
  };
}

export function locationKey(tenant: Tenant): KeyOf {
  const ranges = tenant.snapshot.namedLocations.flatMap(rangesOf).flatMap(({ cidr }) => (cidr ? [cidr] : []));
  const classOf = {
    ipv4: addressClasses(ranges.filter(([network]) => network.kind() === 'ipv4')),
    ipv6: addressClasses(ranges.filter(([network]) => network.kind() === 'ipv6')),
  };
  return ({ address, scenario: { country } }) => {
    if (!address) return [country];
    const mapped = address instanceof ipaddr.IPv6 && address.isIPv4MappedAddress();
    return [
      country,
      address.kind(),
      classOf[address.kind()](address),
      mapped && classOf.ipv4(address.toIPv4Address()),
    ];
  };
}
