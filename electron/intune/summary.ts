/** Why a policy or app reaches a device or does not, in a sentence or two. */
import { groundsOf, or } from '../rules/verdict';
import { afterItsNoun, type Phrase, type Ref } from '../tenant/directory';
import type { Assignment, IntunePolicy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { capitalised, listed } from '../words';
import { isForConfigurationManager } from './channels';
import { editionTakes } from './desktop-apps';
import { DEVICE_KINDS } from './device-kinds';
import { modesConflict } from './filters';
import { intentOf, isWithoutEnrolment } from './intents';
import type { ManagedDevice } from './managed-device';
import { isForManagedApps, isForUnenrolledWindows, traitsOf } from './policy-types';
import type { Arrival, Reach } from './reach';
import { RESTRICTION_NAMES, restrictionText } from './restriction-wording';
import { excludesFrom, isSoftDeleted, SIDES } from './targets';

function targetPhrase(tenant: Tenant, { target, groupId }: Assignment): Phrase {
  if (target === 'allUsers' || target === 'allDevices')
    return [target === 'allUsers' ? 'All users' : 'All devices'];
  const group = groupId === undefined ? [] : [tenant.directory.ref('groups', groupId)];
  return target === 'group' ? group : ['an unknown kind of target', ...group.flatMap((ref) => [' on ', ref])];
}

function intentText(assignment: Assignment): string | undefined {
  return isWithoutEnrolment(assignment) ? 'available with or without enrollment' : intentOf(assignment);
}

export function assignmentPhrase(tenant: Tenant, assignment: Assignment): Phrase {
  const { exclude, groupId, filterId, filterMode } = assignment;
  const intent = intentText(assignment);
  return [
    exclude
      ? `Excludes${intent ? ` from ${intent}` : ''} `
      : intent
        ? `${capitalised(intent)} for `
        : 'Assigned to ',
    ...targetPhrase(tenant, assignment),
    ...(groupId !== undefined && isSoftDeleted(tenant, groupId) ? [' (soft-deleted)'] : []),
    ...(filterId === undefined
      ? []
      : [`, with the ${filterMode ?? ''} filter `, filterOf(tenant, assignment)]),
  ];
}

interface Case {
  tenant: Tenant;
  policy: IntunePolicy;
  reach: Reach;
  device?: ManagedDevice;
}

const counted = ({ arrivals }: Reach): Arrival[] => arrivals.filter(({ counts }) => counts.answer === 'yes');
const isHeld = ({ holds }: Arrival): boolean => or(holds.device, holds.user).answer === 'yes';
const modeOf = ({ assignment, matches }: Arrival): Assignment['filterMode'] =>
  matches && assignment.filterMode;
const withMode = (arrivals: Arrival[], mode?: string): Arrival[] =>
  arrivals.filter((one) => modeOf(one) === mode);

function filterOf(tenant: Tenant, { filterId = '' }: Assignment): Ref {
  return afterItsNoun('filters', tenant.directory.ref('filters', filterId));
}

function intentsOf(arrivals: Arrival[]): string[] {
  return [...new Set(arrivals.flatMap(({ assignment }) => intentText(assignment) ?? []))].map(capitalised);
}

function conflictRemarks({ reach }: Case): string {
  const standing = intentsOf(counted(reach));
  const arrived = reach.arrivals.filter(({ arrives }) => or(arrives.device, arrives.user).answer === 'yes');
  const beaten = intentsOf(arrived.filter(({ counts }) => counts.answer === 'no')).filter(
    (intent) => !standing.includes(intent),
  );
  const winner = capitalised(reach.intent ?? '');
  const remarks = [
    new Set(counted(reach).map(modeOf)).size > 1 &&
      ' The modes conflict: exclude beats no filter, which beats include.',
    winner && beaten.length > 0 && ` ${winner} wins over ${listed(beaten)}.`,
  ];
  return remarks.filter(Boolean).join('');
}

function idleExclusionRemark({ tenant, reach }: Case, winner: Arrival): Phrase {
  const idle = reach.arrivals.find(
    (one) => one.assignment.exclude && isHeld(one) && excludesFrom(one.assignment, winner.assignment),
  );
  if (!idle) return [];
  const [excluded, assigned] = idle.holds.device.answer === 'yes' ? ['device', 'user'] : ['user', 'device'];
  return [
    ' Excluding ',
    ...targetPhrase(tenant, idle.assignment),
    ` has no effect: it holds the ${excluded}, and the assignment comes through the ${assigned}.`,
  ];
}

function whyItReaches(given: Case): Phrase {
  const { tenant, policy, reach, device } = given;
  const standing = counted(reach);
  const ofIntent = standing.filter(({ assignment }) => intentOf(assignment) === reach.intent);
  const candidates = ofIntent.length > 0 ? ofIntent : standing;
  const winner =
    withMode(candidates, 'exclude')[0] ??
    withMode(candidates)[0] ??
    candidates.find(({ matches }) => matches?.answer === 'yes') ??
    candidates[0];
  if (!winner) return ['One of its assignments reaches it.'];

  const opening = assignmentPhrase(tenant, winner.assignment);
  if (reach.isListedDespiteFilter)
    return [...opening, '. A personally owned work profile lists an Available app whatever the filters say.'];
  const matched = { yes: ', which matches', no: ', which does not match', unknown: ', which may match' };
  const isIgnored = device?.manager === 'defender' && winner.assignment.filterId !== undefined;
  const filterResult = isIgnored
    ? ', which a device that Defender manages ignores'
    : winner.matches
      ? matched[winner.matches.answer]
      : '';
  const alongside = intentsOf(standing).filter((intent) => !intentsOf([winner]).includes(intent));
  const needs = device ? [] : RESTRICTION_NAMES.flatMap((name) => restrictionText(policy, name) ?? []);
  return [
    ...opening,
    `${filterResult}.`,
    alongside.length > 0 ? ` It is also assigned as ${listed(alongside)}.` : '',
    conflictRemarks(given),
    ...idleExclusionRemark(given, winner),
    needs.length > 0 ? ` On each device it needs ${listed(needs)}.` : '',
  ].filter((part) => part !== '');
}

function whyInvalid({ policy, device }: Case): string {
  if (device?.manager === 'defender') return 'a device that Defender manages gets nothing through a user';
  return isForManagedApps(policy)
    ? 'a policy for managed apps reaches users only, not devices'
    : 'this type of app can be Available to users only, not devices';
}

function whyNotAssigned(given: Case): Phrase {
  const { tenant, policy, reach } = given;
  const { arrivals } = reach;
  if (arrivals.length === 0) return ['It is not assigned.'];
  if (reach.isTrackRefused)
    return ['A personally owned work profile does not install a preproduction track that is only Required.'];
  if (policy.category === 'appProtection' && modesConflict(arrivals).answer === 'yes')
    return ['Its include and exclude app filters conflict, so it is not applied.'];

  const filteredOut = withMode(counted(reach), 'exclude').find(({ matches }) => matches?.answer === 'yes');
  if (filteredOut)
    return [
      'The exclude filter ',
      filterOf(tenant, filteredOut.assignment),
      ` matches.${conflictRemarks(given)}`,
    ];
  const [unmatched] = withMode(counted(reach), 'include');
  if (unmatched)
    return [
      'The include filter ',
      filterOf(tenant, unmatched.assignment),
      ` does not match.${conflictRemarks(given)}`,
    ];

  const includes = arrivals.filter(({ assignment }) => !assignment.exclude);
  const invalid = includes.find(({ holds, isValid }) =>
    SIDES.some((side) => holds[side].answer === 'yes' && isValid[side].answer === 'no'),
  );
  if (invalid) return [...assignmentPhrase(tenant, invalid.assignment), `, but ${whyInvalid(given)}.`];
  const exclusion = arrivals.find(
    ({ assignment, holds }) =>
      assignment.exclude &&
      SIDES.some(
        (side) => holds[side].answer === 'yes' && includes.some((one) => one.holds[side].answer !== 'no'),
      ),
  );
  if (exclusion) return ['It is excluded through ', ...targetPhrase(tenant, exclusion.assignment), '.'];
  const suspended = includes.find(({ assignment: { groupId } }) => groupId && isSoftDeleted(tenant, groupId));
  return suspended
    ? [
        'No assignment reaches it. ',
        ...targetPhrase(tenant, suspended.assignment),
        ' is soft-deleted, so that assignment does not apply until the group is restored.',
      ]
    : ['No assignment reaches it.'];
}

function whyNotDelivered({ policy, device }: Case): string {
  if (device?.manager === 'defender')
    return 'Defender manages this device, which is not enrolled in Intune. It gets only the endpoint security policies that Defender delivers.';
  if (isForUnenrolledWindows(policy))
    return 'App protection for Windows is only for devices that are not enrolled.';
  if (device?.manager === 'elsewhere') return 'This device is listed in Intune without being enrolled.';
  return isForConfigurationManager(policy)
    ? 'Only Configuration Manager delivers it, and this device has no Configuration Manager client.'
    : 'It is only for devices that Defender manages, and this one is enrolled in Intune.';
}

function whyOtherPlatform({ policy, device }: Case): string {
  if (device && editionTakes(policy, device).answer === 'no')
    return 'Windows Home, HoloLens and Surface Hub do not take this kind of app.';
  const labels = traitsOf(policy).types?.map(({ label }) => label) ?? [];
  const [kind, ...others] = device?.kinds ?? [];
  const actual = kind && others.length === 0 ? `, and this is ${DEVICE_KINDS[kind]}` : '';
  return `It is made for ${listed(labels)}${actual}.`;
}

export function summaryOf(given: Case): Phrase {
  const { policy, reach } = given;
  const { verdict, platform, channel, assigned, restrictions } = reach;
  if (verdict.answer === 'yes') return whyItReaches(given);
  if (verdict.answer === 'unknown')
    return [groundsOf(verdict.notes).reasons[0] ?? 'Microsoft does not document this case.'];
  if (platform.answer === 'no') return [whyOtherPlatform(given)];
  if (channel.answer === 'no') return [whyNotDelivered(given)];
  if (assigned.answer === 'no') return whyNotAssigned(given);
  const unmet = restrictions.filter((check) => check.verdict.answer === 'no');
  return [
    `Not applicable: it needs ${listed(unmet.flatMap(({ name }) => restrictionText(policy, name) ?? []))}.`,
  ];
}
