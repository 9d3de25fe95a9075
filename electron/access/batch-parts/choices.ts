/** These conditions each read one choice of the scenario, the one that bears their name. */
import { CLIENT, FLOW, PLATFORM, RISKS } from '../policy/conditions/choices';
import type { ConditionModule } from '../policy/conditions/condition';
import type { Scenario } from '../sign-in/scenario';
import { type Judge, keyedJudge, type Use } from './judge';

export const CHOICES: readonly ConditionModule[] = [CLIENT, PLATFORM, FLOW, ...RISKS];

export function choicesJudge(uses: readonly Use[], policies: number): Judge {
  const names = [...new Set(uses.map(({ condition }) => condition.module.name as keyof Scenario))];
  return keyedJudge(uses, policies, ({ scenario }, start) =>
    names.reduce((key, name) => key.and(scenario[name]), start),
  );
}
