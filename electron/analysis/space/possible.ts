/** The combinations that can happen. Nothing is said of the others. */
import { CLIENT, FLOW, PLATFORM, RISKS } from '../../access/policy/conditions/choices';
import type { Definition } from '../../access/policy/conditions/condition';
import { DEVICE } from '../../access/policy/conditions/device';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { TARGET } from '../../access/policy/conditions/target';
import { isExternal } from '../../access/sign-in/guests';
import { isLegacyClient, type Scenario } from '../../access/sign-in/scenario';
import { EXCHANGE, SHAREPOINT, TEAMS } from '../../tenant/catalogue';
import { isPortal, type Value } from './inputs';
import { isPerson } from './kinds';
import type { SignIns } from './sign-ins';

type Where = (definition: Definition, test: (scenario: Scenario, value: Value) => unknown) => SignIns;

/** Whose risk each condition is about. */
const RISK_OF: Record<string, Scenario['identity'][]> = {
  workloadRisk: ['workload'],
  agentRisk: ['agent', 'agentUser'],
};

export function possibleSignIns(where: Where): SignIns {
  const to = (...apps: string[]): SignIns => where(TARGET, (one) => apps.includes(one.apps?.[0] ?? ''));
  const byDefault = (definition: Definition): SignIns => where(definition, (_, { isDefault }) => isDefault);
  const legacy = where(CLIENT, isLegacyClient);
  const toApp = where(TARGET, ({ apps }) => apps);

  const rules: [when: SignIns, then: SignIns][] = [
    [where(CLIENT, ({ client }) => client === 'exchangeActiveSync'), to(EXCHANGE)],
    [legacy, toApp.minus(where(TARGET, isPortal))],
    [legacy, byDefault(FLOW).and(byDefault(DEVICE))],
    // A legacy client sends the password itself, and that of an external user is not checked here.
    [legacy, where(IDENTITY, (kind) => isPerson(kind) && !isExternal(kind.guestType ?? 'none'))],
    [where(FLOW, ({ flow }) => flow === 'deviceCodeFlow'), byDefault(DEVICE)],
    [
      where(DEVICE, (_, { state }) => state?.isHybrid),
      where(PLATFORM, ({ platform }) => platform === 'windows'),
    ],
    // Direct connect gives shared channels and their sites, and nothing else.
    [where(IDENTITY, ({ guestType }) => guestType === 'b2bDirectConnectUser'), to(TEAMS, SHAREPOINT)],
    [where(IDENTITY, (kind) => !isPerson(kind)), toApp.and(byDefault(FLOW))],
    [where(IDENTITY, ({ identity }) => identity === 'workload' || identity === 'agent'), byDefault(DEVICE)],
    ...RISKS.map((risk): [SignIns, SignIns] => [
      byDefault(risk).not(),
      where(IDENTITY, ({ identity }) => (RISK_OF[risk.name] ?? ['persona']).includes(identity)),
    ]),
  ];
  return rules.map(([when, then]) => when.not().or(then)).reduce((a, b) => a.and(b));
}
