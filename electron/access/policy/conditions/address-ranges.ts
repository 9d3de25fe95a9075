/** The IP ranges of a tenant's named locations. */
import ipaddr from 'ipaddr.js';
import type { NamedLocation } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import type { Address } from '../../sign-in/address';

export interface AddressRange {
  location: NamedLocation;
  text: string;
  network: Address;
  prefixLength: number;
}

const readRanges = new WeakMap<NamedLocation, AddressRange[]>();

/** Those that can be read. A single address is a range of one. */
export function rangesOf(location: NamedLocation): AddressRange[] {
  let ranges = readRanges.get(location);
  if (ranges) return ranges;
  ranges = (location.ipRanges ?? []).flatMap((text) => {
    const cidr = text.includes('/') ? text : `${text}/${text.includes(':') ? 128 : 32}`;
    if (!ipaddr.isValidCIDR(cidr)) return [];
    const [network, prefixLength] = ipaddr.parseCIDR(cidr);
    return { location, text, network, prefixLength };
  });
  readRanges.set(location, ranges);
  return ranges;
}

/** The first bits of an address, as a key. */
function prefixOf(address: Address, length: number): number | string {
  if (length === 0) return 0;
  if (address instanceof ipaddr.IPv4)
    return address.octets.reduce((bits, octet) => (bits << 8) | octet, 0) >> (32 - length);
  const parts = address.parts.slice(0, Math.ceil(length / 16));
  return String.fromCharCode(...parts.map((part, i) => part >>> Math.max(0, 16 * (i + 1) - length)));
}

type ByPrefix = Map<number | string, AddressRange[]>;

/** Finds the ranges that hold an address, with one look-up for each length of prefix. */
export class RangeIndex {
  private readonly byLength = { ipv4: new Map<number, ByPrefix>(), ipv6: new Map<number, ByPrefix>() };

  constructor(locations: readonly NamedLocation[]) {
    for (const range of locations.flatMap(rangesOf)) {
      const byLength = this.byLength[range.network.kind()];
      const byPrefix: ByPrefix = byLength.get(range.prefixLength) ?? new Map();
      const prefix = prefixOf(range.network, range.prefixLength);
      byPrefix.set(prefix, [...(byPrefix.get(prefix) ?? []), range]);
      byLength.set(range.prefixLength, byPrefix);
    }
  }

  holding(address: Address): AddressRange[] {
    const ranges: AddressRange[] = [];
    this.byLength[address.kind()].forEach((byPrefix, length) => {
      const found = byPrefix.get(prefixOf(address, length));
      if (found) ranges.push(...found);
    });
    return ranges;
  }
}

const indexes = new WeakMap<readonly NamedLocation[], RangeIndex>();

export function rangeIndexOf({ snapshot: { namedLocations } }: Tenant): RangeIndex {
  let index = indexes.get(namedLocations);
  if (!index) indexes.set(namedLocations, (index = new RangeIndex(namedLocations)));
  return index;
}

/** The first address of a range, and the first after it. The locations that hold an address change only there. */
export function edgesOf({ network, prefixLength }: AddressRange): Address[] {
  const bytes = network.toByteArray();
  const bits = BigInt(8 * bytes.length);
  const size = 1n << (bits - BigInt(prefixLength));
  const first = (bytes.reduce((sum, byte) => (sum << 8n) + BigInt(byte), 0n) / size) * size;
  // After the last address of all comes the first.
  return [first, first + size].map((edge) =>
    ipaddr.fromByteArray(bytes.map((_, i) => Number((edge >> (bits - BigInt(8 * (i + 1)))) & 255n))),
  );
}
