/** The accounts that must get into the portals when nothing else does. */
import { disabledUsers, possibleGlobalAdministrators } from '../../tenant/administrators';
import { GLOBAL_ADMINISTRATOR } from '../../tenant/catalogue';
import { listed } from '../../words';
import type { Trait } from '../space/people';
import { type Accounts, usersAt } from './accounts';
import { globalAdministrator } from './emergency';
import { knownMembersOf } from './exported-users';
import type { Bench } from './proof';
import type { Prover } from './prover';

export function exportedAdministrators(prover: Prover): Trait[] {
  const { tenant } = prover.set;
  return usersAt(
    tenant.all('users').holdsRole(GLOBAL_ADMINISTRATOR).yes.minus(disabledUsers(tenant)),
    prover,
  );
}

/** Set where the export shows that it has no account which could put the tenant right. */
function whyOfNoUse(trait: Trait, { set: { tenant } }: Prover): string | undefined {
  const members = knownMembersOf(trait, tenant);
  if (!members) return undefined;
  const { name } = trait.named.ref;
  const enabled = members.minus(disabledUsers(tenant));
  if (members.isEmpty()) return `"${name}" has no members.`;
  if (enabled.isEmpty())
    return trait.isExportedUser ? `"${name}" is disabled.` : `Every account in "${name}" is disabled.`;
  if (!enabled.and(possibleGlobalAdministrators(tenant)).isEmpty()) return undefined;
  return trait.isExportedUser
    ? `"${name}" is not an active Global Administrator.`
    : `No enabled account in "${name}" is an active Global Administrator.`;
}

/** The real ones where the export has them all. Otherwise anyone could be one. */
function anyAdministrator(prover: Prover): Accounts {
  const { people, enforced, set } = prover;
  const role = globalAdministrator(prover).traits[0];
  const areAllKnown = role && knownMembersOf(role, set.tenant)?.isEmpty() === false;
  const real = exportedAdministrators(prover).map((user) => globalAdministrator(prover, user));
  const excluded = people.namedIn(enforced, 'exclude').filter((one) => !whyOfNoUse(one, prover));
  const possible = [
    globalAdministrator(prover),
    ...real,
    ...excluded.map((one) => globalAdministrator(prover, one)),
  ];
  return {
    persons: areAllKnown ? real : possible,
    anyOne: true,
    whyNone: areAllKnown && real.length === 0 ? 'Every Global Administrator is disabled.' : undefined,
    note: `No emergency account is marked, so any Global Administrator counts.${areAllKnown ? '' : ' The export does not show them all, so this assumes that any one exclusion may hold one.'}`,
  };
}

export function emergencyAccounts({ prover, intended, exported }: Bench): Accounts {
  if (intended.toSpare.length === 0) return anyAdministrator(prover);
  const { tenant } = prover.set;
  const usable = intended.toSpare.filter((trait) => !whyOfNoUse(trait, prover));
  const accounts = usable.flatMap((trait) => {
    const members = exported
      .with(trait)
      .yes.minus(disabledUsers(tenant))
      .and(possibleGlobalAdministrators(tenant));
    return members.isEmpty() ? [trait] : usersAt(members, prover);
  });
  const holders = tenant.all('users').holdsRole(GLOBAL_ADMINISTRATOR).yes;
  const ofNoUse = intended.toSpare.flatMap((trait) => whyOfNoUse(trait, prover) ?? []).join(' ');
  const suggested = intended.candidates.map(({ trait }) => `"${trait.named.ref.name}"`);
  const standIn =
    suggested.length > 0 ? `No emergency account is marked, so this is about ${listed(suggested)}.` : '';
  const assumed =
    usable.some((trait) => exported.with(trait).yes.and(holders).isEmpty()) &&
    'This assumes that the emergency accounts are Global Administrators.';
  return {
    persons: accounts.map((account) => globalAdministrator(prover, account)),
    whyNone: usable.length === 0 ? ofNoUse : undefined,
    note: [standIn, assumed, usable.length > 0 && ofNoUse].filter(Boolean).join(' ') || undefined,
  };
}
