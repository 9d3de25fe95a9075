import { criteriaOf } from '../../../access/policy/conditions';
import { LOCATION } from '../../../access/policy/conditions/location';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { isComplete } from '../../../tenant/completeness';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';
import { noteNaming } from '../notes';

const namesAllTrusted = (policy: CompiledPolicy): boolean =>
  criteriaOf([policy], LOCATION).some(({ kind }) => kind === 'allTrusted');

export const nothingTrusted: FindingKind = {
  title: 'A policy names trusted locations, and there are none',
  why: 'An exception for trusted locations then spares nobody, and a policy for them reaches nobody.',
  when: 'A policy includes or excludes all trusted locations, the export has all named locations, and none is marked as trusted.',
  bad: 'Block: any location, except all trusted locations\nOffice: not marked as trusted',
  better: 'Block: any location, except all trusted locations\nOffice: marked as trusted',
  publicIds: ['CIS 5.2.2.14 (version 7.0.0)'],
  find: eachPolicy((policy, { tenant: { snapshot } }) => {
    const noneIsTrusted = snapshot.namedLocations.every(
      ({ type, isTrusted }) => type === 'country' || isTrusted === false,
    );
    if (!namesAllTrusted(policy) || !isComplete(snapshot, 'namedLocations') || !noneIsTrusted)
      return undefined;
    return {
      severity: 'warning',
      message: 'It names all trusted locations, but no named location is marked as trusted.',
      evidence: [['The trusted IPs of the older MFA settings count too, and are in no export.']],
      fix: 'Name the location that you mean in the policy. Mark it as trusted only if every policy that spares trusted locations should spare it.',
    };
  }),
  notes: ({ tenant: { snapshot }, applicable }) =>
    noteNaming(
      'The export does not say whether these locations are trusted',
      snapshot.namedLocations
        .filter(
          ({ type, isTrusted }) =>
            type === 'ip' && isTrusted === undefined && applicable.some(namesAllTrusted),
        )
        .map(({ displayName }) => displayName),
    ),
};
