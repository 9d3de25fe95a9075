import { rangesOf } from '../../../access/policy/conditions/address-ranges';
import { listed } from '../../../words';
import type { FindingKind } from '../kind';
import { eachLocation } from './each-location';

/** In the words of ipaddr.js. */
const NOT_ON_THE_INTERNET = ['private', 'loopback', 'linkLocal', 'uniqueLocal', 'carrierGradeNat'];

export const privateRange: FindingKind = {
  title: 'A location has a private range',
  why: 'Entra sees the public address from which a sign-in reaches it, never the address inside your network.',
  when: 'A named location has a private, loopback, link-local or carrier-grade NAT range.',
  bad: 'Office: 192.168.10.0/24',
  better: "Office: the public addresses of the office's firewall",
  find: eachLocation((location) => {
    const ranges = rangesOf(location).filter(({ network }) => NOT_ON_THE_INTERNET.includes(network.range()));
    if (ranges.length === 0) return undefined;
    return {
      message: 'It has private addresses, which no sign-in comes from: Entra sees only public ones.',
      evidence: [
        [
          `Private: ${listed(
            ranges.map(({ text }) => text),
            'and',
            5,
          )}.`,
        ],
      ],
      fix: 'Put in the public addresses that the sign-in log shows for that network, if only your organisation uses them.',
    };
  }),
};
