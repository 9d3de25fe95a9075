import { clauseLines, groundLines, reasonsOf } from '../access/explain/why-text';
import { plainText } from '../tenant/directory';
import type { CaseResult } from './run';

/** Why a case gave its result, in a few lines. */
export function caseLines({ rule, signIn }: CaseResult): string[] {
  if (rule) return [...clauseLines(rule.explanation), ...groundLines(rule)];
  if (!signIn) return [];
  const { account, inputs } = signIn;
  const telling = account.policies.filter(({ deciding }) => deciding || account.outcome === 'granted');
  return [
    plainText(account.headline),
    inputs.join('; '),
    ...telling.flatMap((policy) => reasonsOf(policy).map((reason) => `${policy.policy.name}: ${reason}`)),
    ...groundLines(account),
  ];
}
