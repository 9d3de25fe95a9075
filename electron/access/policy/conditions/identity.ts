import { and, assuming, definite, NO, or, unknown, type Verdict, YES } from '../../../rules/verdict';
import { type Fields, fold, textOf } from '../../../table/cell';
import type { Tenant } from '../../../tenant/tenant';
import type { SignIn } from '../../sign-in/sign-in';
import { addAttributeFilter, attributesMatch } from './attribute-filter';
import type { ConditionModule, Criterion, Selection } from './condition';
import { ALL_AGENT_USERS, namedUser, userCriteria } from './users';

const MICROSOFT_TENANTS = [
  'f8cdef31-a31e-4b4a-93e4-5f571e91255a',
  '72f988bf-86f1-41af-91ab-2d7cd011db47',
  'cdc5aeea-15c5-4db6-b079-fcadd2505dc2',
];

/** Undefined where the export does not say who owns the app. */
export function isMicrosoftApp(servicePrincipal: Fields): boolean | undefined {
  const owner = servicePrincipal('appOwnerOrganizationId');
  return owner === undefined ? undefined : MICROSOFT_TENANTS.includes(fold(textOf(owner) ?? ''));
}

/** Policies cover single-tenant service principals only: no managed identity, multitenant or Microsoft app. */
function isCoveredWorkload({ identity, principalFields }: SignIn): Verdict {
  const audience = textOf(principalFields('signInAudience'));
  const managed = /managedIdentity/i.test(textOf(principalFields('servicePrincipalType')) ?? '');
  if (identity !== 'workload' || managed || isMicrosoftApp(principalFields)) return NO;
  return audience ? definite(audience === 'AzureADMyOrg') : assuming(YES, 'single-tenant-workload');
}

function workload(id: string, tenant: Tenant): Criterion[] {
  if (fold(id) === 'none') return [];
  if (/^(ServicePrincipalsInMyTenant|All)$/i.test(id))
    return [
      { id: 'workloads:all', label: ["all of this tenant's service principals"], test: isCoveredWorkload },
    ];
  return [
    {
      id: `workload:${fold(id)}`,
      label: [tenant.directory.ref('servicePrincipals', id)],
      test: (signIn) => and(isCoveredWorkload(signIn), signIn.isPrincipal(id)),
    },
  ];
}

/** A blueprint covers the agents that were made from it. */
function madeFrom(signIn: SignIn, id: string): Verdict {
  const { directory, snapshot } = signIn.tenant;
  const row = directory.indexOf('servicePrincipals', id);
  const blueprint = textOf(signIn.principalFields('agentIdentityBlueprintId'));
  if (row !== undefined && snapshot.servicePrincipals.text('agentType', row) === 'agentIdentity') return NO;
  if (!blueprint) return unknown("The export does not have this agent's blueprint.");
  if (fold(blueprint) === fold(id)) return YES;
  return row === undefined
    ? unknown('The agent or blueprint that the policy names is not in the export.')
    : definite(snapshot.servicePrincipals.text('appId', row) === blueprint);
}

function agent(id: string, tenant: Tenant): Criterion[] {
  if (fold(id) === 'none') return [];
  if (fold(id) === 'all')
    return [
      {
        id: 'agents:all',
        label: ['all agent identities'],
        test: (signIn) => definite(signIn.identity === 'agent'),
      },
    ];
  const test = (signIn: SignIn): Verdict =>
    signIn.identity === 'agent' ? or(signIn.isPrincipal(id), madeFrom(signIn, id)) : NO;
  return [{ id: `agent:${fold(id)}`, label: [tenant.directory.ref('servicePrincipals', id)], test }];
}

export const IDENTITY: ConditionModule = {
  name: 'identity',
  label: 'Users',
  keys: ['users', 'clientApplications', 'agents'],
  read(conditions, tenant) {
    const { clientApplications: apps = {}, agents = {} } = conditions;
    const side = (name: 'include' | 'exclude'): Criterion[] => [
      ...userCriteria(conditions, name, tenant),
      ...(apps[`${name}ServicePrincipals`] ?? []).flatMap((id) => workload(id, tenant)),
      ...(apps[`${name}AgentIdServicePrincipals`] ?? []).flatMap((id) => agent(id, tenant)),
      ...(agents[`${name}AgentUsers`] ?? []).flatMap((id) =>
        fold(id) === 'all' ? [ALL_AGENT_USERS] : namedUser(id, tenant),
      ),
    ];
    const selection: Selection = { include: side('include'), exclude: side('exclude') };
    const ownAttributes = (rule: string, signIn: SignIn): Verdict =>
      attributesMatch(rule, signIn, signIn.principalRow);
    addAttributeFilter(selection, apps.servicePrincipalFilter, 'service principal', (rule, signIn) =>
      and(isCoveredWorkload(signIn), ownAttributes(rule, signIn)),
    );
    addAttributeFilter(selection, apps.agentIdServicePrincipalFilter, 'agent', (rule, signIn) =>
      signIn.identity === 'agent' ? ownAttributes(rule, signIn) : NO,
    );
    addAttributeFilter(selection, agents.agentFilter, 'agent user', (rule, signIn) =>
      signIn.identity === 'agentUser' ? attributesMatch(rule, signIn, undefined) : NO,
    );
    return selection;
  },
};
