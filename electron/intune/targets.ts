/**
 * Which assignments arrive at a device or user, before intents and filters. From Microsoft's "Assign apps
 * to groups", "Include and exclude app assignments" and "Assign device profiles".
 */
import { and, assuming, every, NO, not, some, unknown, type Verdict, YES } from '../rules/verdict';
import type { Assignment, IntunePolicy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { isOneOf } from './device-kinds';
import { intentOf, isWithoutEnrolment } from './intents';
import { isForManagedApps, isWin32App, traitsOf } from './policy-types';
import type { Recipient, Side } from './recipient';

export const SIDES = ['device', 'user'] as const;

export type BySide = Record<(typeof SIDES)[number], Verdict>;

export interface Targeting {
  assignment: Assignment;
  /** Whether its target holds the device, and the user. */
  holds: BySide;
  /** Whether Intune follows such an assignment through a device, and through a user. */
  isValid: BySide;
  /** Whether it arrives, after exclusions. An exclusion never does. */
  arrives: BySide;
}

const TARGET_NOT_KNOWN = unknown(
  'The export does not say what kind of target an assignment has, or it is one that Rulebench does not know.',
);

/** Intune suspends the assignments of such a group until it is restored. */
export function isSoftDeleted({ groups }: Tenant, groupId: string): boolean {
  const node = groups.node(groupId);
  return typeof node === 'number' && Boolean(groups.table.text('deletedDateTime', node));
}

function holds(
  tenant: Tenant,
  { target, groupId }: Assignment,
  side: Side,
  everyone: Assignment['target'],
): Verdict {
  if (target === 'allUsers' || target === 'allDevices') return target === everyone ? side.exists : NO;
  if (groupId !== undefined && isSoftDeleted(tenant, groupId)) return NO;
  const inGroup =
    groupId === undefined ? YES : (side.member?.isIn(tenant.groups.node(groupId)) ?? side.inGroups);
  return every([side.exists, inGroup, target === 'group' ? YES : TARGET_NOT_KNOWN]);
}

/** An app's exclusion belongs to one intent. */
export function excludesFrom(exclusion: Assignment, assignment: Assignment): boolean {
  if (!intentOf(exclusion)) return true;
  return (
    intentOf(exclusion) === intentOf(assignment) &&
    isWithoutEnrolment(exclusion) === isWithoutEnrolment(assignment)
  );
}

function mayExclude({ exclude, target, groupId }: Assignment): boolean {
  return exclude || (target === 'other' && groupId !== undefined);
}

function canBeAvailableToDevices(app: IntunePolicy, { managed }: Recipient): Verdict {
  if (isWin32App(app)) return YES;
  if (!traitsOf(app).types || /^winGetApp$/i.test(app.type ?? ''))
    return unknown(
      'Of Windows apps, only a Win32 app can be Available to a group of devices, and the export does not say whether this counts as one. The Company Portal on the device shows it.',
    );
  return isOneOf(managed?.kinds, ['fullyManaged', 'corporateWorkProfile']);
}

function isValidForDevices(policy: IntunePolicy, assignment: Assignment, recipient: Recipient): Verdict {
  if (isForManagedApps(policy)) return assuming(NO, 'app-protection-for-users');
  const intent = intentOf(assignment);
  if (intent === 'available') return canBeAvailableToDevices(policy, recipient);
  if (intent || policy.category !== 'app') return YES;
  return some([
    canBeAvailableToDevices(policy, recipient),
    unknown('The export does not give the intent of an assignment to devices. Export it with intent.'),
  ]);
}

/** Intune does not relate users to devices, so an exclusion holds only against an assignment of its own kind. */
export function targetingOf(tenant: Tenant, policy: IntunePolicy, recipient: Recipient): Targeting[] {
  const targeted = (policy.assignments ?? []).map((assignment) => ({
    assignment,
    holds: {
      device: holds(tenant, assignment, recipient.device, 'allDevices'),
      user: holds(tenant, assignment, recipient.user, 'allUsers'),
    },
  }));
  return targeted.map((entry) => {
    const { assignment } = entry;
    const isValid = {
      device: isValidForDevices(policy, assignment, recipient),
      user: recipient.managed?.manager === 'defender' ? NO : YES,
    };
    const exclusions = targeted.filter(
      (other) => mayExclude(other.assignment) && excludesFrom(other.assignment, assignment),
    );
    const through = (side: keyof BySide): Verdict => {
      if (assignment.exclude) return NO;
      const isExcluded = some(exclusions.map((exclusion) => exclusion.holds[side]));
      return and(and(entry.holds[side], isValid[side]), not(isExcluded));
    };
    return {
      assignment,
      holds: entry.holds,
      isValid,
      arrives: { device: through('device'), user: through('user') },
    };
  });
}
