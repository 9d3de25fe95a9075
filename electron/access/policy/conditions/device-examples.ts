/** One device for each way in which some filters can see one. */
import type { Rule } from '../../../rules/compile';
import { INTUNE_APP_ID } from '../../../rules/dialects/shared';
import { evaluateOne } from '../../../rules/evaluate/single';
import { valuesText } from '../../../rules/explain';
import { isImpossible } from '../../../rules/solve/prove';
import { findObject, type Goal, witnessSubject } from '../../../rules/solve/search';
import type { Row } from '../../../table/cell';
import type { Tenant } from '../../../tenant/tenant';
import { MANAGED_RULE, NOT_HYBRID_RULE } from '../../sign-in/device-states';
import { madeUpDevice } from '../../sign-in/scenario';
import { COMPLIANT_RULE, deviceFilterRule, HYBRID_RULE } from '../device-filter';
import type { Example } from './condition';

const MOST_KINDS = 24;

type State = NonNullable<Example['state']>;

/** Every registered device is in one. Anyone who has a password can register one of the first. */
const STATES: readonly State[] = [
  { label: 'a device that is only registered', isEnrolled: false, isCompliant: false, isHybrid: false },
  {
    label: 'an enrolled device that is neither compliant nor hybrid joined',
    isEnrolled: true,
    isCompliant: false,
    isHybrid: false,
  },
  {
    label: 'a compliant device that is not hybrid joined',
    isEnrolled: true,
    isCompliant: true,
    isHybrid: false,
  },
  {
    label: 'a hybrid joined device that is not compliant',
    isEnrolled: true,
    isCompliant: false,
    isHybrid: true,
  },
  { label: 'a compliant, hybrid joined device', isEnrolled: true, isCompliant: true, isHybrid: true },
];

/** Devices on which the filters so far come out alike. */
interface DeviceKind {
  goals: Goal[];
  example: Row;
}

const goalOf = (rule: Rule, holds: boolean): Goal => ({
  condition: rule.root.condition,
  answers: [holds ? 'yes' : 'no'],
});

function goalsOf({ isEnrolled, isCompliant, isHybrid }: State): Goal[] {
  return [
    goalOf(deviceFilterRule(isHybrid ? HYBRID_RULE : NOT_HYBRID_RULE), true),
    goalOf(deviceFilterRule(COMPLIANT_RULE), isCompliant),
    ...(isCompliant || isHybrid ? [] : [goalOf(deviceFilterRule(MANAGED_RULE), isEnrolled)]),
  ];
}

function devicesIn(
  state: State,
  filters: readonly Rule[],
  now: number,
): { devices: Row[]; cutShort: boolean } {
  const texts = [NOT_HYBRID_RULE, HYBRID_RULE, ...filters.map(({ text }) => text)];
  const all = goalsOf(state);
  const any = findObject(all, now, texts);
  const kinds: DeviceKind[] = any.result === 'found' ? [{ goals: all, example: any.object }] : [];
  const devices = (): Row[] => kinds.map(({ example }) => example);

  let cutShort = false;
  for (const filter of filters) {
    for (const kind of [...kinds]) {
      const { goals } = kind;
      const own = evaluateOne(filter, witnessSubject(kind.example), now).answer;
      for (const answer of (['no', 'yes'] as const).filter((other) => other !== own)) {
        const otherGoals = [...goals, goalOf(filter, answer === 'yes')];
        const other = findObject(otherGoals, now, texts);
        if (other.result === 'undecided') cutShort ||= !isImpossible(otherGoals, now);
        // Nobody can register a device with an ownership or join type of their own invention.
        if (other.result !== 'found' || other.hasUndocumentedValue) continue;
        if (kinds.length === MOST_KINDS) return { devices: devices(), cutShort: true };
        kinds.push({ goals: otherGoals, example: other.object });
        // A filter that does not split a kind adds nothing to what defines it.
        if (own !== 'unknown') kind.goals = [...goals, goalOf(filter, own === 'yes')];
      }
    }
  }
  return { devices: devices(), cutShort };
}

/** Devices of which only the state is known. */
function anyOtherIn(state: State): Example[] {
  const { isEnrolled, isCompliant, isHybrid, label } = state;
  const management = isCompliant || isHybrid ? undefined : { mdmAppId: isEnrolled ? INTUNE_APP_ID : null };
  return (isHybrid ? ['ServerAd'] : ['AzureAd', 'Workplace']).map((trustType) => ({
    scenario: {
      device: { values: { trustType, isCompliant: String(isCompliant), ...management }, rest: 'unknown' },
    },
    names: [label],
    state,
    isUntried: true,
  }));
}

export function deviceExamples(filters: readonly string[], { now }: Tenant): Example[] {
  const splitting = [...new Set(filters)].filter((rule) => rule !== COMPLIANT_RULE && rule !== HYBRID_RULE);
  const registered = STATES.flatMap((state) => {
    const { devices, cutShort } = devicesIn(state, splitting.map(deviceFilterRule), now);
    const examples = devices.map((values) => ({
      scenario: { device: madeUpDevice(values) },
      names: [`a device with ${valuesText(values)}`],
      matches: new Map(
        splitting.map((rule) => [
          rule,
          evaluateOne(deviceFilterRule(rule), witnessSubject(values), now).answer,
        ]),
      ),
      state,
    }));
    return cutShort ? [...examples, ...anyOtherIn(state)] : examples;
  });
  return [{ scenario: {}, names: ['an unregistered device'], isDefault: true }, ...registered];
}
