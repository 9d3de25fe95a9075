import { userReachOf } from '../../../access/bulk/reach';
import { isNamed, type Named } from '../../../access/policy/conditions/users';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { PolicySet } from '../../../access/policy/policy-set';
import type { Bitset } from '../../../table/bitset';
import { disabledUsers, possibleGlobalAdministrators } from '../../../tenant/administrators';
import { GLOBAL_ADMINISTRATOR } from '../../../tenant/catalogue';
import { isComplete } from '../../../tenant/completeness';
import type { Tenant } from '../../../tenant/tenant';
import { auditOf } from '../../requirements';
import { CATALOGUE } from '../../requirements/catalogue';
import { EMERGENCY_MARK } from '../../requirements/mark-ids';
import { listOfLinks } from '../finding';
import type { Inspection } from '../inspection';
import type { FindingKind } from '../kind';
import { portalSignIn } from './portal';

function mayNameMissingUser({ kind, id }: Named, { directory, groups }: Tenant): boolean {
  const isMissing = (key: string): boolean => directory.principal(key).kind === undefined;
  if (kind !== 'group') return kind === 'user' && isMissing(id);
  const nested = groups.reachable(groups.node(id));
  return nested.some(({ node }) => typeof node === 'string' || groups.listedMembers(node).some(isMissing));
}

/** Those among whom an emergency account must be. */
interface Accounts {
  noun: string;
  rows: Bitset;
}

/** Undefined where the export may lack one of them. */
function possibleAccounts(tenant: Tenant): Accounts | undefined {
  const { snapshot, roles, directory } = tenant;
  const hasAllUsers = isComplete(snapshot, 'users');
  const admins = possibleGlobalAdministrators(tenant);
  const disabled = disabledUsers(tenant);
  if (admins.isEmpty() || !roles.areAllHoldersKnown(GLOBAL_ADMINISTRATOR))
    return hasAllUsers
      ? { noun: 'exported user', rows: userReachOf(tenant).people().minus(disabled) }
      : undefined;
  const { keys, groups } = roles.holdersOf(GLOBAL_ADMINISTRATOR);
  const hasAllAdmins =
    groups.length === 0 && keys.every((key) => directory.indexOf('users', key) !== undefined);
  return hasAllUsers || hasAllAdmins
    ? { noun: 'Global Administrator', rows: admins.minus(disabled) }
    : undefined;
}

interface Guard {
  policy: CompiledPolicy;
  signIn: NonNullable<ReturnType<typeof portalSignIn>>;
  /** The accounts that it surely reaches, and those that it surely does not. */
  rows: Bitset;
  spared: Bitset;
}

/** The enabled policies on the admin portals. Undefined where an account that survives them may be missing. */
function guardsOf({ tenant, policies }: Inspection): { accounts: Accounts; onPortal: Guard[] } | undefined {
  const accounts = possibleAccounts(tenant);
  if (!accounts) return undefined;
  const onPortal = policies.flatMap((policy) => {
    const signIn = policy.enforcement === 'enabled' && portalSignIn(tenant, policy);
    if (!signIn) return [];
    const { yes, no } = userReachOf(tenant).reachedBy(policy.users);
    return { policy, signIn, rows: yes.and(accounts.rows), spared: no };
  });
  const exclusions = onPortal.flatMap(({ policy }) => policy.users.exclude.filter(isNamed));
  return exclusions.some((one) => mayNameMissingUser(one, tenant)) ? undefined : { accounts, onPortal };
}

/** A policy that asks the emergency accounts for a passkey reaches them, and is meant to. */
function doMarkedAccountsGetIn({ tenant, policies, marks }: Inspection): boolean {
  if (!marks.some((mark) => mark.startsWith(EMERGENCY_MARK))) return false;
  const { requirements, emergency } = auditOf(
    new PolicySet(tenant, policies),
    CATALOGUE.filter(({ accounts }) => accounts === 'emergency'),
    marks,
  );
  return (
    emergency.some(({ isMarked }) => isMarked) && requirements.every(({ verdict }) => verdict === 'holds')
  );
}

export const noSurvivingAccount: FindingKind = {
  title: 'No account survives every policy',
  why: 'An emergency account is of use only if no policy can stop it. Excluding different accounts from different policies leaves none that is safe.',
  when: 'Some enabled policy on the admin portals applies to each enabled user, or to each Global Administrator where those are known. One who is only eligible for the role does not count. It is not raised if one of them, or an excluded account, may be missing from the export, or if accounts that are marked as emergency accounts get in.',
  bad: 'Require MFA: all users, except Ann\nRequire a compliant device: all users, except Ben',
  better:
    'Require MFA: all users, except Emergency access\nRequire a compliant device: all users, except Emergency access',
  publicIds: ['MT.1005', 'MT.1034', 'ZT 21835'],
  find(inspection) {
    const { tenant } = inspection;
    const guarded = guardsOf(inspection);
    if (!guarded) return [];
    const { accounts, onPortal } = guarded;

    // The widest policy first, and then each that reaches someone who is still left.
    let survivors = accounts.rows;
    const needed = [];
    for (const one of onPortal.toSorted((a, b) => b.rows.count() - a.rows.count())) {
      if (survivors.and(one.rows).isEmpty()) continue;
      needed.push({ ...one, users: one.rows.rows().map((row) => tenant.directory.refAt('users', row)) });
      survivors = survivors.minus(one.rows);
    }
    const [widest] = needed;
    if (!widest || !survivors.isEmpty() || doMarkedAccountsGetIn(inspection)) return [];
    const user = { identity: undefined, roles: undefined, principal: widest.users[0]?.key };
    return [
      {
        severity: 'warning',
        subject: widest.policy.ref,
        message: `No ${accounts.noun} is excluded from every policy that guards the admin portals.`,
        evidence: needed.map(({ policy, users }) => listOfLinks([policy.ref, ' applies to '], users, 3)),
        fix: "Give two emergency access accounts a passkey and a permanent Global Administrator role, exclude them from each of these policies, and alert on their sign-ins. Do not exclude anyone's everyday account.",
        witness: { scenario: { ...widest.signIn.scenario, ...user } },
      },
    ];
  },
  notes(inspection) {
    const guarded = guardsOf(inspection);
    if (!guarded) return [];
    const { accounts, onPortal } = guarded;
    const surely = onPortal.reduce((left, { spared }) => left.and(spared), accounts.rows);
    const perhaps = onPortal.reduce((left, { rows }) => left.minus(rows), accounts.rows);
    return surely.isEmpty() && !perhaps.isEmpty()
      ? [
          `Not known: whether any ${accounts.noun} is excluded from every policy that guards the admin portals. The export cannot tell whom they all reach.`,
        ]
      : [];
  },
};
