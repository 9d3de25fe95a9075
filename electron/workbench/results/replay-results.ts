import { policySetOf } from '../../access/policy/policy-set';
import { Replay } from '../../access/replay/replay';
import { replayAll, type ReplayResult } from '../../access/replay/replay-all';
import type { Snapshot } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';

const results = new WeakMap<Snapshot, ReplayResult>();

export function keepReplayResult(tenant: Tenant, result: ReplayResult): void {
  results.set(tenant.snapshot, result);
}

/** The result that the replay job left, or else a fresh one. */
export function replayResultOf(tenant: Tenant): ReplayResult {
  if (!results.has(tenant.snapshot)) keepReplayResult(tenant, replayAll(new Replay(policySetOf(tenant))));
  return results.get(tenant.snapshot)!;
}
