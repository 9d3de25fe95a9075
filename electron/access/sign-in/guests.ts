import { type Fields, isList, textOf } from '../../table/cell';
import type { GuestType } from './scenario';

export type UserKind = GuestType | 'none';

/** The kinds that a user may be. With `likeliest`, the first is assumed; without, the export cannot tell. */
export interface UserKinds {
  kinds: readonly [UserKind, ...UserKind[]];
  likeliest?: boolean;
}

function signsInElsewhere(user: Fields): boolean | undefined {
  const identities = user('identities');
  if (isList(identities) && identities.length > 0)
    return identities.some(
      (identity) => typeof identity !== 'string' && identity['signInType'] === 'federated',
    );
  const issuer = textOf(user('identityIssuer'));
  return issuer && /^(ExternalAzureAD|MicrosoftAccount|mail|google\.com|facebook\.com)$/i.test(issuer)
    ? true
    : undefined;
}

export function userKindsOf(user: Fields): UserKinds {
  const userType = user('userType');
  const upn = textOf(user('userPrincipalName'));
  // An invitation that is not yet redeemed has no federated identity, but already has the mark.
  const marked = upn === undefined ? undefined : upn.toUpperCase().includes('#EXT#');
  const elsewhere = marked || signsInElsewhere(user);
  const kindOf = (guest: boolean, external: boolean): UserKind => {
    if (guest) return external ? 'b2bCollaborationGuest' : 'internalGuest';
    return external ? 'b2bCollaborationMember' : 'none';
  };

  const guest = userType === undefined ? undefined : textOf(userType)?.toLowerCase() === 'guest';
  if (guest && elsewhere === undefined && marked === false)
    return { kinds: ['internalGuest', 'b2bCollaborationGuest'], likeliest: true };
  const both = (known: boolean | undefined): boolean[] => (known === undefined ? [false, true] : [known]);
  const kinds = both(guest).flatMap((isGuest) =>
    both(elsewhere ?? marked).map((external) => kindOf(isGuest, external)),
  );
  return { kinds: kinds as [UserKind, ...UserKind[]] };
}

export function isExternal(kind: UserKind): boolean {
  return kind !== 'none' && kind !== 'internalGuest';
}
