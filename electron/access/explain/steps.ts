/** The single things that could be different about a sign-in. */
import { valuesText } from '../../rules/explain';
import { findObject } from '../../rules/solve/search';
import { fold } from '../../table/cell';
import type { Phrase } from '../../tenant/directory';
import { kindOfMembers } from '../../tenant/group-contents';
import { devicesOf } from '../../tenant/ownership';
import { rangesOf } from '../policy/conditions/address-ranges';
import { criteriaIn, verdictOf } from '../policy/conditions/condition';
import { IDENTITY } from '../policy/conditions/identity';
import { isNamed } from '../policy/conditions/users';
import { COMPLIANT_RULE, deviceFilterRule } from '../policy/device-filter';
import type { Decision, PolicyResult } from '../policy/policy-set';
import { REGISTERED_STATES } from '../sign-in/device-states';
import { CLIENT_LABELS, keysOf, madeUpDevice, PLATFORM_LABELS, type Scenario } from '../sign-in/scenario';

export interface Step {
  /** Two steps on one topic would undo each other. */
  topic: string;
  text: Phrase;
  patch: Scenario;
  /** It joins or leaves a group, or gives up a role. */
  changesMembership?: boolean;
  /** The id of the group that it joins. */
  joins?: string;
}

const MOST_MEMBERSHIP_STEPS = 60;

function deviceSteps(
  { signIn: { tenant, scenario, principal } }: Decision,
  relevant: readonly PolicyResult[],
): Step[] {
  const step = (text: Phrase, device: Scenario['device']): Step => ({
    topic: 'device',
    text,
    patch: { device },
  });
  const own =
    principal.identity === 'user' && principal.row !== undefined
      ? devicesOf(tenant.snapshot, principal.row).slice(0, 5)
      : [];
  const compliant = deviceFilterRule(COMPLIANT_RULE).root.condition;
  const filters = new Set(
    relevant.flatMap(({ compiled }) => compiled.policy.conditions.devices?.deviceFilter?.rule ?? []),
  );
  const fitted = [...filters].flatMap((text) =>
    (['yes', 'no'] as const).flatMap((answer) => {
      const goal = { condition: deviceFilterRule(text).root.condition, answers: [answer] };
      const found = [[goal, { condition: compliant, answers: ['yes' as const] }], [goal]]
        .map((goals) => findObject(goals, tenant.now, [text]))
        .find(({ result }) => result === 'found');
      return found?.result === 'found' ? [found.object] : [];
    }),
  );
  return [
    ...own
      .map((row) => tenant.directory.refAt('devices', row))
      .filter(({ key }) => key !== scenario.device?.key)
      .map((ref) => step(['Sign in from ', ref], { key: ref.key })),
    ...(scenario.device
      ? [
          step(['Make this device compliant'], {
            ...scenario.device,
            values: { ...scenario.device.values, isCompliant: 'true' },
          }),
        ]
      : []),
    ...REGISTERED_STATES.map(({ typical, typicalLabel }) =>
      step([`Use a device that is: ${typicalLabel}`], madeUpDevice(typical)),
    ),
    ...fitted.map((values) => step([`Use a device with ${valuesText(values)}`], madeUpDevice(values))),
    ...(scenario.device ? [step(['Present no device, as in a private window'], undefined)] : []),
  ];
}

function placeSteps({ signIn: { tenant } }: Decision): Step[] {
  // An address takes the place of a chosen location, which would otherwise still count.
  const at = (ip: string): Scenario => ({ ip, location: undefined });
  const inside = tenant.snapshot.namedLocations.slice(0, 40).flatMap((location): Step[] => {
    const ref = tenant.directory.ref('namedLocations', location.key);
    const ip = rangesOf(location)[0]?.network.toString();
    const country = location.countries?.[0];
    if (ip) return [{ topic: 'address', text: ['Sign in from ', ref], patch: at(ip) }];
    return country
      ? [{ topic: 'country', text: [`Sign in from ${country}, in `, ref], patch: { country } }]
      : [];
  });
  const named = new Set(tenant.snapshot.namedLocations.flatMap((location) => location.countries ?? []));
  const elsewhere = ['US', 'DE', 'BR', 'NZ', 'AQ'].find((code) => !named.has(code));
  return [
    ...inside,
    {
      topic: 'address',
      text: ['Sign in from outside the named IP ranges'],
      patch: at('2001:db8:ffff::1'),
    },
    ...(elsewhere
      ? [
          {
            topic: 'country',
            text: [`Sign in from a country that no location names, such as ${elsewhere}`],
            patch: { country: elsewhere },
          },
        ]
      : []),
  ];
}

function membershipSteps({ signIn }: Decision, relevant: readonly PolicyResult[]): Step[] {
  const { memberOf, facts } = signIn.scenario;
  const exclusionsFirst = relevant.map(({ compiled: { users } }) => ({
    include: users.exclude,
    exclude: users.include,
  }));
  const groupsAndRoles = criteriaIn(exclusionsFirst)
    .filter(isNamed)
    .filter(({ kind }) => kind !== 'user');
  return groupsAndRoles.flatMap((criterion) => {
    const { kind, id, fact, ref } = criterion;
    const step = (verb: string, patch: Scenario): Step => ({
      topic: fact,
      text: [verb, ref],
      patch,
      changesMembership: true,
    });
    const { answer } = verdictOf(IDENTITY, criterion, signIn);
    const canJoin = answer === 'no' && kind === 'group' && kindOfMembers(signIn.tenant, id) !== 'devices';
    if (canJoin) return { ...step('Join ', { memberOf: [...(memberOf ?? []), id] }), joins: id };
    if (answer !== 'yes') return [];
    return step(kind === 'group' ? 'Leave ' : 'Give up the role ', {
      facts: { ...facts, [fact]: false },
      memberOf: memberOf?.filter((other) => fold(other) !== id),
    });
  });
}

function inputSteps({ signIn: { scenario } }: Decision): Step[] {
  const risks = {
    signInRisk: 'sign-in risk',
    userRisk: 'user risk',
    insiderRisk: 'insider risk',
    workloadRisk: 'workload risk',
    agentRisk: 'agent risk',
  };
  return [
    {
      topic: 'methods',
      text: ['Complete MFA'],
      patch: { methods: ['password', 'microsoftAuthenticatorPush'] },
    },
    { topic: 'methods', text: ['Sign in with a passkey'], patch: { methods: ['fido2'] } },
    ...keysOf(CLIENT_LABELS).map((client) => ({
      topic: 'client',
      text: [`Use ${CLIENT_LABELS[client]}`],
      patch: { client },
    })),
    ...keysOf(PLATFORM_LABELS).map((platform) => ({
      topic: 'platform',
      text: [`Sign in from ${PLATFORM_LABELS[platform]}`],
      patch: { platform },
    })),
    ...keysOf(risks).map((risk): Step => {
      const raised = risk === 'insiderRisk' ? 'elevated' : 'high';
      const clear = (scenario[risk] ?? 'none') === 'none';
      return {
        topic: risk,
        text: [clear ? `The ${risks[risk]} becomes ${raised}` : `Clear the ${risks[risk]}`],
        patch: { [risk]: clear ? raised : 'none' },
      };
    }),
    ...(scenario.flow && scenario.flow !== 'none'
      ? [{ topic: 'flow', text: ['Sign in directly, without that flow'], patch: { flow: 'none' as const } }]
      : []),
  ];
}

/** `relevant` are the policies that the steps should bear on. */
export function stepsFor(decision: Decision, relevant: readonly PolicyResult[]): Step[] {
  return [
    ...deviceSteps(decision, relevant),
    ...placeSteps(decision),
    ...inputSteps(decision),
    ...membershipSteps(decision, relevant).slice(0, MOST_MEMBERSHIP_STEPS),
  ];
}
