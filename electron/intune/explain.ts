import { type Evidence, groupEvidence } from '../access/explain/evidence';
import { exportedSubject } from '../rules/evaluate/subject';
import { explain } from '../rules/explain';
import { type Answer, type Grounds, groundsOf, or } from '../rules/verdict';
import type { Phrase, Ref } from '../tenant/directory';
import type { IntunePolicy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { ruleOfFilter } from './filters';
import type { Intent } from './intents';
import { type Arrival, reachOf } from './reach';
import type { Recipient } from './recipient';
import { restrictionText } from './restriction-wording';
import { assignmentPhrase, summaryOf } from './summary';

export interface AssignmentAccount {
  text: Phrase;
  /** Whether its target holds the device or its user. */
  answer: Answer;
  evidence: Evidence[];
}

export interface ReachAccount extends Grounds {
  policy: Ref;
  category: IntunePolicy['category'];
  applies: Answer;
  intent?: Intent;
  summary: Phrase;
  assignments: AssignmentAccount[];
  /** What it asks of the device, and whether the device has that. */
  restrictions: { text: string; answer: Answer }[];
}

function evidenceFor(
  tenant: Tenant,
  { assignment, holds, matches }: Arrival,
  recipient: Recipient,
): Evidence[] {
  const { groupId, filterId } = assignment;
  const groups = [recipient.device, recipient.user].flatMap(({ member, ref }) =>
    groupId && member ? groupEvidence(tenant, member, ref, tenant.groups.node(groupId)) : [],
  );
  const filter = filterId === undefined ? undefined : tenant.directory.document('filters', filterId);
  if (!filter || !matches || !recipient.managed || or(holds.device, holds.user).answer === 'no')
    return groups;
  const rule = ruleOfFilter(filter);
  const explanation = explain(
    rule,
    exportedSubject(rule.entity.target === 'apps' ? () => undefined : recipient.managed.fields),
    tenant.now,
  );
  const verb = {
    yes: ' matches',
    no: explanation.answer === 'no' ? ' does not match' : ' is for another platform',
    unknown: ' may match',
  }[matches.answer];
  return [
    ...groups,
    {
      text: ['The filter ', tenant.directory.ref('filters', filter.key), verb],
      rule: { dialect: 'intune', text: rule.text, explanation },
    },
  ];
}

/** Every Intune policy and app for one device or user, those that reach it first. */
export function explainAssignments(tenant: Tenant, recipient: Recipient): ReachAccount[] {
  const accounts = tenant.snapshot.intunePolicies.map((policy): ReachAccount => {
    const reach = reachOf(tenant, policy, recipient);
    return {
      policy: { kind: 'intunePolicies', key: policy.key, name: policy.displayName },
      category: policy.category,
      applies: reach.verdict.answer,
      intent: reach.verdict.answer === 'no' ? undefined : reach.intent,
      summary: summaryOf({ tenant, policy, reach, device: recipient.managed }),
      assignments: reach.arrivals.map((arrival) => ({
        text: assignmentPhrase(tenant, arrival.assignment),
        answer: or(arrival.holds.device, arrival.holds.user).answer,
        evidence: evidenceFor(tenant, arrival, recipient),
      })),
      restrictions: reach.restrictions.flatMap(({ name, verdict }) => {
        const text = restrictionText(policy, name);
        return text ? { text: `It needs ${text}.`, answer: verdict.answer } : [];
      }),
      ...groundsOf(reach.verdict.notes),
    };
  });
  const order = ['yes', 'unknown', 'no'];
  return accounts.sort((a, b) => order.indexOf(a.applies) - order.indexOf(b.applies));
}
