import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { expect, test } from 'vitest';
import { exampleAddresses } from '../../electron/access/policy/conditions/location-examples';
import { RangeIndex } from '../../electron/access/policy/conditions/range-index';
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
        fc
          .array(one(':', ':', '::', '1', 'aB', '0000', 'g'), { maxLength: 18 })
          .map((parts) => `1:${parts.join('')}`),
        one(
          ':',
          '::',
          ':::',
          '1::2::3',
          '1:2:3:4:5:6:7::',
          '1:2:3:4::5:6:7:8',
          '12345::',
          'ABCD::',
          'fe80::1%eth0',
        ),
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

const cidr = fc.oneof(
  fc
    .tuple(one(0, 10, 255), one(0, 1, 128, 255), one(0, 7, 255), one(0, 1, 8, 9, 16, 17, 24, 32))
    .map(([a, b, c, bits]) => `${a}.${b}.${c}.${c}/${bits}`),
  fc
    .tuple(one('0', '2001', 'ffff'), one('0', 'db8', 'ffff'), one(0, 16, 17, 32, 128))
    .map(([a, b, bits]) => `${a}:${b}::/${bits}`),
);

test('the example addresses show every set of locations that an address can be in', () => {
  const edges = (text) => {
    const family = text.includes(':') ? ipaddr.IPv6 : ipaddr.IPv4;
    const last = family.broadcastAddressFromCIDR(text).toByteArray();
    const carry = last.findLastIndex((byte) => byte < 255);
    const next = last.map((byte, i) => (i < carry ? byte : i === carry ? byte + 1 : 0));
    return [family.networkAddressFromCIDR(text), ipaddr.fromByteArray(last), ipaddr.fromByteArray(next)];
  };
  let overlaps = 0;
  fc.assert(
    fc.property(fc.array(fc.array(cidr, { maxLength: 4 }), { maxLength: 6 }), fc.nat(6), (lists, asked) => {
      const namedLocations = lists.map((ipRanges, key) => ({ key: String(key), ipRanges }));
      const wanted = namedLocations.slice(0, asked);
      const holds = (address, text) =>
        text.includes(':') === (address.kind() === 'ipv6') && address.match(ipaddr.parseCIDR(text));
      const setOf = (address) =>
        wanted
          .filter(({ ipRanges }) => ipRanges.some((text) => holds(address, text)))
          .map(({ key }) => key)
          .join();
      const tried = [...lists.flat().flatMap(edges), ipaddr.parse('0.0.0.0'), ipaddr.parse('::')];
      const examples = exampleAddresses(wanted, { snapshot: { namedLocations } }).map((text) =>
        setOf(ipaddr.parse(text)),
      );
      expect(examples.toSorted()).toEqual([...new Set(tried.map(setOf))].sort());
      overlaps += examples.filter((set) => set.includes(',')).length;

      const index = new RangeIndex(namedLocations);
      for (const address of tried)
        expect(
          index
            .holding(address)
            .map(({ text }) => text)
            .sort(),
        ).toEqual(
          lists
            .flat()
            .filter((text) => holds(address, text))
            .sort(),
        );
    }),
    { ...SEED, numRuns: 300 },
  );
  expect(overlaps).toBeGreaterThan(100);
});

test('where the usual example is in a location, the address after that stands for the rest', () => {
  const namedLocations = [{ key: 'office', ipRanges: ['203.0.113.0/24'] }];
  expect(exampleAddresses(namedLocations, { snapshot: { namedLocations } })).toEqual([
    '203.0.114.0',
    '203.0.113.200',
  ]);
});
