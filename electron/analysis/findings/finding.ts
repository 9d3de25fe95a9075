import { joinPhrases } from '../../access/explain/describe-policy';
import type { CompiledPolicy } from '../../access/policy/policy';
import type { Scenario } from '../../access/sign-in/scenario';
import type { Severity } from '../../rules/diagnostic';
import type { RuleSource } from '../../rules/source';
import type { Phrase, Ref } from '../../tenant/directory';
import { type Kind, KIND_NOUNS } from '../../tenant/snapshot';

export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

/** For a fix that makes a policy stop more sign-ins. */
export const TRY_IN_REPORT_ONLY = 'Try that in report-only first, with your emergency accounts excluded.';

/** For a fix that changes what a rule selects, and with that someone's access, licences or settings. */
export const COMPARE_FIRST = 'Before you save, compare what the old and the new rule select.';

/** What a check says about one object. */
export interface Issue {
  severity: Severity;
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

export type ObjectIssue = Issue & { subject: Ref };

export type Finding<Code extends string = string> = ObjectIssue & {
  /** The same in every snapshot of a tenant, so that a dismissal lasts. */
  id: string;
  /** The id of the one finding that lists this and its repeats. */
  sharedId: string;
  code: Code;
};

const STATE_REMARKS = {
  reportOnly: 'The policy is report-only for now.',
  disabled: 'The policy is off for now.',
  unknown: 'The export does not say whether the policy is on.',
};

/** What is wrong with a policy that is not enforced does no harm yet, so it ranks lower. */
export function aboutPolicy({ ref, enforcement }: CompiledPolicy, issue: Issue): ObjectIssue {
  if (enforcement === 'enabled') return { ...issue, subject: ref };
  return {
    ...issue,
    subject: ref,
    severity: enforcement !== 'disabled' && issue.severity === 'error' ? 'warning' : 'info',
    message: `${issue.message} ${STATE_REMARKS[enforcement]}`,
    witness: issue.witness && { ...issue.witness, switchOn: ref.key },
  };
}

/** The subject of a finding about a whole collection. */
export function allOfKind(key: Kind): Ref {
  return { key, name: `The tenant's ${KIND_NOUNS[key][1]}` };
}

/** "Label: a, b and 3 more." */
export function listOfLinks(label: Phrase, refs: readonly Ref[], most: number): Phrase {
  const links = refs.map((ref) => [ref]);
  return [...label, ...joinPhrases(links, 'and', most), '.'];
}
