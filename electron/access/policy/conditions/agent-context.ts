/** Where an agent's user account runs: on a device, or in the cloud. */
import { fold } from '../../../table/cell';
import { unknown, YES } from '../../../rules/verdict';
import { type Criterion, type Definition, ONE_EXAMPLE } from './condition';

const FROM_ENDPOINTS = 'agentusersessionsinitiatedfromendpoints';

/** The input is whether the sign-in is known to come from a device. */
export const AGENT_CONTEXT: Definition<Criterion, boolean> = {
  name: 'other',
  label: 'Agent context',
  policyKeys: ['agentContext'],
  selectionIn({ agentContext }) {
    const include = agentContext?.includeAgentContexts?.map((context) => ({
      kind: 'agentContext',
      id: fold(context),
      fact: `agent-context:${context}`,
      label: [context.replace(/[A-Z]/g, ' $&').toLowerCase()],
    }));
    return include && { include, exclude: [] };
  },

  inputOf: ({ principal, scenario }) => principal.identity === 'agentUser' && scenario.device !== undefined,
  test({ id }, isOnDevice) {
    if (id !== FROM_ENDPOINTS) return unknown('Rulebench does not know this execution environment.');
    return isOnDevice ? YES : unknown('It is not given whether the agent runs on a device or in the cloud.');
  },
  examples: () => ONE_EXAMPLE,
};
