import { type Fields, fold, isList, textOf } from '../../table/cell';
import type { GuestType } from './scenario';

export type UserKind = GuestType | 'none';

/** The kinds that a user may be. With `likeliest`, the first is assumed; without, the export cannot tell. */
export interface UserKinds {
  kinds: readonly [UserKind, ...UserKind[]];
  likeliest?: boolean;
}

/** Who checks the password of an external user. A passcode is one that is sent by email. */
export type Provider = 'entra' | 'microsoftAccount' | 'passcode' | 'federated';

const PROVIDERS = new Map<string, Provider>([
  ['externalazuread', 'entra'],
  ['microsoftaccount', 'microsoftAccount'],
  ['mail', 'passcode'],
  ['google.com', 'federated'],
  ['facebook.com', 'federated'],
]);

/** Graph calls a member's sign-in by text message federated too. */
const TEXT_MESSAGE = 'phone';

export function providerOf(user: Fields): Provider | undefined {
  const identities = user('identities');
  if (!isList(identities) || identities.length === 0)
    return PROVIDERS.get(fold(textOf(user('identityIssuer')) ?? ''));
  const issuer = identities
    .filter((one) => typeof one !== 'string')
    .filter((one) => one['signInType'] === 'federated')
    .map((one) => fold(one['issuer'] ?? ''))
    .find((name) => name !== TEXT_MESSAGE);
  // Any other issuer is the domain of a partner's SAML or WS-Fed provider.
  return issuer === undefined ? undefined : (PROVIDERS.get(issuer) ?? 'federated');
}

function signsInElsewhere(user: Fields): boolean | undefined {
  if (providerOf(user)) return true;
  const identities = user('identities');
  return isList(identities) && identities.length > 0 ? false : undefined;
}

export function userKindsOf(user: Fields): UserKinds {
  const userType = user('userType');
  const upn = textOf(user('userPrincipalName'));
  // An invitation that is not yet redeemed has no federated identity, but already has the mark.
  const marked = upn === undefined ? undefined : /#EXT#/i.test(upn);
  const elsewhere = marked || signsInElsewhere(user);
  const kindOf = (guest: boolean, external: boolean): UserKind => {
    if (guest) return external ? 'b2bCollaborationGuest' : 'internalGuest';
    return external ? 'b2bCollaborationMember' : 'none';
  };

  const guest = userType === undefined ? undefined : textOf(userType)?.toLowerCase() === 'guest';
  if (guest && elsewhere === undefined && marked === false)
    return { kinds: ['internalGuest', 'b2bCollaborationGuest'], likeliest: true };
  if (guest !== undefined && elsewhere !== undefined) return { kinds: [kindOf(guest, elsewhere)] };
  const both = (known: boolean | undefined): boolean[] => (known === undefined ? [false, true] : [known]);
  const kinds = both(guest).flatMap((isGuest) =>
    both(elsewhere ?? marked).map((external) => kindOf(isGuest, external)),
  );
  return { kinds: kinds as [UserKind, ...UserKind[]] };
}

export function isExternal(kind: UserKind): boolean {
  return kind !== 'none' && kind !== 'internalGuest';
}
