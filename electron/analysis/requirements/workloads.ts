/** What is different where a requirement is about service principals or agents. */
import type { CompiledPolicy } from '../../access/policy/policy';
import { listed } from '../../words';
import { NOTHING_FOUND, type Proof } from './proof';
import type { Prover } from './prover';
import type { Requirement, Scope } from './requirement';

const isAboutAgents = ({ who }: Scope): boolean => who === 'agentIdentities' || who === 'agents';

/** Entra offers no other control for service principals and agent identities. */
export const canOnlyBeBlocked = (scope: Scope): boolean => scope.who === 'workloads' || isAboutAgents(scope);

/** Graph v1.0 has no fields for agents, so it shows a policy for them as one for nobody. */
function mayBeForAgents({ enforced, set }: Prover): CompiledPolicy[] {
  const showsAgents = set.policies.some(({ users }) =>
    users.include.some(({ kind }) => ['agent', 'allAgents', 'allAgentUsers'].includes(kind)),
  );
  return showsAgents ? [] : enforced.filter(({ users }) => users.include.length === 0);
}

export function withLimitsOfWorkloads(proof: Proof, { scope, result }: Requirement, prover: Prover): Proof {
  const mustWork = result === 'works';
  const hidden = isAboutAgents(scope) ? mayBeForAgents(prover).map(({ ref }) => `"${ref.name}"`) : [];
  if (hidden.length > 0 && proof.verdict === (mustWork ? 'holds' : 'fails'))
    return {
      ...NOTHING_FOUND,
      verdict: 'unknown',
      notes: [
        `The export shows nobody in ${listed(hidden, 'or', 3)}, as Graph v1.0 does for a policy on agents. Export the policies from Graph beta.`,
      ],
    };
  if (mustWork || scope.who !== 'workloads' || proof.verdict === 'unknown') return proof;
  const beyondReach =
    "This is about your tenant's single-tenant service principals. No policy reaches a managed identity, or a multitenant or Microsoft app.";
  return { ...proof, notes: [...proof.notes, beyondReach] };
}
