import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { expect, test } from 'vitest';
import { RangeIndex } from '../../electron/access/policy/conditions/address-ranges';
import { parseAddress } from '../../electron/access/sign-in/address';
import { SEED } from '../support/arbitraries';

const one = fc.constantFrom;

test('an address is read as the library reads it', () => {
  const octet = one(
    '0',
    '00',
    '01',
    '9',
    '10',
    '99',
    '100',
    '199',
    '249',
    '255',
    '256',
    '300',
    '1000',
    '0x1',
    '',
  );
  const dotted = fc.array(octet, { minLength: 3, maxLength: 5 }).map((octets) => octets.join('.'));
  fc.assert(
    fc.property(
      fc.oneof(
        dotted,
        dotted.map((text) => `::ffff:${text}`),
        fc.ipV4(),
        fc.ipV6(),
        one(':', 'fe80::1%eth0'),
      ),
      (text) => {
        const valid = ipaddr.IPv4.isValidFourPartDecimal(text) || ipaddr.IPv6.isValid(text);
        expect(parseAddress(text)).toEqual(valid ? ipaddr.parse(text) : undefined);
      },
    ),
    { ...SEED, numRuns: 2000 },
  );
});

test('the index finds the ranges that the library matches', () => {
  const ranges = [
    '10.0.0.0/8',
    '10.1.0.0/16',
    '10.1.2.77/25',
    '10.1.2.3/32',
    '0.0.0.0/0',
    '200.1.0.0/15',
    '2001:db8::/32',
    '2001:db8:8000::/33',
    '::/0',
  ];
  const addresses = [
    '10.0.0.1',
    '10.1.0.1',
    '10.1.2.3',
    '10.1.2.127',
    '10.1.2.128',
    '200.0.255.255',
    '200.2.0.0',
    '2001:db8::1',
    '2001:db8:8000::1',
    '2001:db9::1',
  ];
  const index = new RangeIndex([{ ipRanges: [...ranges, 'junk'] }]);
  for (const address of addresses.map((text) => ipaddr.parse(text))) {
    const holds = ([network, bits]) => network.kind() === address.kind() && address.match(network, bits);
    expect(
      index
        .holding(address)
        .map(({ text }) => text)
        .sort(),
    ).toEqual(ranges.filter((text) => holds(ipaddr.parseCIDR(text))).sort());
  }
});
