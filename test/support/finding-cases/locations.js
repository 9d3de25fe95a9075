import { policies } from '../findings.js';
import { policyOf } from '../policies.js';
import { guid } from '../tenants.js';

const office = (range, isTrusted = true) => ({
  locations: [{ id: guid(60), displayName: 'Office', isTrusted, ipRanges: [{ cidrAddress: range }] }],
});
const countries = (countriesAndRegions, includeUnknownCountriesAndRegions = false) => ({
  locations: [
    { id: guid(60), displayName: 'Countries', countriesAndRegions, includeUnknownCountriesAndRegions },
  ],
});
const outside = (place, rest) =>
  policies(policyOf('mfa', { locations: { includeLocations: ['All'], excludeLocations: [place] } }, rest));

export default {
  'private-range': [office('172.31.0.0/24'), office('172.32.0.0/24')],
  'wide-range': [
    office('52.0.0.0/15'),
    office('52.0.0.0/16'),
    office('52.0.0.0/8', false),
    office('10.0.0.0/8'),
  ],
  'empty-location': [countries([]), countries(['NO']), countries([], true)],
  'nothing-trusted': [
    { ...office('52.0.0.0/24', false), ...outside('AllTrusted') },
    { ...office('52.0.0.0/24'), ...outside('AllTrusted') },
    outside('AllTrusted'),
  ],
  'unused-location': [
    { ...countries(['NO']), ...policies(policyOf('mfa')) },
    { ...countries(['NO']), ...outside(guid(60), { state: 'disabled' }) },
    { ...countries(['NO']), ...outside('<Allowed>') },
    { ...office('52.0.0.0/24'), ...policies(policyOf('mfa')) },
    countries(['NO']),
  ],
};
