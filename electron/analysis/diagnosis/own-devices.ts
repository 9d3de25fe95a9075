/** Whether a user's devices, as the snapshot has them, would have passed. */
import type { Want } from '../../access/log/controls';
import { demandOf } from '../../access/policy/demands';
import { NO_WAY } from '../../access/policy/outcome';
import { appliesTo, type CompiledPolicy } from '../../access/policy/policy';
import { platformNamed } from '../../access/sign-in/from-log';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { isCompliant, isHybridJoined } from '../../rules/dialects/device-filter';
import type { Answer } from '../../rules/verdict';
import type { Fields } from '../../table/cell';
import type { Ref } from '../../tenant/directory';
import { devicesOf } from '../../tenant/ownership';
import type { Incident } from './incident';
import { hasFilter, type Suspect } from './suspects';

export interface OwnDevice {
  ref: Ref;
  passes: Answer;
}

const MOST_LISTED = 6;
const STALE_AFTER_MS = 180 * 86_400_000;

/** Without the policy it is not known whether one of two controls is enough. */
function meetsControls(device: Fields, wanted: ReadonlySet<Want>): Answer {
  const answers = [...wanted].map((want): Answer => {
    if (want === 'compliantDevice') return isCompliant(device).answer;
    return want === 'hybridDevice' ? isHybridJoined(device).answer : 'unknown';
  });
  return new Set(answers).size === 1 ? (answers[0] ?? 'unknown') : 'unknown';
}

/** For the same sign-in with another device. Undefined where the snapshot lacks one of the policies. */
export function passesWith(
  changes: Scenario,
  { decision }: Incident,
  suspects: readonly Suspect[],
): Answer | undefined {
  const policies = suspects.flatMap(({ result }) => result?.compiled ?? []);
  if (policies.length === 0 || policies.length < suspects.length) return undefined;
  const { tenant, scenario, isLegacyClient } = decision.signIn;
  const signIn = new SignIn(tenant, {
    ...scenario,
    flow: undefined,
    client: isLegacyClient ? 'browser' : scenario.client,
    ...changes,
  });
  const stopping = policies.filter(
    (policy) => appliesTo(policy, signIn).answer !== 'no' && demandOf(policy.grant, signIn).worst === NO_WAY,
  );
  // The one policy that stopped it still applies, unless it goes by the device.
  const stillApplies = (policy: CompiledPolicy): boolean =>
    appliesTo(policy, signIn).answer === 'yes' || (suspects.length === 1 && !suspects.some(hasFilter));
  if (stopping.length === 0) return 'yes';
  return stopping.some((policy) => demandOf(policy.grant, signIn).best === NO_WAY && stillApplies(policy))
    ? 'no'
    : 'unknown';
}

/** The user's other devices of one platform, but for those that have long been out of use. */
export function ownDevicesOf(
  incident: Incident,
  suspects: readonly Suspect[],
  wanted: ReadonlySet<Want>,
  platform: Scenario['platform'],
): OwnDevice[] {
  const { tenant, principal, scenario } = incident.decision.signIn;
  if (principal.identity !== 'user' || principal.row === undefined) return [];
  const { devices } = tenant.snapshot;
  const at = incident.logged?.record.at ?? incident.pasted?.at ?? tenant.now;
  const isStale = (row: number): boolean =>
    at - Date.parse(devices.text('approximateLastSignInDateTime', row) ?? '') > STALE_AFTER_MS;
  const ownDevice = (row: number): OwnDevice => {
    const ref = tenant.directory.refAt('devices', row);
    if (devices.text('accountEnabled', row) === 'false') return { ref, passes: 'no' };
    return {
      ref,
      passes:
        passesWith({ device: { key: ref.key }, platform }, incident, suspects) ??
        meetsControls(devices.fields(row), wanted),
    };
  };
  const order: Answer[] = ['yes', 'unknown', 'no'];
  return devicesOf(tenant.snapshot, principal.row)
    .filter(
      (row) =>
        !isStale(row) && (!platform || platformNamed(devices.text('operatingSystem', row)) === platform),
    )
    .map(ownDevice)
    .filter(({ ref }) => ref.key !== scenario.device?.key)
    .sort((a, b) => order.indexOf(a.passes) - order.indexOf(b.passes))
    .slice(0, MOST_LISTED);
}
