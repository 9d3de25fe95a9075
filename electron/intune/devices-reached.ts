import { VerdictSet } from '../rules/verdict-set';
import type { IntunePolicy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { reachOf } from './reach';
import { deviceRecipient } from './recipient';

/** Which managed devices a policy or app reaches. */
export function devicesReached(tenant: Tenant, policy: IntunePolicy): VerdictSet {
  return VerdictSet.from(
    tenant.snapshot.managedDevices.size,
    (row) => reachOf(tenant, policy, deviceRecipient(tenant, row)).verdict,
  );
}
