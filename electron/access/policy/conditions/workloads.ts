/** The service principals and agents whom a policy names. */
import { and, assuming, definite, NO, or, unknown, type Verdict, YES } from '../../../rules/verdict';
import { fold, textOf } from '../../../table/cell';
import { isMicrosoftApp } from '../../../tenant/catalogue';
import { type Reference, resolveReference } from '../../../tenant/references';
import type { Tenant } from '../../../tenant/tenant';
import type { Principal } from '../../sign-in/principal';
import { type AttributeFilterCriterion, attributesMatch } from './attribute-filter';
import type { Criterion } from './condition';

export type WorkloadCriterion =
  | (Criterion & { kind: 'allWorkloads' | 'allAgents' | 'allAgentUsers' })
  | (Criterion & Reference & { kind: 'workload' | 'agent' })
  | AttributeFilterCriterion;

export const ALL_AGENT_USERS: WorkloadCriterion = {
  kind: 'allAgentUsers',
  fact: 'agent-users:all',
  label: ['all agent users'],
};

const EVERY: Record<'workload' | 'agent', WorkloadCriterion> = {
  workload: {
    kind: 'allWorkloads',
    fact: 'workloads:all',
    label: ["all of this tenant's service principals"],
  },
  agent: { kind: 'allAgents', fact: 'agents:all', label: ['all agent identities'] },
};

export function workloadCriteria(
  kind: 'workload' | 'agent',
  written: string,
  { directory }: Tenant,
): WorkloadCriterion[] {
  if (fold(written) === 'none') return [];
  if (/^(ServicePrincipalsInMyTenant|All)$/i.test(written)) return [EVERY[kind]];
  const reference = resolveReference(directory, 'servicePrincipals', written);
  return [{ kind, ...reference, fact: `${kind}:${reference.id}`, label: [reference.ref] }];
}

/** Policies cover single-tenant service principals only: no managed identity, multitenant or Microsoft app. */
function isCoveredWorkload({ identity, fields }: Principal): Verdict {
  const isManagedIdentity = /managedIdentity/i.test(textOf(fields('servicePrincipalType')) ?? '');
  if (identity !== 'workload' || isManagedIdentity || isMicrosoftApp(fields)) return NO;
  const signInAudience = textOf(fields('signInAudience'));
  return signInAudience
    ? definite(signInAudience === 'AzureADMyOrg')
    : assuming(YES, 'single-tenant-workload');
}

/** A blueprint covers the agents that were made from it. */
function isMadeFrom(id: string, { fields }: Principal, { directory, snapshot }: Tenant): Verdict {
  const row = directory.indexOf('servicePrincipals', id);
  const blueprint = textOf(fields('agentIdentityBlueprintId'));
  if (row !== undefined && snapshot.servicePrincipals.text('agentType', row) === 'agentIdentity') return NO;
  if (!blueprint)
    return unknown("The export does not have this agent's blueprint. Export agentIdentityBlueprintId.");
  if (fold(blueprint) === id) return YES;
  return row === undefined
    ? unknown(
        'The agent or blueprint that the policy names is not in the export. Export the service principals.',
      )
    : definite(snapshot.servicePrincipals.text('appId', row) === blueprint);
}

function isThatOne({ id, unresolved }: Reference, principal: Principal): Verdict {
  return or(principal.isOneOf([id]), unresolved ? unknown(unresolved) : NO);
}

function matchesFilter(filter: AttributeFilterCriterion, principal: Principal, tenant: Tenant): Verdict {
  const { identity, row } = principal;
  if (filter.on === 'agent user')
    return identity === 'agentUser' ? attributesMatch(filter, undefined, tenant) : NO;
  const isInScope = filter.on === 'agent' ? definite(identity === 'agent') : isCoveredWorkload(principal);
  return isInScope.answer === 'no' ? NO : and(isInScope, attributesMatch(filter, row, tenant));
}

export function namesWorkload(criterion: WorkloadCriterion, principal: Principal, tenant: Tenant): Verdict {
  switch (criterion.kind) {
    case 'allWorkloads':
      return isCoveredWorkload(principal);
    case 'allAgents':
      return definite(principal.identity === 'agent');
    case 'allAgentUsers':
      return definite(principal.identity === 'agentUser');
    case 'workload':
      return and(isCoveredWorkload(principal), isThatOne(criterion, principal));
    case 'agent':
      if (principal.identity !== 'agent') return NO;
      return or(isThatOne(criterion, principal), isMadeFrom(criterion.id, principal, tenant));
    case 'attributeFilter':
      return matchesFilter(criterion, principal, tenant);
  }
}
