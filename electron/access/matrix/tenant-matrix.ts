import type { Answer } from '../../rules/verdict';
import type { Phrase, Ref } from '../../tenant/directory';
import { effectText } from '../explain/describe-policy';
import { type DeviceState, REGISTERED_STATES, UNREGISTERED_LABEL } from '../sign-in/device-states';
import { type Enforcement, type Outcome, OUTCOMES, type PolicySet } from '../policy/policy-set';
import type { Scenario } from '../sign-in/scenario';
import { withoutBlanks } from '../sign-in/what-if';
import { headlineOf } from '../explain/why';

export interface TenantMatrix {
  columns: {
    state: DeviceState;
    label: string;
    detail: string;
    scenario: Scenario;
    outcome: Outcome;
    headline: Phrase;
  }[];
  rows: {
    policy: Ref;
    enforcement: Enforcement;
    effect: string;
    cells: { applies: Answer; result: Outcome }[];
  }[];
}

/**
 * Every policy against every device state, for one user and app. A state fixes the join type,
 * compliance and management; the other properties are those of `scenario.device`, or else empty.
 */
export function tenantMatrix(policies: PolicySet, scenario: Scenario): TenantMatrix {
  const states = [
    {
      state: 'unregistered' as const,
      label: UNREGISTERED_LABEL,
      detail: 'The sign-in carries no device',
      device: undefined,
    },
    ...REGISTERED_STATES.map(({ state, label, typical, typicalLabel }) => ({
      state,
      label,
      detail: typicalLabel,
      device: {
        values: { ...scenario.device?.values, ...(typical as Record<string, string | null>) },
        rest: 'null' as const,
      },
    })),
  ];
  const decisions = states.map(({ device }) => policies.decide(withoutBlanks({ ...scenario, device })));
  return {
    columns: states.map(({ state, label, detail }, i) => ({
      state,
      label,
      detail,
      scenario: decisions[i]!.signIn.scenario,
      outcome: decisions[i]!.outcome,
      headline: headlineOf(decisions[i]!),
    })),
    rows: policies.policies.map((compiled, row) => ({
      policy: compiled.ref,
      enforcement: compiled.enforcement,
      effect: effectText(compiled),
      cells: decisions.map(({ results }) => {
        const { applies, demand } = results[row]!;
        return {
          applies: applies.answer,
          result: demand.best === demand.worst ? OUTCOMES[demand.best] : 'unknown',
        };
      }),
    })),
  };
}
