/** Which ranges hold an address. Two CIDR ranges are either apart or one inside the other, so they form a tree. */
import ipaddr from 'ipaddr.js';
import { remembered } from '../../../remembered';
import type { NamedLocation } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import type { Address } from '../../sign-in/address';
import { type AddressRange, rangesOf } from './address-ranges';

type Family = ReturnType<Address['kind']>;

/** An address as a number. Those of IPv6 are too large for an ordinary one. */
type Position = number | bigint;

export interface NestedRange {
  range: AddressRange;
  /** Its place among all ranges, as the export lists them. */
  listedAt: number;
  first: Position;
  /** The first address after it. */
  end: Position;
  outer: NestedRange | undefined;
}

/** Addresses, from `first` up to the next stretch, that lie in the same ranges. */
export interface Stretch {
  first: Position;
  innermost: NestedRange | undefined;
}

const END_OF_ALL = { ipv4: 2 ** 32, ipv6: 1n << 128n };

function positionOf(address: Address): Position {
  return address instanceof ipaddr.IPv4
    ? address.octets.reduce((sum, octet) => sum * 256 + octet, 0)
    : address.parts.reduce((sum, part) => (sum << 16n) + BigInt(part), 0n);
}

export function addressAt(position: Position): Address {
  const length = typeof position === 'number' ? 4 : 16;
  const byteAt = (index: number): number =>
    Number((BigInt(position) >> BigInt(8 * (length - 1 - index))) & 255n);
  return ipaddr.fromByteArray(Array.from({ length }, (_, index) => byteAt(index)));
}

function nested(range: AddressRange, listedAt: number): NestedRange {
  const position = positionOf(range.network);
  if (typeof position === 'number') {
    const size = 2 ** (32 - range.prefixLength);
    const first = position - (position % size);
    return { range, listedAt, first, end: first + size, outer: undefined };
  }
  const size = 1n << BigInt(128 - range.prefixLength);
  const first = position - (position % size);
  return { range, listedAt, first, end: first + size, outer: undefined };
}

/** From the lowest address up. Of two that begin together, the wider one first, and then the one listed later. */
function byPosition(a: NestedRange, b: NestedRange): number {
  if (a.first !== b.first) return a.first < b.first ? -1 : 1;
  return a.range.prefixLength - b.range.prefixLength || b.listedAt - a.listedAt;
}

/** Cuts all addresses of a family into stretches, in one pass over the sorted ranges. */
function stretchesOf(family: Family, all: readonly NestedRange[]): Stretch[] {
  const stretches: Stretch[] = [{ first: family === 'ipv4' ? 0 : 0n, innermost: undefined }];
  let open: NestedRange | undefined;
  const begin = (first: Position): void => {
    if (stretches.at(-1)?.first === first) stretches.pop();
    if (first < END_OF_ALL[family]) stretches.push({ first, innermost: open });
  };
  const closeUpTo = (position: Position): void => {
    while (open && open.end <= position) {
      const { end } = open;
      open = open.outer;
      begin(end);
    }
  };
  for (const one of all.filter(({ range }) => range.network.kind() === family).sort(byPosition)) {
    closeUpTo(one.first);
    one.outer = open;
    open = one;
    begin(one.first);
  }
  closeUpTo(END_OF_ALL[family]);
  return stretches;
}

export class RangeIndex {
  readonly stretches: Record<Family, Stretch[]>;

  constructor(locations: readonly NamedLocation[]) {
    const all = locations.flatMap(rangesOf).map(nested);
    this.stretches = { ipv4: stretchesOf('ipv4', all), ipv6: stretchesOf('ipv6', all) };
  }

  /** The narrowest first. */
  holding(address: Address): AddressRange[] {
    const stretches = this.stretches[address.kind()];
    const position = positionOf(address);
    let [low, high] = [0, stretches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (stretches[middle]!.first <= position) low = middle;
      else high = middle - 1;
    }
    const ranges: AddressRange[] = [];
    for (let one = stretches[low]!.innermost; one; one = one.outer) ranges.push(one.range);
    return ranges;
  }
}

const indexes = new WeakMap<readonly NamedLocation[], RangeIndex>();

export function rangeIndexOf({ snapshot: { namedLocations } }: Tenant): RangeIndex {
  return remembered(indexes, namedLocations, () => new RangeIndex(namedLocations));
}
