/** The circumstances of a region in words, one input at a time. */
import { CLIENT, FLOW, PLATFORM } from '../../../access/policy/conditions/choices';
import type { Definition, Example } from '../../../access/policy/conditions/condition';
import { DEVICE } from '../../../access/policy/conditions/device';
import { LOCATION } from '../../../access/policy/conditions/location';
import { isLegacyClient } from '../../../access/sign-in/scenario';
import { listed } from '../../../words';
import { DEVICE_LABELS } from '../requirement';
import { IS_DEVICE } from '../scope';

/** The values of one input that a region has, and the possible ones that it lacks. */
export interface Split {
  has: Example[];
  lacks: Example[];
  /** A policy blocks all that it lacks, which is then no part of the news. */
  isRestBlocked: boolean;
}

/** A limit is said within the sentence, or after it as something that is left out. */
export interface Limit {
  only?: string;
  leftOut?: string;
}

const namesOf = (examples: readonly Example[]): string[] => [
  ...new Set(examples.flatMap(({ names }) => names)),
];
const anyOf = (examples: readonly Example[]): string => listed(namesOf(examples), 'or');
export const isLegacy = ({ scenario }: Example): boolean => isLegacyClient(scenario);

function clients({ has, lacks }: Split): Limit {
  if (has.every(isLegacy))
    return {
      only: `using ${lacks.some(isLegacy) ? anyOf(has).replace('another legacy client', 'legacy authentication other than ActiveSync') : 'legacy authentication'}`,
    };
  if (!lacks.every(isLegacy)) return { only: `in ${anyOf(has).replace('another legacy', 'a legacy')}` };
  return {
    leftOut: has.some(isLegacy)
      ? anyOf(lacks).replace('another legacy client', 'legacy clients other than ActiveSync')
      : 'legacy authentication',
  };
}

function platforms({ has, lacks, isRestBlocked }: Split): Limit {
  return has.length <= (isRestBlocked ? 2 : 4)
    ? { only: `on ${anyOf(has)}` }
    : { leftOut: listed(namesOf(lacks)) };
}

const WIDER_STATES: [label: string, holds: (state: NonNullable<Example['state']>) => boolean][] = [
  ['a compliant device', ({ isCompliant }) => isCompliant],
  ['a hybrid joined device', ({ isHybrid }) => isHybrid],
];

/** Registered devices that a policy's filter picks out exactly, among all or among those that are not enrolled. */
function byFilter({ has, lacks }: Split): string | undefined {
  for (const [among, which] of [
    [() => true, ''],
    [IS_DEVICE.notEnrolled, ' is not enrolled and'],
  ] as const) {
    for (const [rule, matches] of has[0]?.matches ?? []) {
      const isIt = (one: Example): boolean =>
        one.state !== undefined && among(one.state) && one.matches?.get(rule) === matches;
      const isExact =
        matches !== 'unknown' &&
        has.every(isIt) &&
        !lacks.some((one) => isIt(one) || (one.isUntried && among(one.state)));
      if (isExact)
        return `from a registered device that${which} ${matches === 'yes' ? 'matches' : 'does not match'} ${rule}`;
    }
  }
  return undefined;
}

function devices({ has, lacks, isRestBlocked }: Split): Limit {
  const [exact] =
    Object.entries(IS_DEVICE).find(
      ([, isIt]) => has.every(({ state }) => isIt(state)) && !lacks.some(({ state }) => isIt(state)),
    ) ?? [];
  if (exact) return { only: `from ${DEVICE_LABELS[exact as keyof typeof DEVICE_LABELS]}` };
  if (has.some(({ state }) => !state))
    return { only: 'from an unregistered device, and from some registered ones' };
  const filtered = byFilter({ has, lacks, isRestBlocked });
  if (filtered) return { only: filtered };
  const whole = new Set(
    has.flatMap(({ state }) => (state && !lacks.some((other) => other.state === state) ? state : [])),
  );
  const labels = [...whole].flatMap((state) => {
    const wider = WIDER_STATES.filter(
      ([, isIt]) => isIt(state) && !lacks.some((other) => other.state && isIt(other.state)),
    );
    return wider.length > 0 ? wider.map(([label]) => label) : state.label;
  });
  return { only: `from ${labels.length > 0 ? listed([...new Set(labels)], 'or') : has[0]?.names[0]}` };
}

/** A place has the name of each location that it is in. */
function places({ has, lacks, isRestBlocked }: Split): Limit {
  const named = (examples: readonly Example[]): string[] =>
    namesOf(examples.filter(({ isTheRest }) => !isTheRest));
  const isIn =
    (names: readonly string[]) =>
    (place: Example): boolean =>
      place.names.some((name) => names.includes(name));
  const some = (names: readonly string[], conjunction: 'and' | 'or'): string => listed(names, conjunction, 4);
  /** The fewest of these names that take in all of some places, the widest first. */
  const fewest = (names: readonly string[], wanted: readonly Example[]): string[] => {
    const reach = (name: string): number => wanted.filter(isIn([name])).length;
    const widest = names.toSorted((a, b) => reach(b) - reach(a))[0];
    return widest === undefined || reach(widest) === 0
      ? []
      : [
          widest,
          ...fewest(
            names,
            wanted.filter((one) => !isIn([widest])(one)),
          ),
        ];
  };

  const inside = named(has).filter((name) => !lacks.some(isIn([name])));
  if (has.every(isIn(inside))) {
    const names = fewest(inside, has);
    return isRestBlocked
      ? { leftOut: `places outside ${some(names, 'and')}` }
      : { only: `from ${some(names, 'or')}` };
  }
  const within = named(has).filter((name) => has.every(isIn([name])));
  const nearby = lacks.filter(({ names }) => within.every((name) => names.includes(name)));
  const never = named(lacks).filter((name) => !has.some(isIn([name])));
  // Leaving out all that a missing place is in says less than could be said, and nothing false.
  const outside = fewest(
    nearby.every(isIn(never)) ? never : named(nearby).filter((name) => !within.includes(name)),
    nearby,
  );
  if (!nearby.every(isIn(outside)))
    return { only: `from some places, such as ${listed(has[0]?.names ?? [])}` };
  if (isRestBlocked && within.length === 0) return { leftOut: some(outside, 'and') };
  if (has.every(({ isTheRest }) => isTheRest) && outside.length > 2)
    return { only: 'from outside the named locations' };
  const parts = [
    within.length > 0 && `${within.length > 1 ? 'a place that is in ' : ''}${some(within, 'and')}`,
    outside.length > 0 && `outside ${some(outside, 'and')}`,
  ];
  return { only: `from ${parts.filter(Boolean).join(' but ')}` };
}

function flows({ has, lacks }: Split): Limit {
  const isUsual = has.some(({ isDefault }) => isDefault);
  return isUsual ? { leftOut: listed(namesOf(lacks)) } : { only: `by ${anyOf(has)}` };
}

function risks({ has, lacks }: Split, { label }: Definition): Limit {
  const levels = (examples: readonly Example[]): string =>
    `${anyOf(examples).replace('none', 'no')} ${label.toLowerCase()}`;
  const isUsual = has.some(({ isDefault }) => isDefault);
  return isUsual
    ? { leftOut: has.length === 1 ? `any ${label.toLowerCase()}` : levels(lacks) }
    : { only: `at ${levels(has)}` };
}

const WORDINGS = new Map<Definition, (split: Split) => Limit>([
  [CLIENT, clients],
  [PLATFORM, platforms],
  [DEVICE, devices],
  [LOCATION, places],
  [FLOW, flows],
]);

export function limitOf(definition: Definition, split: Split): Limit {
  if (split.lacks.length === 0) return {};
  return WORDINGS.get(definition)?.(split) ?? risks(split, definition);
}
