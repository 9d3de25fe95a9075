import { effectText } from '../../../access/explain/describe-policy';
import { CLIENT } from '../../../access/policy/conditions/choices';
import { demandOf } from '../../../access/policy/demands';
import { NO_WAY } from '../../../access/policy/outcome';
import { aboutPolicy, type ObjectIssue } from '../finding';
import type { Inspection } from '../inspection';
import type { FindingKind } from '../kind';
import { portalSignIn } from './portal';
import { shutOutBy } from './shut-out';

function excludingNobody({ tenant, policies }: Inspection): ObjectIssue[] {
  return policies.flatMap((policy) => {
    const { users, target, conditions } = policy;
    const isForEveryone = users.exclude.length === 0 && users.include.some(({ kind }) => kind === 'allUsers');
    const isForEverything = target.include.some(({ kind }) => kind === 'allResources');
    const enabled = policies.filter(({ enforcement }) => enforcement === 'enabled');
    const signIn = isForEveryone && isForEverything && portalSignIn(tenant, policy, enabled);
    if (!signIn) return [];
    const isBlocked = demandOf(policy.grant, signIn).best === NO_WAY;
    const appliesAnywhere = conditions.every(
      (one) => one === users || one === target || one.definition === CLIENT,
    );
    const result = isBlocked ? 'blocked' : 'shut out if the prompt cannot be answered';
    return aboutPolicy(policy, {
      severity: isBlocked && appliesAnywhere ? 'error' : 'warning',
      message: `It ${effectText(policy)} for all users on all resources, and excludes nobody.`,
      evidence: [
        [`A Global Administrator who opens the Azure portal from an unregistered device is ${result}.`],
      ],
      fix: 'Exclude two emergency access accounts, and give each a passkey.',
      witness: { scenario: signIn.scenario },
    });
  });
}

export const lockout: FindingKind = {
  title: 'A policy can lock everyone out',
  why: 'A policy for all users and all resources also guards the portal in which it would be corrected. Microsoft advises excluding emergency access accounts.',
  when: 'All policies together leave members no sign-in, or Global Administrators no way into the portals, on any device and from any place. Or one policy excludes nobody, and asks something of an ordinary browser sign-in. Policies on legacy clients, flows or risk alone are left alone.',
  bad: 'Users: all\nTarget resources: all\nGrant: require a compliant device',
  better: 'Users: all, except Emergency access\nTarget resources: all\nGrant: require a compliant device',
  publicIds: ['MT.1005'],
  find(inspection) {
    const byEffect = shutOutBy(inspection);
    const others = excludingNobody(inspection).filter(
      ({ subject }) => !byEffect.some((one) => one.subject.key === subject.key),
    );
    return [...byEffect, ...others];
  },
};
