/** The people whom a policy names: users, groups and roles. */
import { NO, unknown, type Verdict } from '../../../rules/verdict';
import { VerdictSet } from '../../../rules/verdict-set';
import { Bitset } from '../../../table/bitset';
import type { Nameable } from '../../../tenant/membership';
import { type Reference, resolveReference } from '../../../tenant/references';
import type { Tenant } from '../../../tenant/tenant';
import { type Evidence, groupEvidence, roleEvidence } from '../../explain/evidence';
import { groupFact, type Principal } from '../../sign-in/principal';
import type { Criterion } from './condition';

export type Named = Criterion & Reference & { kind: 'user' | 'group' | 'role' };

export function isNamed(criterion: Criterion): criterion is Named {
  return criterion.kind === 'user' || criterion.kind === 'group' || criterion.kind === 'role';
}

export function named(kind: Named['kind'], written: string, { directory }: Tenant): Named {
  const reference = resolveReference(directory, `${kind}s`, written);
  const { id, ref } = reference;
  return kind === 'group'
    ? { kind, ...reference, fact: groupFact(id), label: ['members of ', ref] }
    : { kind, ...reference, fact: `${kind}:${id}`, label: [ref] };
}

/** For one user or for all of them. */
function names<T>({ kind, id }: Named, who: Nameable<T>, { groups }: Tenant): T {
  if (kind === 'user') return who.isOneOf([id]);
  return kind === 'group' ? who.isIn(groups.node(id)) : who.holdsRole(id);
}

/** A name that is not resolved can mean any real object, but not another such name that a persona was given. */
function couldBeMeant({ kind }: Named, { isPersona, described }: Principal, { directory }: Tenant): boolean {
  if (!isPersona) return true;
  const given = { user: described.principal, group: described.memberOf, role: described.roles }[kind];
  return [given ?? []].flat().some((id) => !resolveReference(directory, `${kind}s`, id).unresolved);
}

/** Groups and roles reach people only. An agent's user account can be named as a user. */
export function namesPrincipal(criterion: Named, principal: Principal, tenant: Tenant): Verdict {
  const { identity } = principal;
  if (identity !== 'user' && !(identity === 'agentUser' && criterion.kind === 'user')) return NO;
  const verdict = names(criterion, principal, tenant);
  if (!criterion.unresolved || verdict.answer === 'yes') return verdict;
  return couldBeMeant(criterion, principal, tenant) ? unknown(criterion.unresolved) : NO;
}

/** The exported users whom any of these criteria names, if they are people. It has answers only, and no notes. */
export function usersNamedBy(criteria: readonly Criterion[], tenant: Tenant): VerdictSet {
  const users = tenant.all('users');
  const { size } = tenant.snapshot.users;
  let surely = new Bitset(size);
  let perhapsNamed = new Bitset(size);
  for (const criterion of criteria.filter(isNamed)) {
    const { yes, unknown: perhaps } = names(criterion, users, tenant);
    surely = surely.or(yes);
    perhapsNamed = perhapsNamed.or(criterion.unresolved ? Bitset.full(size) : perhaps);
  }
  return new VerdictSet(surely, perhapsNamed.minus(surely));
}

export function evidenceOfNamed({ kind, id }: Named, principal: Principal, tenant: Tenant): Evidence[] {
  if (principal.identity !== 'user' || kind === 'user') return [];
  return kind === 'group'
    ? groupEvidence(tenant, principal.member, principal.ref, tenant.groups.node(id))
    : roleEvidence(tenant, principal.member, principal.ref, id);
}
