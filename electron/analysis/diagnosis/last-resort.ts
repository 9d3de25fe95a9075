/** An exception from a policy, where that would not open a door that attackers try. */
import { isNamed } from '../../access/policy/conditions/users';
import type { Ref } from '../../tenant/directory';
import { isForEmergencies } from '../emergency-groups';
import type { Findings } from './findings';
import type { Incident } from './incident';
import type { Advice } from './steps';
import { conditionsOf, isBlocking, type Suspect } from './suspects';

export const RISK_CONDITIONS = ['signInRisk', 'userRisk', 'insiderRisk', 'workloadRisk'];

export function isRisky({ decision: { signIn } }: Incident): boolean {
  return ['medium', 'high'].includes(signIn.scenario.signInRisk ?? '');
}

/** Never from MFA, nor from a policy on legacy clients, flows, risk or administrators, nor from a block that we cannot read. */
function mayHaveException(suspect: Suspect, incident: Incident): boolean {
  const { result, unmet } = suspect;
  const { isLegacyClient, principal } = incident.decision.signIn;
  if (
    isLegacyClient ||
    principal.identity !== 'user' ||
    isRisky(incident) ||
    (!result && isBlocking(suspect))
  )
    return false;
  return (
    unmet.length > 0 &&
    unmet.every(({ want }) => want !== 'mfa' && want !== 'passwordChange') &&
    conditionsOf(suspect).every((name) => name !== 'flow' && !RISK_CONDITIONS.includes(name)) &&
    !result?.compiled.users.include.some(({ kind }) => kind === 'role')
  );
}

/** A group that takes its members out of this one policy and no other, and that anyone can be put in. */
function ownExclusionOf({ result }: Suspect, { set }: Incident, marks: readonly string[]): Ref | undefined {
  const { groups } = set.tenant;
  const others = set.policies.filter(
    (policy) => policy !== result?.compiled && policy.enforcement !== 'disabled',
  );
  return result?.compiled.users.exclude.filter(isNamed).find(({ kind, id, fact, ref }) => {
    const node = groups.node(id);
    const isPlainGroup =
      kind === 'group' &&
      typeof node === 'number' &&
      !groups.isDynamic(node) &&
      groups.listing(id, 'memberGroups').size === 0;
    const isForThisAlone = others.every(({ users }) =>
      [...users.include, ...users.exclude].every((one) => one.fact !== fact),
    );
    return (
      isPlainGroup &&
      isForThisAlone &&
      /exclu|exempt|except/i.test(ref.name) &&
      !isForEmergencies(id, set, marks)
    );
  })?.ref;
}

export function lastResort({ incident, suspects }: Findings, marks: readonly string[]): Advice[] {
  const [suspect, another] = suspects;
  const isRefusedHere = incident.ending.is === 'refusal' && !incident.logged?.notJudged;
  if (!suspect?.logged || another || !isRefusedHere || !mayHaveException(suspect, incident)) return [];
  const group = ownExclusionOf(suspect, incident, marks);
  const how = group
    ? ['add the user to ', group, ', which is excluded from ']
    : ['make an exception for this user alone in '];
  return [
    {
      by: 'policy',
      text: [
        'Only if it was the user, and the sign-in should work as it is: ',
        ...how,
        suspect.ref,
        ', and set a date to end that.',
      ],
    },
  ];
}
