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

const COLON = 0x3a;

/** The value of each hexadecimal digit by its code, in either case. */
const DIGITS: number[] = [];
for (const digit of '0123456789abcdefABCDEF') DIGITS[digit.charCodeAt(0)] = parseInt(digit, 16);

/** Groups of hexadecimal digits, with "::" at most once. The library is slow at this too, and has the other forms. */
function parsePlainIPv6(text: string): Address | undefined {
  const groups: number[] = [];
  let gapAt: number | undefined;
  let digits = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit !== COLON) {
      const digit = DIGITS[unit];
      if (digit === undefined || digits === 4) return undefined;
      groups.push(digits++ === 0 ? digit : groups.pop()! * 16 + digit);
    } else if (digits > 0 && i < text.length - 1) digits = 0;
    else if (i > 0 && digits === 0 && gapAt === undefined) gapAt = groups.length;
    else return undefined;
  }
  if (gapAt === undefined ? groups.length !== 8 : groups.length > 7) return undefined;
  while (groups.length < 8) groups.splice(gapAt!, 0, 0);
  return new ipaddr.IPv6(groups);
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
