import { isNamed } from '../../../access/policy/conditions/users';
import type { CompiledPolicy } from '../../../access/policy/policy';
import type { Tenant } from '../../../tenant/tenant';
import type { ObjectIssue } from '../finding';
import type { Inspection } from '../inspection';
import type { FindingKind } from '../kind';
import { noteNaming } from '../notes';
import { hasKnownControl } from '../policies/doubts';
import { isInUse } from '../policies/in-use';

/** Graph gives null for one that is not set. */
const PROTECTIONS = ['isAssignableToRole', 'isManagementRestricted'];

interface ExcludedGroup {
  row: number;
  isProtected: boolean | undefined;
}

function rowsExcludedFrom({ users }: CompiledPolicy, { directory }: Tenant): number[] {
  const groups = users.exclude
    .filter(isNamed)
    .filter(({ kind, unresolved }) => kind === 'group' && !unresolved);
  return groups.flatMap(({ id }) => directory.indexOf('groups', id) ?? []);
}

/** A synced group is changed on premises, where neither protection reaches. */
function excludedGroups({ tenant, applicable }: Inspection): ExcludedGroup[] {
  const { groups } = tenant.snapshot;
  const rows = applicable
    .filter((policy) => isInUse(policy) && hasKnownControl(policy))
    .flatMap((policy) => rowsExcludedFrom(policy, tenant));
  return [...new Set(rows)]
    .filter((row) => groups.text('onPremisesSyncEnabled', row) !== 'true')
    .map((row) => {
      const values = PROTECTIONS.map((field) => groups.cell(field, row));
      return {
        row,
        isProtected: values.includes('true') || (values.includes(undefined) ? undefined : false),
      };
    });
}

export const unprotectedExclusion: FindingKind = {
  title: 'An exclusion group is not protected',
  why: 'Whoever can add a member can exempt anyone from the policy. For an ordinary group, that is every Groups Administrator and User Administrator, and every app that may write groups.',
  when: 'A policy that has a grant control and is not off excludes the group, which is neither role-assignable nor in a restricted management administrative unit. Synced groups, and groups that are only included, are left alone.',
  bad: 'Excluded from MFA: an ordinary security group',
  better: 'Excluded from MFA: a role-assignable group',
  publicIds: ['MT.1035'],
  find: (inspection) =>
    excludedGroups(inspection)
      .filter(({ isProtected }) => isProtected === false)
      .map(({ row }): ObjectIssue => ({
        severity: 'info',
        subject: inspection.tenant.directory.refAt('groups', row),
        message:
          'Its members are excluded from a policy, and any Groups Administrator or User Administrator can change who they are.',
        evidence: [['It is neither role-assignable nor in a restricted management administrative unit.']],
        fix: 'Make a role-assignable group with the same members, and exclude that before you take this one out. A restricted administrative unit also protects it, but can stop automation that manages its members.',
      })),
  notes: (inspection) =>
    noteNaming(
      `The export lacks ${PROTECTIONS.join(' or ')}, so it does not show who can change these excluded groups`,
      excludedGroups(inspection)
        .filter(({ isProtected }) => isProtected === undefined)
        .map(({ row }) => inspection.tenant.directory.refAt('groups', row).name),
    ),
};
