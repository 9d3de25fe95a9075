/** Records of a sign-in log, an error page, and how to diagnose one. */
import { invoke } from '../../electron/workbench/calls/operation';
import { diagnose } from '../../electron/workbench/operations/diagnosis';
import { Session } from '../../electron/workbench/session';
import { EXCHANGE } from './policies.js';
import { guid, NOW, tenantWith } from './tenants.js';

export const [OUR_TENANT, OTHER_TENANT] = [7001, 7002].map(guid);
export const session = new Session({ dataDir: 'unused', now: NOW });
export const snapshotWith = (parts) => session.adopt(tenantWith(parts).snapshot);

/** User 1 opens Exchange in Chrome on Windows, and shows no device. */
export const signInOf = (n, errorCode, policies = [], rest = {}) => ({
  id: guid(n),
  correlationId: guid(n + 1000),
  createdDateTime: '2026-01-10T09:00:00Z',
  userId: guid(1),
  userDisplayName: 'User 1',
  userType: 'member',
  crossTenantAccessType: 'none',
  homeTenantId: OUR_TENANT,
  resourceTenantId: OUR_TENANT,
  appDisplayName: 'Outlook Web',
  resourceId: EXCHANGE,
  ipAddress: '203.0.113.9',
  clientAppUsed: 'Browser',
  status: { errorCode },
  deviceDetail: { deviceId: '', operatingSystem: 'Windows10', browser: 'Chrome 132.0.0', isCompliant: false },
  appliedConditionalAccessPolicies: policies,
  ...rest,
});

export const verdictOn = ({ id, displayName }, result, ...enforcedGrantControls) => ({
  id,
  displayName,
  result,
  enforcedGrantControls,
});

export const diagnosed = (text, parts, user) =>
  invoke(session, diagnose, {
    snapshot: parts && snapshotWith(parts),
    text: typeof text === 'string' ? text : JSON.stringify(text),
    user,
  });
