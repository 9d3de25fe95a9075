import type { Period } from '../../store/kept-results';
import type { Snapshot } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { CLOCK_STEP_MS } from '../session';

const READS_CLOCK = /system\.now/i;

function readsClock({ groups, policies, filters }: Snapshot): boolean {
  const groupRules = groups.textColumn('membershipRule')?.values ?? [];
  return (
    groupRules.some((rule) => READS_CLOCK.test(rule)) || READS_CLOCK.test(JSON.stringify([policies, filters]))
  );
}

/**
 * For how long a result about these tenants holds. A snapshot never changes, but a rule, or a draft in
 * `input`, may read system.now, and a role assignment may be yet to start.
 */
export function validPeriod(tenants: readonly Tenant[], input: unknown): Period {
  const from = Math.min(...tenants.map(({ now }) => now));
  const snapshots = tenants.map(({ snapshot }) => snapshot);
  const ends = snapshots
    .flatMap(({ roleAssignments }) => roleAssignments.map(({ startsAt }) => Date.parse(startsAt ?? '')))
    .filter((start) => start > from);
  if (snapshots.some(readsClock) || READS_CLOCK.test(JSON.stringify(input))) ends.push(from + CLOCK_STEP_MS);
  return { from, until: ends.length > 0 ? ends.reduce((a, b) => Math.min(a, b)) : undefined };
}
