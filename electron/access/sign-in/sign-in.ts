import { InputError } from '../../errors';
import { DEVICE_FILTER } from '../../rules/dialects/device-filter';
import { exportedSubject, type Subject, UNREGISTERED } from '../../rules/evaluate/subject';
import { assuming, definite, NO, unknown, type Verdict, YES } from '../../rules/verdict';
import { type Fields, fold, type Row } from '../../table/cell';
import { keyAt } from '../../tenant/directory';
import { Member } from '../../tenant/member';
import type { Tenant } from '../../tenant/tenant';
import { type Address, parseAddress } from './address';
import { isExternal, type UserKind, type UserKinds, userKindsOf } from './guests';
import type { Scenario } from './scenario';

export { type Address, parseAddress };

export const INBOUND_TRUST = 'inbound-trust';

const NOTHING: Fields = () => undefined;
const ALL_NULL: Row = Object.fromEntries(
  DEVICE_FILTER.entities[0]!.properties.map(({ name }) => [name, null]),
);

/** A scenario resolved against a tenant. Each part is worked out when a condition first asks for it. */
export class SignIn {
  /** What is signing in. A persona is a user. */
  readonly identity: 'user' | 'workload' | 'agent' | 'agentUser';
  readonly principalRow: number | undefined;
  readonly principalFields: Fields;
  readonly address: Address | undefined;
  private resolvedUser?: Member;
  private resolvedKinds?: UserKinds;
  private resolvedDevice?: Subject;
  private resolvedRoles?: Map<string, Verdict>;

  constructor(
    readonly tenant: Tenant,
    readonly scenario: Scenario,
  ) {
    const { identity = 'user', principal, ip, country } = scenario;
    this.address = ip === undefined ? undefined : parseAddress(ip);
    if (ip !== undefined && !this.address) throw new InputError(`"${ip}" is not an IPv4 or IPv6 address.`);
    if (country !== undefined && !/^([a-zA-Z]{2}|none)$/.test(country))
      throw new InputError(`"${country}" is not a country code of two letters, such as NO.`);
    const kind = identity === 'workload' || identity === 'agent' ? 'servicePrincipals' : 'users';
    this.principalRow = principal === undefined ? undefined : tenant.directory.indexOf(kind, principal);
    this.principalFields =
      this.principalRow === undefined ? NOTHING : tenant.snapshot[kind].fields(this.principalRow);
    const fields = this.principalFields;
    const exportedAsAgent =
      fields('agentType') ?? fields('identityParentId') ?? fields('agentIdentityBlueprintId');
    if (kind === 'users') this.identity = identity === 'agentUser' || exportedAsAgent ? 'agentUser' : 'user';
    else this.identity = identity === 'agent' || exportedAsAgent ? 'agent' : 'workload';
  }

  get isPersona(): boolean {
    return this.scenario.identity === 'persona';
  }

  fact(id: string): Verdict | undefined {
    const { facts } = this.scenario;
    return facts && Object.hasOwn(facts, id) ? definite(facts[id]!) : undefined;
  }

  isPrincipal(id: string): Verdict {
    const { principal } = this.scenario;
    if (principal === undefined)
      return this.isPersona || this.identity !== 'user' ? NO : unknown('The user is not given.');
    if (this.principalRow === undefined || this.principalFields('id') !== undefined)
      return definite(fold(principal) === fold(id));
    return this.tenant.directory.indexOf('users', id) === undefined
      ? unknown('The export has no id for this user.')
      : NO;
  }

  get user(): Member {
    if (this.resolvedUser) return this.resolvedUser;
    const { tenant, scenario, principalRow } = this;
    const stated = new Set(scenario.memberOf?.map((id) => tenant.groups.node(id)));
    const otherwise = this.isPersona
      ? NO
      : scenario.principal === undefined
        ? unknown('The user is not given.')
        : undefined;
    const key =
      principalRow === undefined ? (scenario.principal ?? '') : keyAt(tenant.snapshot.users, principalRow);
    const supplied = (node: number | string): Verdict | undefined =>
      stated.has(node)
        ? YES
        : ((scenario.facts && this.fact(`group:${fold(tenant.groups.keyOf(node))}`)) ?? otherwise);
    return (this.resolvedUser = new Member(tenant, 'users', key, this.principalFields, supplied));
  }

  holdsRole(roleId: string): Verdict {
    const known = (this.resolvedRoles ??= new Map<string, Verdict>());
    if (!known.has(roleId)) known.set(roleId, this.roleVerdict(roleId));
    return known.get(roleId)!;
  }

  private roleVerdict(roleId: string): Verdict {
    if (this.scenario.roles?.some((id) => fold(id) === fold(roleId)))
      return definite(!this.tenant.roles.isCustom(roleId));
    if (this.isPersona) return definite(this.user.holdsRole(roleId).answer === 'yes');
    return this.scenario.principal === undefined
      ? unknown('The user is not given.')
      : this.user.holdsRole(roleId);
  }

  get userKinds(): UserKinds {
    const stated =
      this.scenario.guestType ?? (this.isPersona || this.identity !== 'user' ? 'none' : undefined);
    return (this.resolvedKinds ??= stated ? { kinds: [stated] } : userKindsOf(this.principalFields));
  }

  isKind(test: (kind: UserKind) => boolean): Verdict {
    const { kinds, likeliest } = this.userKinds;
    const first = definite(test(kinds[0]!));
    if (kinds.every((kind) => test(kind) === test(kinds[0]!))) return first;
    return likeliest
      ? assuming(first, 'guest-type-from-name')
      : unknown(
          'It is not known whether this user is a guest, or of which kind. Export userType and identities.',
        );
  }

  /** Whether this tenant accepts the device and MFA claims that come with the user. */
  get claimsAccepted(): Verdict {
    if (!this.userKinds.kinds.every(isExternal) || this.scenario.device?.observed) return YES;
    return (
      this.fact(INBOUND_TRUST) ??
      unknown(
        "An external user's device counts only if cross-tenant access settings trust its claims, and no export has those.",
      )
    );
  }

  get isLegacyClient(): boolean {
    return this.scenario.client === 'exchangeActiveSync' || this.scenario.client === 'other';
  }

  /** Why the device that was given does not reach Conditional Access. */
  get deviceWithheld(): string | undefined {
    const { device, flow } = this.scenario;
    if (!device || device.observed) return undefined;
    if (this.isLegacyClient)
      return 'Legacy authentication presents no device, so the device counts as unregistered.';
    if (flow === 'deviceCodeFlow')
      return 'Device code flow cannot pass device state, so the device counts as unregistered.';
    return this.claimsAccepted.answer === 'no'
      ? "The tenant does not trust this user's device claims, so the device counts as unregistered."
      : undefined;
  }

  get device(): Subject {
    if (this.resolvedDevice) return this.resolvedDevice;
    const { device } = this.scenario;
    if (!device || this.deviceWithheld) return UNREGISTERED;
    const row = device.key === undefined ? undefined : this.tenant.directory.indexOf('devices', device.key);
    const base = row === undefined ? undefined : this.tenant.snapshot.devices.fields(row);
    const values =
      !base && device.rest === 'null' ? { ...ALL_NULL, ...device.values } : (device.values ?? {});
    // The filter's property names are the snapshot's field names, so the typed values can stand in as fields.
    const fields: Fields = (field) => (Object.hasOwn(values, field) ? values[field] : base?.(field));
    return (this.resolvedDevice = exportedSubject(fields));
  }
}
