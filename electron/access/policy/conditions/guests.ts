/** The guests and external users whom a policy names. */
import { and, assuming, definite, NO, or, unknown, type Verdict, YES } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import { SHAREPOINT, TEAMS } from '../../../tenant/catalogue';
import type { Guests } from '../../../tenant/policy';
import { listed } from '../../../words';
import type { Evidence } from '../../explain/evidence';
import type { UserKind } from '../../sign-in/guests';
import type { Principal } from '../../sign-in/principal';
import { GUEST_TYPES, keysOf } from '../../sign-in/scenario';
import type { Criterion } from './condition';

export interface GuestCriterion extends Criterion {
  kind: 'guests';
  types: UserKind[];
  /** The export lacks the kinds of guest, or has one that is new to us. */
  mayNameOtherTypes: boolean;
  /** Their home tenants, folded. `unsaid` is taken to mean all. */
  tenants: string[] | 'all' | 'unsaid' | 'lost';
}

/** What the older keyword GuestsOrExternalUsers means. */
export const EVERY_GUEST: Guests = {
  guestOrExternalUserTypes: keysOf(GUEST_TYPES),
  externalTenants: { membershipKind: 'all' },
};

function tenantsOf({ externalTenants: { membershipKind, members } = {} }: Guests): GuestCriterion['tenants'] {
  if (fold(membershipKind ?? '') === 'all') return 'all';
  return members?.map(fold) ?? (membershipKind ? 'lost' : 'unsaid');
}

export function guestCriteria(setting: Guests | undefined): GuestCriterion[] {
  const written = setting?.guestOrExternalUserTypes?.map(fold).filter((type) => type !== 'none');
  if (!setting || written?.length === 0) return [];
  const types = keysOf(GUEST_TYPES).filter((type) => written?.includes(fold(type)));
  const mayNameOtherTypes = !written || new Set(written).size > types.length;
  const tenants = tenantsOf(setting);
  const { members, membershipKind } = setting.externalTenants ?? {};
  const who =
    types.length === keysOf(GUEST_TYPES).length
      ? 'guests and external users'
      : listed(types.map((type) => `${GUEST_TYPES[type]}s`)) || 'some guests';
  return [
    {
      kind: 'guests',
      types,
      mayNameOtherTypes,
      tenants,
      lost: mayNameOtherTypes || tenants === 'lost',
      fact: `guests:${types.join()}:${members?.join() ?? membershipKind ?? ''}`,
      choices: members?.length ? members.map((tenant) => `${who} from ${tenant}`) : undefined,
      label: [members ? `${who} from ${listed(members, 'or', 3)}` : who],
    },
  ];
}

function isFromNamedTenant({ tenants }: GuestCriterion, principal: Principal): Verdict {
  if (tenants === 'all') return YES;
  if (tenants === 'unsaid') return assuming(YES, 'guest-tenants-default');
  const local = assuming(
    principal.isKind((kind) => kind === 'internalGuest'),
    'guest-tenants-default',
  );
  const isLocal = local.answer === 'no' ? NO : local;
  const { homeTenant } = principal.described;
  if (tenants === 'lost')
    return or(isLocal, unknown('The policy names tenants, and the export has lost the list.'));
  return or(
    isLocal,
    homeTenant
      ? definite(tenants.includes(fold(homeTenant)))
      : unknown("The user's home tenant is not given."),
  );
}

export function isToSharedChannels(apps: readonly string[] = []): boolean {
  return apps.map(fold).some((app) => app === TEAMS || app === SHAREPOINT);
}

/** In Teams and SharePoint, one person can be reached both as a collaboration and as a direct connect user. */
function mayOverlap({ types }: GuestCriterion, { userKinds }: Principal, apps?: readonly string[]): boolean {
  const isCollaboration = (kind: UserKind): boolean =>
    kind === 'b2bCollaborationGuest' || kind === 'b2bCollaborationMember';
  const overlaps = (kind: UserKind): boolean =>
    kind === 'b2bDirectConnectUser'
      ? types.some(isCollaboration)
      : isCollaboration(kind) && types.includes('b2bDirectConnectUser');
  return userKinds.kinds.some(overlaps) && isToSharedChannels(apps);
}

export function namesGuest(
  criterion: GuestCriterion,
  principal: Principal,
  apps?: readonly string[],
): Verdict {
  if (principal.identity !== 'user') return NO;
  let isOfType = principal.isKind((kind) => criterion.types.includes(kind));
  if (criterion.mayNameOtherTypes) {
    const isGuest = principal.isKind((kind) => kind !== 'none');
    isOfType = or(
      isOfType,
      and(isGuest, unknown('Rulebench cannot read which kinds of guest the policy names.')),
    );
  }
  if (isOfType.answer === 'no' && mayOverlap(criterion, principal, apps))
    isOfType = assuming(isOfType, 'direct-connect-overlap');
  return and(isOfType, isFromNamedTenant(criterion, principal));
}

export function evidenceOfGuest({ ref, userKinds: { kinds, likeliest } }: Principal): Evidence[] {
  const labels = kinds
    .slice(0, likeliest ? 1 : undefined)
    .map((kind) => (kind === 'none' ? 'member of this tenant' : GUEST_TYPES[kind]));
  return [{ text: [ref, ` is a ${listed(labels, 'or')}`] }];
}
