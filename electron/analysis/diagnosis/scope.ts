/** Why a policy reaches this person and this app. */
import { explainCondition } from '../../access/explain/condition-account';
import { conditionPhrase } from '../../access/explain/describe-policy';
import type { Evidence } from '../../access/explain/evidence';
import { whyLogSaysInScope } from '../../access/log/verdicts';
import type { PolicyCondition } from '../../access/policy/conditions/condition';
import type { Incident } from './incident';
import type { Suspect } from './suspects';

function lineOf(condition: PolicyCondition, { logged }: Suspect, { decision }: Incident): Evidence {
  const { label, answer, summary, criteria } = explainCondition(condition, decision.signIn);
  const rule = criteria.flatMap(({ evidence }) => evidence).find((one) => one.rule?.dialect === 'ca')?.rule;
  if (answer === 'yes') return { text: [`${label}: `, ...summary], rule };
  const named = conditionPhrase(condition, 3);
  if (!logged) return { text: [`${label}: not known. It is for `, ...named] };
  const remark =
    answer === 'no'
      ? 'it matched by the log, and does not by the snapshot, so something has changed'
      : 'it matched by the log';
  return { text: [`${label}: ${remark}. It is for `, ...named], rule };
}

function changeSince({ result, logged }: Suspect, incident: Incident): string | undefined {
  if (!result) return incident.set.policies.length > 0 ? 'The policy is not in the snapshot.' : undefined;
  const { policy, enforcement } = result.compiled;
  const at = incident.logged?.record.at ?? incident.pasted?.at;
  const changed = policy.modifiedDateTime ?? policy.createdDateTime;
  if (changed && at !== undefined && Date.parse(changed) > at)
    return `The policy changed on ${changed.slice(0, 10)}, after this sign-in.`;
  return logged && enforcement !== 'enabled' && enforcement !== 'unknown'
    ? 'The policy was enforced then. In the snapshot it is off or report-only.'
    : undefined;
}

export function scopeOf(suspect: Suspect, incident: Incident): Evidence[] {
  const { result, logged } = suspect;
  const conditions =
    result?.compiled.conditions.map((condition) => lineOf(condition, suspect, incident)) ?? [];
  const remarks = [!result && logged && whyLogSaysInScope(logged.entry), changeSince(suspect, incident)];
  return [...conditions, ...remarks.flatMap((text) => (text ? { text: [text] } : []))];
}
