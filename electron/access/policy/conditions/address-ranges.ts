/** The IP ranges of a tenant's named locations. */
import ipaddr from 'ipaddr.js';
import { remembered } from '../../../remembered';
import type { NamedLocation } from '../../../tenant/snapshot';
import { type Address, parseAddress } from '../../sign-in/address';

export interface AddressRange {
  location: NamedLocation;
  text: string;
  network: Address;
  prefixLength: number;
}

const ADDRESS_BITS = { ipv4: 32, ipv6: 128 };

/** A single address is a range of one. */
function parseRange(text: string): [network: Address, prefixLength: number] | undefined {
  const [, written, length] = /^([\da-f.:]+)\/(\d+)$/i.exec(text) ?? [];
  const network = written === undefined ? undefined : parseAddress(written);
  if (network && Number(length) <= ADDRESS_BITS[network.kind()]) return [network, Number(length)];
  // The library knows the rarer forms, and is too slow for all 390,000 ranges that a tenant may have.
  const cidr = text.includes('/') ? text : `${text}/${text.includes(':') ? 128 : 32}`;
  return ipaddr.isValidCIDR(cidr) ? ipaddr.parseCIDR(cidr) : undefined;
}

const readRanges = new WeakMap<NamedLocation, AddressRange[]>();

/** Those that can be read. */
export function rangesOf(location: NamedLocation): AddressRange[] {
  return remembered(readRanges, location, () =>
    (location.ipRanges ?? []).flatMap((text) => {
      const parsed = parseRange(text);
      return parsed ? { location, text, network: parsed[0], prefixLength: parsed[1] } : [];
    }),
  );
}
