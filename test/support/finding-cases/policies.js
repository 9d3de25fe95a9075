import { REPORT_ONLY, allBut, except, on, onPlatforms, policies, twoAdmins } from '../findings.js';
import { APP, EXCHANGE, policyOf } from '../policies.js';
import { guid, page } from '../tenants.js';

const onWindows = policyOf('compliantDevice', onPlatforms('windows'));
const changed = (state, day) => policyOf('mfa', {}, { state, modifiedDateTime: `${day}T00:00:00Z` });
const registering = { applications: { includeUserActions: ['urn:user:registerdevice'] } };
const awayFromOffice = { locations: { includeLocations: ['All'], excludeLocations: ['AllTrusted'] } };
const contexts = page('identity/conditionalAccess/authenticationContextClassReferences', []);

export default {
  lockout: [
    policies(policyOf('block')),
    policies(policyOf('mfa', except(1))),
    policies(policyOf('block', { clientAppTypes: ['other'] })),
    policies(policyOf('block', { userRiskLevels: ['high'] })),
  ],
  'no-surviving-account': [
    twoAdmins(policyOf('mfa', except(101)), policyOf('compliantDevice', except(102))),
    twoAdmins(policyOf('mfa', except(101)), policyOf('compliantDevice', except(101))),
    twoAdmins(policyOf('mfa', except(103))),
  ],
  'never-applies': [
    policies(
      policyOf('mfa', { platforms: { includePlatforms: ['iOS'], excludePlatforms: ['iOS', 'android'] } }),
    ),
    policies(
      policyOf('mfa', { platforms: { includePlatforms: ['iOS', 'android'], excludePlatforms: ['iOS'] } }),
    ),
    policies(
      policyOf('block', {
        users: { includeUsers: ['None'] },
        clientApplications: { includeServicePrincipals: [guid(5)] },
      }),
    ),
  ],
  'redundant-policy': [
    {},
    except(1),
    { applications: { includeApplications: ['All'], excludeApplications: [APP] } },
    { clientAppTypes: ['browser'] },
  ].map((wide) =>
    policies(policyOf('mfa', wide), policyOf('mfa', { applications: { includeApplications: [APP] } })),
  ),
  'both-risks': [['high'], [], ['none', 'high']].map((signInRiskLevels) =>
    policies(policyOf('block', { userRiskLevels: ['high'], signInRiskLevels })),
  ),
  'uncovered-platforms': [
    policies(onWindows),
    policies(
      onWindows,
      policyOf('block', { platforms: { includePlatforms: ['all'], excludePlatforms: ['windows'] } }),
    ),
    policies(onWindows, policyOf('compliantDevice')),
    policies(policyOf('block', onPlatforms('linux'))),
  ],
  'forgotten-report-only': [
    policies(changed(REPORT_ONLY, '2026-01-01'), changed('enabled', '2026-05-01')),
    policies(changed(REPORT_ONLY, '2026-03-01'), changed('enabled', '2026-05-01')),
    // An old export does not show what has happened since.
    policies(changed(REPORT_ONLY, '2020-01-01')),
    policies(changed('enabled', '2026-01-01'), changed('enabled', '2026-05-01')),
  ],
  'basic-scopes': [
    policies(policyOf('compliantDevice', allBut(APP))),
    policies(policyOf('compliantDevice')),
    policies(policyOf('mfa', allBut(APP))),
    policies(policyOf('compliantDevice', allBut(APP, '00000002-0000-0000-c000-000000000000'))),
    policies(policyOf('block', { ...allBut(APP), clientAppTypes: ['other'] })),
  ],
  'device-registration': [
    policies(policyOf('mfa', { ...registering, ...awayFromOffice })),
    policies(policyOf('mfa', registering)),
    policies(policyOf('mfa', { ...registering, locations: { includeLocations: ['All'] } })),
    policies(policyOf('block', { ...registering, ...awayFromOffice }), policyOf('mfa', registering)),
  ],
  'no-protected-actions': [
    { contexts, ...policies(policyOf('mfa')) },
    {
      contexts,
      ...policies(policyOf('mfa', { applications: { includeAuthenticationContextClassReferences: ['c1'] } })),
    },
    policies(policyOf('mfa')),
  ],
  'mergeable-policies': [
    policies(policyOf('mfa', on(APP)), policyOf('mfa', on(EXCHANGE))),
    policies(policyOf('mfa', on(APP)), policyOf('compliantDevice', on(EXCHANGE))),
    policies(policyOf('mfa', on(APP)), policyOf('mfa', { ...on(EXCHANGE), ...except(1) })),
    policies(policyOf('mfa', on(APP)), policyOf('mfa', on(APP, EXCHANGE))),
  ],
};
