import { criteriaOf } from '../../../access/policy/conditions';
import { IDENTITY } from '../../../access/policy/conditions/identity';
import { LOCATION } from '../../../access/policy/conditions/location';
import { isNamed } from '../../../access/policy/conditions/users';
import type { Enforcement } from '../../../access/policy/policy';
import { grouped } from '../../../grouped';
import { fold } from '../../../table/cell';
import { BUILT_IN_ROLES, COMPLIANT_NETWORK_ID, isGuid, ZERO_GUID } from '../../../tenant/catalogue';
import { isComplete } from '../../../tenant/completeness';
import type { Ref } from '../../../tenant/directory';
import { resolveReference } from '../../../tenant/references';
import { isTableKind, KIND_NOUNS } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import { listOfLinks, type ObjectIssue } from '../finding';
import type { Inspection } from '../inspection';
import type { FindingKind } from '../kind';

const KINDS = ['users', 'groups', 'roles', 'namedLocations', 'filters'] as const;
/** More missing than this, and more than half, is a partial export rather than a run of deletions. */
const FEW = 2;

type Kind = (typeof KINDS)[number];
type Mention = { id: string; by: Ref; enforcement: Enforcement };

/** Only ids count: a name or placeholder that matches nothing was never an object that could be deleted. */
function mentionsOf(kind: Kind, { tenant: { snapshot, directory }, policies }: Inspection): Mention[] {
  const inPolicies = policies.flatMap((policy) => {
    const people = criteriaOf([policy], IDENTITY).filter(isNamed);
    const references = {
      users: people.filter((one) => one.kind === 'user'),
      groups: people.filter((one) => one.kind === 'group'),
      roles: people.filter((one) => one.kind === 'role' && !BUILT_IN_ROLES.has(one.id)),
      namedLocations: criteriaOf([policy], LOCATION).filter((one) => one.kind === 'location'),
      filters: [],
    }[kind];
    return references
      .filter(({ id, unresolved }) => !unresolved && id !== ZERO_GUID && id !== COMPLIANT_NETWORK_ID)
      .map(({ id }) => ({ id, by: policy.ref, enforcement: policy.enforcement }));
  });
  const inAssignments = snapshot.intunePolicies.flatMap(({ assignments = [] }, index) =>
    assignments.flatMap(({ groupId, filterId }): Mention | [] => {
      const mention = { by: directory.refAt('intunePolicies', index), enforcement: 'enabled' } as const;
      if (kind === 'filters' && filterId && isGuid(filterId)) return { ...mention, id: fold(filterId) };
      const group = kind === 'groups' && groupId && resolveReference(directory, 'groups', groupId);
      return group && !group.unresolved ? { ...mention, id: group.id } : [];
    }),
  );
  return [...inPolicies, ...inAssignments];
}

/** The ids that no object has. Undefined where the export cannot show that. */
function deletedAmong(
  mentions: Mention[],
  kind: Kind,
  { snapshot, directory }: Tenant,
): Set<string> | undefined {
  const ids = [...new Set(mentions.map(({ id }) => id))];
  const missing = ids.filter((id) => directory.indexOf(kind, id) === undefined);
  const gone = new Set(missing.filter((id) => directory.isGone(kind, id)));
  if (gone.size === missing.length) return gone;
  const allHaveIds = isTableKind(kind) ? !snapshot[kind].has('key') : snapshot[kind].every(({ id }) => id);
  const looksPartial = missing.length > FEW && missing.length > ids.length / 2;
  // Graph's directoryRoles has only the roles that the tenant has used, and so lacks most built-in ones.
  const lacksUnusedRoles = kind === 'roles' && snapshot.roles.length < 0.9 * BUILT_IN_ROLES.size;
  if (!isComplete(snapshot, kind) || !allHaveIds || looksPartial || lacksUnusedRoles) return undefined;
  // An object that the export names elsewhere did exist.
  return new Set(missing.filter((id) => !snapshot.names.some(([named]) => fold(named) === id)));
}

function issuesOf(mentions: Mention[], kind: Kind, deleted: Set<string> | undefined): ObjectIssue[] {
  const [one, many] = KIND_NOUNS[kind];
  const dangling = mentions.filter(({ id }) => deleted?.has(id));
  return grouped(dangling, ({ id }) => id).map((uses) => {
    const [{ id, by: subject }] = uses;
    const others = grouped(uses, ({ by }) => by.key)
      .slice(1)
      .map(([{ by }]) => by);
    return {
      severity: uses.some(({ enforcement }) => enforcement === 'enabled') ? 'warning' : 'info',
      subject,
      detail: id,
      message: `It names ${kind === 'filters' ? 'an' : 'a'} ${one} that is not among the exported ${many}.`,
      evidence: [
        [`The missing id is ${id}.`],
        ...(others.length > 0 ? [listOfLinks(['Also named by '], others, 10)] : []),
      ],
      fix: 'If it was deleted, name its replacement. Removing the reference alone can widen whom the policy reaches. If it still exists, add it to the export.',
    };
  });
}

const isDisabled = ({ enforcement }: Mention): boolean => enforcement === 'disabled';

export const danglingReference: FindingKind = {
  title: 'A reference leads nowhere',
  why: 'A deleted group, user, role, location or filter matches nothing, so an inclusion or an exclusion has silently lapsed.',
  when: 'The export has all objects of that kind, and none has this id. It is not raised for a name or placeholder, or where most of the objects named are missing.',
  bad: 'Users: all, except a group that has been deleted',
  better: 'Users: all, except the group that replaced it',
  publicIds: ['MT.1038', 'MT.1066'],
  find: (inspection) =>
    KINDS.flatMap((kind) => {
      const mentions = mentionsOf(kind, inspection);
      const inUse = mentions.filter((mention) => !isDisabled(mention));
      // A disabled policy has findings of its own, so that it changes none about another.
      const ofDisabled = grouped(mentions.filter(isDisabled), ({ by }) => by.key).flatMap((own) =>
        issuesOf(own, kind, deletedAmong([...inUse, ...own], kind, inspection.tenant)),
      );
      return [...issuesOf(inUse, kind, deletedAmong(inUse, kind, inspection.tenant)), ...ofDisabled];
    }),
  notes: (inspection) =>
    KINDS.filter((kind) => isComplete(inspection.tenant.snapshot, kind)).flatMap((kind) => {
      const mentions = mentionsOf(kind, inspection);
      const inUse = mentions.filter((mention) => !isDisabled(mention));
      if ([inUse, mentions].every((some) => deletedAmong(some, kind, inspection.tenant))) return [];
      return `The export seems to have only some ${KIND_NOUNS[kind][1]}, or lacks their ids. Not checked: references to deleted ones.`;
    }),
};
