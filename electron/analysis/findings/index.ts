import type { PolicySet } from '../../access/policy/policy-set';
import { FINDING_PAGES } from './catalogue';
import { deviceFilterFindings } from './device-filters';
import { type Finding, SEVERITIES } from './finding';
import { driftFindings, editableExclusions } from './groups';
import { mixedAssignments, unusedFilters } from './intune';
import { limitFindings } from './limits';
import { lockoutFindings } from './lockout';
import { policyFindings } from './policies';
import { danglingReferences } from './references';
import { ruleFindings } from './rules';
import { storedRules } from './stored-rules';

/** Everything that looks wrong in a tenant, the most serious first. */
export function findingsOf(
  set: PolicySet,
  onProgress: (done: number, total: number, label: string) => void = () => undefined,
): Finding[] {
  const { tenant } = set;
  const codes = Object.keys(FINDING_PAGES);
  return [
    ...[
      lockoutFindings,
      deviceFilterFindings,
      editableExclusions,
      policyFindings,
      danglingReferences,
    ].flatMap((check, done, { length }) => {
      onProgress(done, length, 'Checking policies');
      return check(set);
    }),
    ...ruleFindings(tenant, storedRules(set), (done, total) => onProgress(done, total, 'Checking rules')),
    ...[driftFindings, mixedAssignments, unusedFilters, limitFindings].flatMap((check) => check(tenant)),
  ].sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      codes.indexOf(a.code) - codes.indexOf(b.code),
  );
}
