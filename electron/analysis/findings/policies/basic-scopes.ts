import { joinPhrases } from '../../../access/explain/describe-policy';
import { CLIENT } from '../../../access/policy/conditions/choices';
import { DIRECTORY } from '../../../tenant/catalogue';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';
import { admits, insistsOn, targetsApp } from './reach';

export const basicScopes: FindingKind = {
  title: 'An excluded app may no longer be exempt',
  why: 'Until 2026, excluding any app from a policy on all resources also exempted every request for basic scopes, such as User.Read. Those now count as access to the directory, which the policy covers.',
  when: 'A policy that blocks, or requires a device or an app, targets all resources and excludes an app other than Windows Azure Active Directory. One that MFA can meet costs a prompt at most, and is left alone.',
  bad: 'Require a compliant device: all resources, except a web app that asks for User.Read',
  better: 'The same policy, and the web app asks for openid and profile only',
  find: eachPolicy((policy, { tenant }) => {
    const { include, exclude } = policy.target;
    const apps = exclude.filter(({ kind }) => kind === 'app' || kind === 'bundle');
    const isOnAll = include.some(({ kind }) => kind === 'allResources');
    if (!isOnAll || apps.length === 0) return undefined;
    const canRefuse = insistsOn(policy, ({ takes }) => ['noWay', 'device', 'app'].includes(takes));
    const reachesModernClients = (['browser', 'mobileAppsAndDesktopClients'] as const).some(
      (client) => admits(policy, CLIENT, { client }, tenant) === 'yes',
    );
    if (!canRefuse || !reachesModernClients) return undefined;
    if (targetsApp(policy, DIRECTORY, tenant) !== 'yes') return undefined;
    return {
      severity: 'info',
      message:
        'It targets all resources and excludes some. Since June 2026 it also applies to apps that ask only for basic scopes such as User.Read, even if they are excluded.',
      evidence: [
        [
          'It excludes ',
          ...joinPhrases(
            apps.map(({ label }) => label),
            'and',
            4,
          ),
          '.',
        ],
      ],
      fix: 'Look in the sign-in log for apps that it now stops, with Windows Azure Active Directory as the resource. If there are none, nothing needs to change.',
    };
  }),
};
