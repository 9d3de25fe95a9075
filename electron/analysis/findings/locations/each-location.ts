import { criteriaOf } from '../../../access/policy/conditions';
import { LOCATION } from '../../../access/policy/conditions/location';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { fold } from '../../../table/cell';
import type { NamedLocation } from '../../../tenant/snapshot';
import { type Issue, listOfLinks, type ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { isInUse, severityThrough } from '../policies/in-use';

export function usesLocation(policy: CompiledPolicy, { key, isTrusted }: NamedLocation): boolean {
  return criteriaOf([policy], LOCATION).some((one) =>
    one.kind === 'allTrusted' ? isTrusted : one.id === fold(key),
  );
}

/** A fault in a location is a warning where an enabled policy uses that. */
export function eachLocation(
  check: (location: NamedLocation) => Omit<Issue, 'severity'> | undefined,
): FindingKind['find'] {
  return ({ tenant: { snapshot, directory }, applicable }) =>
    snapshot.namedLocations.flatMap((location, index): ObjectIssue | [] => {
      const issue = check(location);
      if (!issue) return [];
      const users = applicable.filter((policy) => isInUse(policy) && usesLocation(policy, location));
      const usedBy =
        users.length > 0
          ? [
              listOfLinks(
                ['Used by '],
                users.map(({ ref }) => ref),
                3,
              ),
            ]
          : [];
      return {
        ...issue,
        severity: severityThrough(users),
        subject: directory.refAt('namedLocations', index),
        evidence: [...issue.evidence, ...usedBy],
      };
    });
}
