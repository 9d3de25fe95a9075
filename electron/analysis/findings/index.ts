import type { PolicySet } from '../../access/policy/policy-set';
import { keysOf } from '../../access/sign-in/scenario';
import { FINDING_KINDS, type FindingCode } from './catalogue';
import { type ObjectIssue, SEVERITIES } from './finding';
import { inspect, type OnProgress } from './inspection';
import { type LintNotes, notesOn } from './notes';

/** Its id is the same in every snapshot of a tenant, so that a dismissal lasts. */
export type Finding = ObjectIssue & { id: string; code: FindingCode };

/** Everything that looks wrong in a tenant, the most serious first, and what could not be checked. */
export function lintOf(
  set: PolicySet,
  onProgress: OnProgress = () => {},
): LintNotes & { findings: Finding[] } {
  const inspection = inspect(set, onProgress);
  const findings = keysOf(FINDING_KINDS).flatMap((code, done, { length }) => {
    onProgress(done, length, 'Looking for findings');
    return FINDING_KINDS[code].find(inspection).map((issue): Finding => {
      const id = [code, issue.subject.key, ...(issue.detail ? [issue.detail] : [])].join(':');
      return { id, code, ...issue };
    });
  });
  findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const { complete, notes } = notesOn(inspection);
  const notesOfKinds = Object.values(FINDING_KINDS).flatMap((kind) => kind.notes?.(inspection) ?? []);
  return { findings, complete, notes: [...notes, ...notesOfKinds] };
}
