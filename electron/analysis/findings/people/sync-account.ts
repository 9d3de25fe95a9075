import { userReachOf } from '../../../access/bulk/reach';
import { grantText } from '../../../access/explain/describe-policy';
import { conditionHolds } from '../../../access/policy/conditions/condition';
import { demandOf } from '../../../access/policy/demands';
import { NOTHING } from '../../../access/policy/outcome';
import { OTHER_APP, type Scenario } from '../../../access/sign-in/scenario';
import { SignIn } from '../../../access/sign-in/sign-in';
import { disabledUsers } from '../../../tenant/administrators';
import { eachPolicy } from '../each';
import { DIRECTORY_SYNC_ROLE } from '../../../tenant/catalogue';
import type { FindingKind } from '../kind';
import { namesOf } from './accounts';

/** The server's address is in no export, so a policy on locations is not known to apply. */
const SYNCING: Scenario = {
  identity: 'persona',
  apps: [OTHER_APP],
  client: 'mobileAppsAndDesktopClients',
  platform: 'windows',
};

export const syncAccount: FindingKind = {
  title: 'A policy binds the directory sync account',
  why: 'Entra Connect signs in unattended, with a password. It cannot answer a prompt or show a device, so synchronisation stops.',
  when: 'An enabled account holds the role Directory Synchronization Accounts, and a policy asks something of it on all resources, from any location. Entra Connect with an application identity has no such account.',
  bad: 'Require MFA: all users, except Emergency access',
  better: 'Require MFA: all users, except Emergency access and the role Directory Synchronization Accounts',
  publicIds: ['MT.1020'],
  find: eachPolicy((policy, { tenant }) => {
    if (tenant.roles.assignmentsOf(DIRECTORY_SYNC_ROLE).length === 0) return undefined;
    const signIn = new SignIn(tenant, SYNCING);
    const applies = policy.conditions.every(
      (one) => one === policy.users || conditionHolds(one, signIn).answer === 'yes',
    );
    if (!applies || demandOf(policy.grant, signIn).best === NOTHING) return undefined;
    const accounts = tenant.all('users').holdsRole(DIRECTORY_SYNC_ROLE).yes;
    const bound = accounts.and(userReachOf(tenant).reachedBy(policy.users).yes).minus(disabledUsers(tenant));
    if (bound.isEmpty()) return undefined;
    return {
      severity: 'warning',
      message: `It ${grantText(policy.grant)} for a directory sync account, which signs in unattended. That can stop synchronisation.`,
      evidence: [['It applies to ', ...namesOf(bound, 'users', tenant), '.']],
      fix: "If the sign-in log shows that the account is in use, move Entra Connect to an application identity. Or exclude the role Directory Synchronization Accounts, and confine it to the sync server's address in another policy.",
    };
  }),
};
