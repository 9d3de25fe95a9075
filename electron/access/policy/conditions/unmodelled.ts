/** Conditions on something that a scenario cannot say. They are unknown until the admin states the answer. */
import { unknown } from '../../../rules/verdict';
import { type Definition, ONE_EXAMPLE } from './condition';

/** The home of whatever a policy has that is new to us. */
export const UNRECOGNISED: Definition = {
  name: 'other',
  label: 'Other',
  policyKeys: [],
  selectionIn: () => undefined,
  inputOf: () => undefined,
  test: () => unknown('Rulebench does not know this condition.'),
  examples: () => ONE_EXAMPLE,
};

export const AGENT_CONTEXT: Definition = {
  ...UNRECOGNISED,
  label: 'Agent context',
  policyKeys: ['agentContext'],
  selectionIn({ agentContext }) {
    const include = agentContext?.includeAgentContexts?.map((context) => ({
      kind: 'agentContext',
      fact: `agent-context:${context}`,
      label: [context.replace(/[A-Z]/g, ' $&').toLowerCase()],
    }));
    return include && { include, exclude: [] };
  },
  test: () => unknown('It is not given whether the agent user signs in from a device.'),
};
