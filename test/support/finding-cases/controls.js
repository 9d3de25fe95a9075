import { on, onPlatforms, policies } from '../findings.js';
import { APP, EXCHANGE, policyOf } from '../policies.js';
import { guid } from '../tenants.js';

const withSession = (sessionControls, conditions) =>
  policyOf([], conditions, { grantControls: null, sessionControls });
const withTerms = (operator) =>
  policyOf([], {}, { grantControls: { operator, builtInControls: ['mfa'], termsOfUse: [guid(8)] } });
const every = (value, conditions) =>
  withSession({ signInFrequency: { isEnabled: true, type: 'hours', value } }, conditions);
const bound = (conditions) =>
  policies(
    withSession({ secureSignInSession: { isEnabled: true } }, { ...onPlatforms('windows'), ...conditions }),
  );
const desktop = { clientAppTypes: ['mobileAppsAndDesktopClients'] };

export default {
  'approved-app': [['approvedApplication', 'compliantApplication'], 'compliantApplication'].map((controls) =>
    policies(policyOf(controls)),
  ),
  'weaker-alternative': [
    withTerms('OR'),
    withTerms('AND'),
    policyOf(['mfa', 'compliantDevice']),
    policyOf(['compliantDevice', 'compliantApplication']),
  ].map((one) => policies(one)),
  'continuous-evaluation-off': ['disabled', 'strictLocation'].map((mode) =>
    policies(withSession({ continuousAccessEvaluation: { mode } })),
  ),
  'resilience-off': [true, false].map((disableResilienceDefaults) =>
    policies(withSession({ disableResilienceDefaults })),
  ),
  'token-protection-scope': [
    bound({ ...on('Office365'), ...desktop }),
    bound({ ...on(EXCHANGE), ...desktop }),
    bound({ ...on('797f4846-ba00-4fd7-ba43-dac1f8f63013'), clientAppTypes: ['browser'] }),
  ],
  'teams-frequency': [
    policies(every(4, on(EXCHANGE)), every(12)),
    policies(every(4, on('Office365'))),
    policies(every(4, on(APP))),
    policies(every(4, on(EXCHANGE)), every(4)),
  ],
};
