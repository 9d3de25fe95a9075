import type { PolicySet } from '../../access/policy/policy-set';
import { keysOf } from '../../access/sign-in/scenario';
import { assumedMembers } from './assumed-members';
import { FINDING_KINDS, type FindingCode } from './catalogue';
import { type Finding, SEVERITIES } from './finding';
import { inspect, type OnProgress } from './inspection';
import { type LintNotes, notesOn } from './notes';
import { sharedIdOf } from './repeats';

/** Everything that looks wrong in a tenant, the most serious first, and what could not be checked. */
export function lintOf(
  set: PolicySet,
  marks: readonly string[] = [],
  onProgress: OnProgress = () => {},
): LintNotes & { findings: Finding<FindingCode>[] } {
  const inspection = inspect(set, marks, onProgress);
  const findings = keysOf(FINDING_KINDS).flatMap((code, done, { length }) => {
    onProgress(done, length, 'Looking for findings');
    return FINDING_KINDS[code].find(inspection).map((issue): Finding<FindingCode> => {
      const id = [code, issue.subject.key, ...(issue.detail ? [issue.detail] : [])].join(':');
      const finding = { id, code, ...issue };
      const evidence = [...issue.evidence, ...assumedMembers(issue, set.tenant)];
      return { ...finding, evidence, sharedId: sharedIdOf(finding) };
    });
  });
  findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const { complete, notes } = notesOn(inspection);
  const notesOfKinds = Object.values(FINDING_KINDS).flatMap((kind) => kind.notes?.(inspection) ?? []);
  return { findings, complete, notes: [...notes, ...notesOfKinds] };
}
