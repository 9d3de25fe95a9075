import { type CompiledPolicy, isOff } from '../../access/policy/policy';
import type { Scenario } from '../../access/sign-in/scenario';
import type { Severity } from '../../rules/diagnostic';
import type { RuleSource } from '../../rules/source';
import type { Phrase, Ref } from '../../tenant/directory';
import type { FindingCode } from './catalogue';

export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

export interface Finding {
  code: FindingCode;
  severity: Severity;
  subject: Ref;
  /** Tells apart findings of one kind on one subject. */
  detail?: string;
  message: string;
  evidence: Phrase[];
  fix: string;
  /** A sign-in that shows it, once the policy in `switchOn` is on. */
  witness?: { scenario: Scenario; switchOn?: string };
  rule?: RuleSource;
  /** A rule to use in its place. */
  replacement?: string;
}

/** The same in every snapshot of a tenant, so that a dismissal lasts. */
export function idOf({ code, subject, detail }: Finding): string {
  return [code, subject.key, ...(detail ? [detail] : [])].join(':');
}

/** What is wrong with a policy that is not enforced does no harm yet. */
export function aboutPolicy(policy: CompiledPolicy, finding: Omit<Finding, 'subject'>): Finding {
  if (!isOff(policy)) return { ...finding, subject: policy.ref };
  const severity = policy.enforcement === 'reportOnly' && finding.severity === 'error' ? 'warning' : 'info';
  return {
    ...finding,
    subject: policy.ref,
    severity,
    message: `${finding.message} The policy is ${policy.enforcement === 'disabled' ? 'off' : 'report-only'} for now.`,
    witness: finding.witness && { ...finding.witness, switchOn: policy.policy.key },
  };
}
