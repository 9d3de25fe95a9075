import { selectionsOf } from '../../../access/policy/conditions';
import { isUnresolved } from '../../../access/policy/conditions/condition';
import { LOCATION } from '../../../access/policy/conditions/location';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { isComplete } from '../../../tenant/completeness';
import type { ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { noteNaming } from '../notes';
import { bothSides } from '../policies/doubts';
import { usesLocation } from './each-location';

function mayNameAnyLocation(policy: CompiledPolicy): boolean {
  const written = selectionsOf([policy], LOCATION).flatMap(bothSides);
  return policy.policy.lost.includes('conditions') || written.some((one) => one.lost || isUnresolved(one));
}

export const unusedLocation: FindingKind = {
  title: 'A location is not used',
  why: 'It may be left over, or the policy that it was made for may be missing.',
  when: 'No policy names it, not even one that is off. A trusted location is left alone, because ID Protection uses it too. It needs all policies in the export.',
  bad: 'The location "Blocked countries" exists, and no policy names it',
  better: 'Block: the location "Blocked countries"',
  publicIds: ['CIS 5.2.2.14 (version 7.0.0)'],
  find({ tenant: { snapshot, directory }, policies }) {
    if (!isComplete(snapshot, 'policies') || policies.some(mayNameAnyLocation)) return [];
    return snapshot.namedLocations.flatMap((location, index): ObjectIssue | [] => {
      const isUntrusted =
        location.type === 'country' || (location.type === 'ip' && location.isTrusted === false);
      if (!location.id || !isUntrusted || policies.some((policy) => usesLocation(policy, location)))
        return [];
      return {
        severity: 'info',
        subject: directory.refAt('namedLocations', index),
        message: 'No policy uses it.',
        evidence: [],
        fix: 'Check whether a policy was meant to use it. If not, and no report relies on its name in the sign-in log, delete it.',
      };
    });
  },
  notes({ tenant: { snapshot }, policies }) {
    if (snapshot.namedLocations.length === 0) return [];
    const unclear = snapshot.namedLocations.filter(
      ({ id, type, isTrusted }) => !id || !type || (type === 'ip' && isTrusted === undefined),
    );
    return [
      ...noteNaming(
        'These locations lack an id, a type or isTrusted, so it was not checked whether they are used',
        unclear.map(({ displayName }) => displayName),
      ),
      ...noteNaming(
        'No location is called unused, because it is not clear which ones these policies name',
        policies.filter(mayNameAnyLocation).map(({ ref }) => ref.name),
      ),
    ];
  },
};
