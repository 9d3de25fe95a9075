/** The smallest changes to a sign-in that alter its outcome. Each is confirmed by evaluating it. */
import { findObject } from '../../rules/solve/search';
import { fold } from '../../table/cell';
import type { Phrase } from '../../tenant/directory';
import { devicesOf } from '../../tenant/ownership';
import { type Criterion, verdictOf } from '../policy/conditions/condition';
import { deviceFilterRule } from '../policy/conditions/device';
import { rangesOf } from '../policy/conditions/location';
import { valuesText } from './describe-scenario';
import { REGISTERED_STATES } from '../sign-in/device-states';
import { demandOf, MET, UNMET } from '../policy/grant';
import {
  appliesTo,
  type Decision,
  decidingResults,
  type Outcome,
  OUTCOMES,
  type PolicyResult,
  type PolicySet,
} from '../policy/policy-set';
import { CLIENT_LABELS, keysOf, PLATFORM_LABELS, type Scenario } from '../sign-in/scenario';
import { SignIn } from '../sign-in/sign-in';
import { withoutBlanks } from '../sign-in/what-if';

export interface Change {
  steps: Phrase[];
  outcome: Outcome;
  scenario: Scenario;
}

interface Step {
  /** Two steps on one topic would undo each other. */
  topic: string;
  text: Phrase;
  patch: Scenario;
}

const MOST_PER_TOPIC = 2;
const MOST_CHANGES = 8;
const MOST_PAIRS = 400;

function deviceSteps(
  { signIn: { tenant, scenario, principalRow, identity } }: Decision,
  relevant: readonly PolicyResult[],
): Step[] {
  const step = (text: Phrase, device: Scenario['device']): Step => ({
    topic: 'device',
    text,
    patch: { device },
  });
  const own =
    identity === 'user' && principalRow !== undefined
      ? devicesOf(tenant.snapshot, principalRow).slice(0, 5)
      : [];
  const compliant = deviceFilterRule('device.isCompliant -eq True').root.condition;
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
  const typed = (values: object): Scenario['device'] => ({
    values: values as Record<string, string>,
    rest: 'null',
  });
  return [
    ...own
      .map((row) => tenant.directory.refAt('devices', row))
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
      step([`Use a device that is: ${typicalLabel}`], typed(typical)),
    ),
    ...fitted.map((values) => step([`Use a device with ${valuesText(values)}`], typed(values))),
    ...(scenario.device ? [step(['Present no device, as in a private window'], undefined)] : []),
  ];
}

function placeSteps({ signIn: { tenant } }: Decision): Step[] {
  const inside = tenant.snapshot.namedLocations.slice(0, 40).flatMap((location): Step[] => {
    const ref = tenant.directory.ref('namedLocations', location.key);
    const ip = rangesOf(location)[0]?.cidr?.[0].toString();
    const country = location.countries?.[0];
    if (ip) return [{ topic: 'address', text: ['Sign in from ', ref], patch: { ip } }];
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
      patch: { ip: '2001:db8:ffff::1' },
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

function identitySteps({ signIn }: Decision, relevant: readonly PolicyResult[]): Step[] {
  const { scenario } = signIn;
  const criteria = new Map<string, Criterion>();
  for (const { compiled } of relevant) {
    const { include, exclude } = compiled.conditions[0]!;
    for (const criterion of [...exclude, ...include])
      if (/^(group|role):/.test(criterion.id)) criteria.set(criterion.id, criterion);
  }
  return [...criteria.values()].flatMap((criterion): Step[] => {
    const [kind, id = ''] = criterion.id.split(/:(.*)/s);
    const name = criterion.label.at(-1)!;
    const { answer } = verdictOf(criterion, signIn);
    if (answer === 'no')
      return kind === 'group'
        ? [
            {
              topic: criterion.id,
              text: ['Join ', name],
              patch: { memberOf: [...(scenario.memberOf ?? []), id] },
            },
          ]
        : [];
    const patch = {
      facts: { ...scenario.facts, [criterion.id]: false },
      memberOf: scenario.memberOf?.filter((other) => fold(other) !== id),
    };
    return answer === 'yes'
      ? [{ topic: criterion.id, text: [kind === 'group' ? 'Leave ' : 'Give up the role ', name], patch }]
      : [];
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

/** Single changes, the most lenient first. Pairs are tried where no single change lets a blocked sign-in through. A change that lifts a block, and leaves something else unknown, is listed as unknown. */
export function whatWouldChange(policies: PolicySet, decision: Decision): Change[] {
  const { scenario } = decision.signIn;
  const strict = decision.results.filter(
    ({ compiled, demand }) => compiled.enforcement === 'enabled' && demand.worst > MET,
  );
  const relevant =
    decision.outcome === 'granted'
      ? strict
      : [
          ...new Set([
            ...decidingResults(decision),
            ...strict.filter(({ applies }) => applies.answer !== 'no'),
          ]),
        ];
  const steps = [
    ...deviceSteps(decision, relevant),
    ...placeSteps(decision),
    ...inputSteps(decision),
    ...identitySteps(decision, relevant).slice(0, 60),
  ];

  const after = (chosen: Step[]): Scenario =>
    withoutBlanks(Object.assign({}, scenario, ...chosen.map((step) => step.patch)) as Scenario);
  const attempt = (chosen: Step[]): { chosen: Step[]; changed: Scenario; result: Decision } => {
    const changed = after(chosen);
    return { chosen, changed, result: policies.decide(changed) };
  };
  const alters = ({ result }: { result: Decision }): boolean =>
    result.outcome !== decision.outcome && (result.outcome !== 'unknown' || decision.outcome === 'blocked');
  const singles = steps.map((step) => attempt([step]));
  let found = singles.filter(alters);

  // Leaving a policy's scope always works, and is rarely what the admin is after.
  const isRemedy = ({ chosen, result }: (typeof singles)[number]): boolean =>
    result.outcome !== 'unknown' && !/^(group|role):/.test(chosen[0]!.topic);
  if (decision.outcome === 'blocked' && !found.some(isRemedy)) {
    // Only a step that changes which policies block can be half of a way through.
    const blockers = (of: Decision): string =>
      decidingResults(of)
        .map(({ compiled }) => compiled.ref.key)
        .join();
    const useful = singles
      .filter(({ result }) => result.worst === UNMET && blockers(result) !== blockers(decision))
      .map(({ chosen }) => chosen[0]!);
    const enough = new Set(
      singles.filter(({ result }) => result.worst < UNMET).map(({ chosen }) => chosen[0]),
    );
    const pairs = useful.flatMap((first, i) =>
      steps
        .filter(
          (second) =>
            second.topic !== first.topic && !useful.slice(0, i).includes(second) && !enough.has(second),
        )
        .map((second) => [first, second]),
    );
    // Most pairs leave one of the present blocks standing, which is much quicker to see than all the rest.
    const blocking = decidingResults(decision).map(({ compiled }) => compiled);
    const liftsAll = (pair: Step[]): boolean => {
      const signIn = new SignIn(policies.tenant, after(pair));
      return blocking.every(
        (one) => demandOf(one.grant, signIn).worst < UNMET || appliesTo(one, signIn).answer === 'no',
      );
    };
    found = [
      ...found,
      ...pairs
        .slice(0, MOST_PAIRS)
        .filter(liftsAll)
        .map(attempt)
        .filter(({ result }) => result.worst < UNMET && result.outcome !== 'unknown'),
    ];
  }

  const perTopic = new Map<string, number>();
  const order = (outcome: Outcome): number => [...OUTCOMES, 'unknown'].indexOf(outcome);
  return found
    .sort((a, b) => order(a.result.outcome) - order(b.result.outcome))
    .filter(({ chosen, result }) => {
      const key = `${chosen[0]!.topic} ${result.outcome}`;
      perTopic.set(key, (perTopic.get(key) ?? 0) + 1);
      return perTopic.get(key)! <= MOST_PER_TOPIC;
    })
    .slice(0, MOST_CHANGES)
    .map(({ chosen, changed, result }) => ({
      steps: chosen.map((step) => step.text),
      outcome: result.outcome,
      scenario: changed,
    }));
}
