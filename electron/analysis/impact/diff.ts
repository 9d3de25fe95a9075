import { policySetOf } from '../../access/policy/policy-set';
import type { Tenant } from '../../tenant/tenant';
import { type ChangedObjects, changedObjects } from './changed-objects';
import { Comparison, type Report } from './comparison';
import { type Consequences, consequencesOf } from './consequences';

/** What changed between two snapshots, and what follows from it. */
export function diffOf(before: Tenant, after: Tenant, report: Report): ChangedObjects & Consequences {
  const comparison = new Comparison({ before: policySetOf(before), after: policySetOf(after) });
  const changed = changedObjects(comparison, report);
  const consequences = consequencesOf(comparison, report);
  const notes = [...changed.notes, ...consequences.notes];
  return { ...changed, ...consequences, notes, complete: notes.length === 0 };
}
