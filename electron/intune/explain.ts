import { type Evidence, groupEvidence } from '../access/explain/evidence';
import { exportedSubject } from '../rules/evaluate/subject';
import { explain } from '../rules/explain';
import { type Answer, type Grounds, groundsOf, or } from '../rules/verdict';
import type { Phrase, Ref } from '../tenant/directory';
import type { Assignment, IntunePolicy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';
import { capitalised } from '../words';
import {
  appFiltersConflict,
  type Arrival,
  type Intent,
  intentOf,
  type Reach,
  reachOf,
  ruleOfFilter,
} from './reach';
import type { Recipient } from './recipient';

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
}

function targetPhrase(tenant: Tenant, { target, groupId }: Assignment): Phrase {
  if (target === 'allUsers' || target === 'allDevices')
    return [target === 'allUsers' ? 'All users' : 'All devices'];
  const group = groupId === undefined ? [] : [tenant.directory.ref('groups', groupId)];
  return target === 'group' ? group : ['an unknown kind of target', ...group.flatMap((ref) => [' on ', ref])];
}

export function assignmentPhrase(tenant: Tenant, assignment: Assignment): Phrase {
  const { exclude, filterId, filterMode } = assignment;
  const intent = intentOf(assignment);
  return [
    exclude
      ? `Excludes${intent ? ` from ${intent}` : ''} `
      : intent
        ? `${capitalised(intent)} for `
        : 'Assigned to ',
    ...targetPhrase(tenant, assignment),
    ...(filterId === undefined
      ? []
      : [`, with the ${filterMode ?? ''} filter `, tenant.directory.ref('filters', filterId)]),
  ];
}

function evidenceFor(
  tenant: Tenant,
  { assignment, device, user, matches }: Arrival,
  recipient: Recipient,
): Evidence[] {
  const { groupId, filterId } = assignment;
  const groups = [recipient.device, recipient.user].flatMap(({ member, ref }) =>
    groupId && member ? groupEvidence(tenant, member, ref, tenant.groups.node(groupId)) : [],
  );
  const filter = filterId === undefined ? undefined : tenant.directory.document('filters', filterId);
  if (!filter || !matches || !recipient.managed || or(device, user).answer === 'no') return groups;
  const rule = ruleOfFilter(filter);
  const explanation = explain(
    rule,
    exportedSubject(rule.entity.target === 'apps' ? () => undefined : recipient.managed),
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

function summaryOf(
  tenant: Tenant,
  policy: IntunePolicy,
  { verdict, platform, arrivals, intent }: Reach,
): Phrase {
  if (platform.answer === 'no') return ['It is made for another platform.'];
  if (verdict.answer === 'unknown')
    return [groundsOf(verdict.notes).reasons[0] ?? 'Microsoft does not document this case.'];
  if (arrivals.length === 0) return ['It is not assigned.'];

  const arrived = arrivals.filter(({ arrives }) => arrives.answer === 'yes');
  const counted = arrived.filter(
    ({ assignment }) =>
      !intent ||
      intentOf(assignment) === intent ||
      (intent === 'required' && intentOf(assignment) === 'available'),
  );
  const withMode = (mode?: string): Arrival[] =>
    counted.filter(({ assignment }) => assignment.filterMode === mode);
  const filterOf = ({ assignment }: Arrival): Ref => tenant.directory.ref('filters', assignment.filterId!);
  const conflict =
    new Set(counted.map(({ assignment }) => assignment.filterMode)).size > 1
      ? ' The modes conflict: exclude beats no filter, which beats include.'
      : '';
  const outranked =
    counted.length < arrived.length ? ` ${capitalised(intent!)} wins over the other intents.` : '';

  if (verdict.answer === 'yes') {
    const winner =
      withMode('exclude')[0] ??
      withMode()[0] ??
      withMode('include').find(({ matches }) => matches?.answer === 'yes') ??
      arrivals[0]!;
    const matched = winner.matches
      ? `, which ${winner.matches.answer === 'yes' ? 'matches' : 'does not match'}`
      : '';
    return [...assignmentPhrase(tenant, winner.assignment), `${matched}.${conflict}${outranked}`];
  }
  if (appFiltersConflict(policy, arrivals).answer === 'yes')
    return ['Its include and exclude app filters conflict, so it is not applied.'];
  const filteredOut = withMode('exclude').find(({ matches }) => matches?.answer === 'yes');
  if (filteredOut) return ['The exclude filter ', filterOf(filteredOut), ` matches.${conflict}${outranked}`];
  const [unmatched] = withMode('include');
  if (unmatched) return ['The include filter ', filterOf(unmatched), ` does not match.${outranked}`];
  const exclusion = arrivals.find(
    ({ assignment, device, user }) => assignment.exclude && or(device, user).answer === 'yes',
  );
  return exclusion
    ? ['It is excluded through ', ...targetPhrase(tenant, exclusion.assignment), '.']
    : ['No assignment reaches it.'];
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
      summary: summaryOf(tenant, policy, reach),
      assignments: reach.arrivals.map((arrival) => ({
        text: assignmentPhrase(tenant, arrival.assignment),
        answer: or(arrival.device, arrival.user).answer,
        evidence: evidenceFor(tenant, arrival, recipient),
      })),
      ...groundsOf(reach.verdict.notes),
    };
  });
  const order = ['yes', 'unknown', 'no'];
  return accounts.sort((a, b) => order.indexOf(a.applies) - order.indexOf(b.applies));
}
