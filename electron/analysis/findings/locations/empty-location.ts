import type { FindingKind } from '../kind';
import { eachLocation } from './each-location';

export const emptyLocation: FindingKind = {
  title: 'A location is empty',
  why: 'No sign-in is in it. A block on it stops nobody, and a block on everywhere else stops everybody.',
  when: 'The export gives it an empty list of IP ranges, or of countries without the unknown ones.',
  bad: 'Allowed countries: none',
  better: 'Allowed countries: Norway and the Netherlands',
  find: eachLocation(({ type, ipRanges, countries, includeUnknownCountries }) => {
    const hasNoCountry = type === 'country' && countries?.length === 0 && includeUnknownCountries === false;
    if (!hasNoCountry && !(type === 'ip' && ipRanges?.length === 0)) return undefined;
    return {
      message: `It has no ${hasNoCountry ? 'countries' : 'IP ranges'}, so no sign-in is ever in it.`,
      evidence: [],
      fix: 'Fill it in. The policies that use it change at once, so first see in the sign-in log who signs in from there.',
    };
  }),
};
