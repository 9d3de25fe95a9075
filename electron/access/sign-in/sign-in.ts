import { InputError } from '../../errors';
import { DEVICE_FILTER } from '../../rules/dialects/device-filter';
import { exportedSubject, type Subject, UNREGISTERED } from '../../rules/evaluate/subject';
import { assuming, NO, unknown, type Verdict, YES } from '../../rules/verdict';
import type { Fields } from '../../table/cell';
import type { Ref } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';
import { type Address, parseAddress } from './address';
import { isExternal } from './guests';
import { DEVICE_TRUST, INBOUND_TRUST } from './missing';
import { Principal } from './principal';
import { isLegacyClient, type Scenario, statedFact } from './scenario';

const TRUST_NOT_KNOWN = unknown(
  "An external user's device counts only if cross-tenant access settings trust its claims, and no export has those.",
);
const NONE: readonly string[] = [];
const FILTER_PROPERTIES = new Set(
  DEVICE_FILTER.entities.flatMap(({ properties }) => properties).map(({ name }) => name),
);

/** A scenario resolved against a tenant. Each part is worked out when a condition first asks for it. */
export class SignIn {
  readonly principal: Principal;
  readonly address: Address | undefined;
  private resolvedDevice?: Subject;
  private resolvedClaims?: Verdict;
  private inputs?: Map<object, unknown>;

  constructor(
    readonly tenant: Tenant,
    readonly scenario: Scenario,
    /** The ids of the authentication strengths that others take the place of, in this sign-in. */
    readonly replacedStrengths: readonly string[] = NONE,
  ) {
    const { ip, country } = scenario;
    this.address = ip === undefined ? undefined : parseAddress(ip);
    if (ip !== undefined && !this.address) throw new InputError(`"${ip}" is not an IPv4 or IPv6 address.`);
    if (country !== undefined && !/^([a-zA-Z]{2}|none)$/.test(country))
      throw new InputError(`"${country}" is not a country code of two letters, such as NO.`);
    this.principal = new Principal(tenant, scenario);
  }

  /** What the admin has stated, if anything. */
  fact(id: string): Verdict | undefined {
    return this.scenario.facts && statedFact(this.scenario.facts, id);
  }

  /** What a condition reads of this sign-in, worked out once for all policies. */
  inputFor<Input>(condition: { inputOf(signIn: SignIn): Input }): Input {
    this.inputs ??= new Map();
    let input = this.inputs.get(condition) as Input | undefined;
    if (input === undefined) this.inputs.set(condition, (input = condition.inputOf(this)));
    return input;
  }

  /** Whether this tenant accepts the device and MFA claims that come with the user. */
  get claimsAccepted(): Verdict {
    return (this.resolvedClaims ??= this.scenario.device?.observed ? YES : this.trustInUser());
  }

  private trustInUser(): Verdict {
    const external = this.principal.isKind(isExternal);
    if (external.answer === 'no') return YES;
    const mayBeMember = this.principal.userKinds.kinds.includes('none');
    if (mayBeMember) return assuming(YES, 'device-of-member');
    // Only another Entra tenant can be trusted.
    if ((this.principal.provider ?? 'entra') !== 'entra') return NO;
    return this.fact(DEVICE_TRUST.fact) ?? this.fact(INBOUND_TRUST) ?? TRUST_NOT_KNOWN;
  }

  get isLegacyClient(): boolean {
    return isLegacyClient(this.scenario);
  }

  get deviceRef(): Ref | undefined {
    const key = this.scenario.device?.key;
    return key === undefined ? undefined : this.tenant.directory.ref('devices', key);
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
    const { values = {} } = device;
    const isRestNull = !base && device.rest === 'null';
    // The filter's property names are the snapshot's field names, so the typed values can stand in as fields.
    const fields: Fields = (field) => {
      if (Object.hasOwn(values, field)) return values[field];
      if (isRestNull && FILTER_PROPERTIES.has(field)) return null;
      return device.observed && field === 'isCompliant' ? undefined : base?.(field);
    };
    return (this.resolvedDevice = exportedSubject(fields));
  }
}
