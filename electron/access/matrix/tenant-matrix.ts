import type { Answer } from '../../rules/verdict';
import type { Phrase, Ref } from '../../tenant/directory';
import { effectText } from '../explain/describe-policy';
import { headlineOf } from '../explain/headline';
import { type Outcome, outcomeOf } from '../policy/outcome';
import type { Enforcement } from '../policy/policy';
import type { PolicySet } from '../policy/policy-set';
import { type DeviceState, REGISTERED_STATES, UNREGISTERED_LABEL } from '../sign-in/device-states';
import { madeUpDevice, type Scenario } from '../sign-in/scenario';
import { withoutBlanks } from '../sign-in/what-if';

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
      device: madeUpDevice({ ...scenario.device?.values, ...typical }),
    })),
  ];
  const columns = states.map(({ device, ...column }) => ({
    column,
    decision: policies.decide(withoutBlanks({ ...scenario, device })),
  }));
  const decisions = columns.map(({ decision }) => decision);
  return {
    columns: columns.map(({ column, decision }) => ({
      ...column,
      scenario: decision.signIn.scenario,
      outcome: outcomeOf(decision.range),
      headline: headlineOf(decision),
    })),
    rows: policies.policies.map((compiled, row) => ({
      policy: compiled.ref,
      enforcement: compiled.enforcement,
      effect: effectText(compiled),
      cells: decisions.map(({ results }) => {
        const { applies, demand } = results[row]!;
        return {
          applies: applies.answer,
          result: outcomeOf(demand),
        };
      }),
    })),
  };
}
