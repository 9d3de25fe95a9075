import { rangesOf } from '../../../access/policy/conditions/address-ranges';
import { listed } from '../../../words';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';
import { eachLocation } from './each-location';

/** A large organisation may own a /16, or a /29 of IPv6. Wider ranges are those of carriers and clouds. */
const SHORTEST_PREFIX = { ipv4: 16, ipv6: 29 };

export const wideRange: FindingKind = {
  title: 'A trusted location is very wide',
  why: 'Everyone who can get an address in the range is trusted, such as all customers of a carrier or a cloud.',
  when: 'A location that is marked as trusted has a public range wider than /16, or than /29 for IPv6.',
  bad: 'Office, trusted: 52.0.0.0/10',
  better: 'Office, trusted: 52.10.20.0/28',
  find: eachLocation((location) => {
    const ranges = rangesOf(location).filter(
      ({ network, prefixLength }) =>
        prefixLength < SHORTEST_PREFIX[network.kind()] &&
        ['unicast', 'unspecified'].includes(network.range()),
    );
    if (!location.isTrusted || ranges.length === 0) return undefined;
    return {
      message: 'It is trusted, and has a range far wider than most organisations own.',
      evidence: [
        [
          `Very wide: ${listed(
            ranges.map(({ text }) => text),
            'and',
            5,
          )}.`,
        ],
      ],
      fix: `Unless you own all of it, make a narrower location from the addresses in the sign-in log, and move the policies to that. ${TRY_IN_REPORT_ONLY}`,
    };
  }),
};
