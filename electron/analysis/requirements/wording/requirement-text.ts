/** What a requirement claims, as one sentence. */
import { joinPhrases } from '../../../access/explain/describe-policy';
import {
  CLIENT_LABELS,
  FLOW_LABELS,
  GUEST_TYPES,
  PLATFORM_LABELS,
  USER_ACTIONS,
} from '../../../access/sign-in/scenario';
import { fold } from '../../../table/cell';
import type { Directory, Phrase } from '../../../tenant/directory';
import { BUNDLE_NAMES } from '../../../tenant/microsoft-apps';
import { type Referable, resolveReference } from '../../../tenant/references';
import { listed } from '../../../words';
import { DEVICE_LABELS, type Requirement, RESULT_LABELS, type Scope } from '../requirement';
import { intervalText } from '../results';

type Stated = Pick<Requirement, 'scope' | 'result' | 'hours'>;

const WHO = {
  everyone: 'anyone',
  members: 'members',
  guests: 'guests and external users',
  workloads: 'service principals',
  agentIdentities: 'agent identities',
  agents: 'agent identities and agent users',
};

const KEYWORDS: Partial<Record<Referable, ReadonlyMap<string, string>>> = {
  apps: new Map([['all', 'any resource'], ...[...BUNDLE_NAMES].map(([key, [name]]) => [key, name] as const)]),
  namedLocations: new Map([
    ['all', 'any location'],
    ['alltrusted', 'trusted locations'],
    ['allnamed', 'the named locations that policies use'],
  ]),
};

const RISKS = [
  ['signInRisk', 'sign-in risk'],
  ['userRisk', 'user risk'],
  ['insiderRisk', 'insider risk'],
  ['agentRisk', 'agent risk'],
] as const;

function named(
  directory: Directory,
  kind: Referable,
  names: readonly string[],
  conjunction: 'and' | 'or' = 'or',
): Phrase {
  const each = names.map((name) => [
    KEYWORDS[kind]?.get(fold(name)) ?? resolveReference(directory, kind, name).ref,
  ]);
  return joinPhrases(each, conjunction);
}

function anyOf<Key extends string>(keys: readonly Key[], labels: Record<Key, string>): string {
  return listed(
    keys.map((key) => labels[key]),
    'or',
  );
}

function whoIn({ who = 'everyone', guestTypes, groups, roles }: Scope, directory: Directory): Phrase {
  const ways = [
    ...(groups ? [[' in ', ...named(directory, 'groups', groups)]] : []),
    ...(roles ? [[groups ? ' or' : '', ' with the role ', ...named(directory, 'roles', roles)]] : []),
  ];
  return [guestTypes ? `any ${anyOf(guestTypes, GUEST_TYPES)}` : WHO[who], ...ways.flat()];
}

function targetIn({ apps = ['All'], userAction }: Scope, directory: Directory): Phrase {
  return userAction ? [` for ${USER_ACTIONS[userAction]}`] : [' to ', ...named(directory, 'apps', apps)];
}

function circumstancesIn(scope: Scope, directory: Directory): Phrase[] {
  const { clients, platforms, device, from, outside, flows } = scope;
  return [
    clients && [`using ${anyOf(clients, CLIENT_LABELS)}`],
    platforms && [`on ${anyOf(platforms, PLATFORM_LABELS)}`],
    device && [`from ${DEVICE_LABELS[device]}`],
    from && ['from ', ...named(directory, 'namedLocations', from)],
    outside && ['from outside ', ...named(directory, 'namedLocations', outside, 'and')],
    flows && [`with ${anyOf(flows, FLOW_LABELS)}`],
    ...RISKS.map(([key, noun]) => {
      const levels = scope[key]?.map((level) => (level === 'none' ? 'no' : level));
      return levels && [`at ${listed(levels, 'or')} ${noun}`];
    }),
  ].filter((phrase) => phrase !== undefined);
}

function resultIn({ result, hours }: Stated): string {
  if (hours === undefined) return RESULT_LABELS[result];
  return `${RESULT_LABELS[result]} of ${hours === 0 ? 'every time' : `${intervalText(hours)} or less`}`;
}

export function requirementText(requirement: Stated, directory: Directory): Phrase {
  const { scope } = requirement;
  const circumstances = circumstancesIn(scope, directory);
  return [
    'Sign-ins by ',
    ...whoIn(scope, directory),
    ...targetIn(scope, directory),
    ...circumstances.flatMap((phrase) => [', ', ...phrase]),
    `${circumstances.length > 0 ? ',' : ''} ${resultIn(requirement)}.`,
  ].filter(Boolean);
}
