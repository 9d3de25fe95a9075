import ipaddr from 'ipaddr.js';

export type Address = ipaddr.IPv4 | ipaddr.IPv6;

const DOT = 0x2e;
const ZERO = 0x30;

/** Four decimal numbers without leading zeros. A log has an address for each sign-in, and the library is slow at this. */
function parseIPv4(text: string): Address | undefined {
  const octets = [0, 0, 0, 0];
  let part = 0;
  let digits = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === DOT && digits > 0 && part < 3) {
      part++;
      digits = 0;
    } else {
      if (unit < ZERO || unit > ZERO + 9 || (digits++ > 0 && octets[part] === 0)) return undefined;
      if ((octets[part] = octets[part]! * 10 + unit - ZERO) > 255) return undefined;
    }
  }
  return part === 3 && digits > 0 ? new ipaddr.IPv4(octets) : undefined;
}

const HEXADECIMAL_GROUPS = /^(?:[\da-f]{1,4}(?::[\da-f]{1,4})*)?$/i;

/** Groups of hexadecimal digits, with "::" at most once. The library is slow at this too. */
function parsePlainIPv6(text: string): Address | undefined {
  const halves = text.split('::');
  if (halves.length > 2 || !halves.every((half) => HEXADECIMAL_GROUPS.test(half))) return undefined;
  const [head = [], tail] = halves.map((half) =>
    half ? half.split(':').map((group) => parseInt(group, 16)) : [],
  );
  const zeros = 8 - head.length - (tail?.length ?? 0);
  if (!tail) return zeros === 0 ? new ipaddr.IPv6(head) : undefined;
  return zeros > 0 ? new ipaddr.IPv6([...head, ...Array<number>(zeros).fill(0), ...tail]) : undefined;
}

function parseIPv6(text: string): Address | undefined {
  try {
    return parsePlainIPv6(text) ?? ipaddr.IPv6.parse(text);
  } catch {
    return undefined;
  }
}

export function parseAddress(text: string): Address | undefined {
  const trimmed = text.trim();
  return parseIPv4(trimmed) ?? (trimmed.includes(':') ? parseIPv6(trimmed) : undefined);
}

/** The IPv4 address inside one like ::ffff:10.0.0.1. The library's own test is slow, so it comes last. */
export function mappedIPv4(address: Address): Address | undefined {
  const mapped = address instanceof ipaddr.IPv6 && address.parts[0] === 0 && address.isIPv4MappedAddress();
  return mapped ? address.toIPv4Address() : undefined;
}
