import { assuming, definite, NO, unknown, type Verdict, YES } from '../../rules/verdict';
import { type Fields, fold } from '../../table/cell';
import { keyAt, type Ref } from '../../tenant/directory';
import type { GroupNode } from '../../tenant/groups';
import { Member } from '../../tenant/member';
import type { Nameable } from '../../tenant/membership';
import type { Tenant } from '../../tenant/tenant';
import { isExternal, type Provider, providerOf, type UserKind, type UserKinds, userKindsOf } from './guests';
import { type Scenario, statedFact } from './scenario';

const NOTHING: Fields = () => undefined;
const NOT_GIVEN = unknown('The user is not given.');
const PARTNER_ROLES = unknown(
  "A partner's administrator has no account here, and no export shows which roles they were delegated.",
);
const KIND_NOT_KNOWN = unknown(
  'It is not known whether this user is a guest, or of which kind. Export userType and identities.',
);

type Described = Pick<
  Scenario,
  'identity' | 'principal' | 'memberOf' | 'roles' | 'guestType' | 'homeTenant' | 'facts'
>;

/** Who signs in: what the export says of them, with what the scenario adds. */
export class Principal implements Nameable<Verdict> {
  /** A persona is a user. */
  readonly identity: 'user' | 'workload' | 'agent' | 'agentUser';
  readonly table: 'users' | 'servicePrincipals';
  /** Absent for someone who is not in the export. */
  readonly row: number | undefined;
  readonly fields: Fields;
  private resolvedGroups?: GroupNode[];
  private resolvedMember?: Member;
  private resolvedKinds?: UserKinds;

  constructor(
    private readonly tenant: Tenant,
    readonly described: Described,
  ) {
    const { identity, principal } = described;
    this.table = identity === 'workload' || identity === 'agent' ? 'servicePrincipals' : 'users';
    this.row = principal === undefined ? undefined : tenant.directory.indexOf(this.table, principal);
    const fields = this.row === undefined ? NOTHING : tenant.snapshot[this.table].fields(this.row);
    const exportedAsAgent =
      fields('agentType') ?? fields('identityParentId') ?? fields('agentIdentityBlueprintId');
    this.fields = fields;
    if (this.table === 'users')
      this.identity = identity === 'agentUser' || exportedAsAgent ? 'agentUser' : 'user';
    else this.identity = identity === 'agent' || exportedAsAgent ? 'agent' : 'workload';
  }

  /** A made-up user, who is in the groups and roles given and in no others. */
  get isPersona(): boolean {
    return this.described.identity === 'persona';
  }

  /** The row of a person in the export, of whose groups and roles the scenario says nothing more. */
  get exportedUserRow(): number | undefined {
    const { memberOf, roles, guestType } = this.described;
    const isAsExported =
      this.identity === 'user' &&
      !this.isPersona &&
      guestType !== 'serviceProvider' &&
      !memberOf?.length &&
      !roles?.length;
    return isAsExported ? this.row : undefined;
  }

  get ref(): Ref {
    const { principal } = this.described;
    if (principal !== undefined) return this.tenant.directory.ref(this.table, principal);
    const noun = this.identity === 'agentUser' ? 'agent user' : this.identity;
    return { key: '', name: `This ${this.isPersona ? 'persona' : noun}` };
  }

  get member(): Member {
    if (this.resolvedMember) return this.resolvedMember;
    const { groups, snapshot } = this.tenant;
    const { principal, facts } = this.described;
    const given = new Set(this.givenGroups);
    const stated = (group: GroupNode): Verdict | undefined => {
      if (given.has(group)) return YES;
      const fact = facts && statedFact(facts, groupFact(groups.keyOf(group)));
      if (fact) return fact;
      if (this.isPersona) return NO;
      return principal === undefined ? NOT_GIVEN : undefined;
    };
    const key = this.row === undefined ? (principal ?? '') : keyAt(snapshot[this.table], this.row);
    return (this.resolvedMember = new Member(this.tenant, 'users', key, this.fields, stated));
  }

  isOneOf(keys: readonly string[]): Verdict {
    const { principal } = this.described;
    if (principal === undefined) return this.isPersona || this.identity !== 'user' ? NO : NOT_GIVEN;
    if (this.table === 'users' && !this.isPersona) return this.member.isOneOf(keys);
    if (keys.some((key) => fold(key) === fold(principal))) return YES;
    const lacksId = this.row !== undefined && this.fields('id') === undefined;
    return lacksId ? unknown(`The export has no id for ${this.ref.name}.`) : NO;
  }

  isIn(group: GroupNode): Verdict {
    if (!this.isPersona || this.described.facts) return this.member.isIn(group);
    // A persona is in the groups given and in no others, so no list or rule has to be read.
    const given = this.givenGroups;
    return definite(
      given.length > 0 && this.tenant.groups.reachable(group).some(({ node }) => given.includes(node)),
    );
  }

  holdsRole(roleId: string): Verdict {
    const { roles, principal } = this.described;
    if (roles?.length && roles.some((id) => fold(id) === fold(roleId)))
      return definite(!this.tenant.roles.isCustom(roleId));
    if (this.isPersona && principal === undefined) return definite(this.isInGroupWith(roleId));
    if (this.isPersona) return definite(this.member.holdsRole(roleId).answer === 'yes');
    if (this.described.guestType === 'serviceProvider') return PARTNER_ROLES;
    return principal === undefined ? NOT_GIVEN : this.member.holdsRole(roleId);
  }

  get userKinds(): UserKinds {
    if (this.resolvedKinds) return this.resolvedKinds;
    const stated =
      this.described.guestType ?? (this.isPersona || this.identity !== 'user' ? 'none' : undefined);
    return (this.resolvedKinds = stated ? { kinds: [stated] } : userKindsOf(this.fields));
  }

  /** Undefined for a member, and where the export does not say. */
  get provider(): Provider | undefined {
    return this.userKinds.kinds.some(isExternal) ? providerOf(this.fields) : undefined;
  }

  isKind(test: (kind: UserKind) => boolean): Verdict {
    const { kinds, likeliest } = this.userKinds;
    const holds = test(kinds[0]);
    if (kinds.every((kind) => test(kind) === holds)) return definite(holds);
    return likeliest ? assuming(definite(holds), 'guest-type-from-name') : KIND_NOT_KNOWN;
  }

  private isInGroupWith(roleId: string): boolean {
    const { roles } = this.tenant;
    return (
      roles.isAnyAssignedToGroup &&
      roles.holdersOf(roleId).groups.some((group) => this.isIn(group).answer === 'yes')
    );
  }

  private get givenGroups(): GroupNode[] {
    return (this.resolvedGroups ??= (this.described.memberOf ?? []).map((id) => this.tenant.groups.node(id)));
  }
}

/** The id under which an admin states that the user is in a group. */
export function groupFact(groupId: string): string {
  return `group:${fold(groupId)}`;
}
