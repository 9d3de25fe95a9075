/** With less information a summary may leave things out if it says so. It never makes anything up. */
import { describe, expect, test } from 'vitest';
import { CLICK, SECOND_FACTOR } from '../../electron/access/policy/outcome';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { perform } from '../../electron/workbench/calls/operation';
import * as analysis from '../../electron/workbench/operations/analysis';
import * as proofs from '../../electron/workbench/operations/audit';
import { gaps as findGaps } from '../../electron/workbench/operations/gaps';
import { GROUPS, LEDGER, numbered, ROLES, USERS, WIKI } from '../support/random-policies';
import { filesOf } from '../support/random-tenant';
import { session, situations, snapshotOf } from '../support/situations';

/** The tenant as it was before: another first policy, another department and city, and one administrator more. */
function earlier({ lists, draft }) {
  const [policy] = numbered([draft.body]);
  return {
    ...lists,
    policies: lists.policies.with(0, policy),
    users: lists.users.with(1, { ...lists.users[1], department: 'Stores', city: 'Rome' }),
    roleAssignments: [
      ...lists.roleAssignments,
      { roleDefinitionId: ROLES[0], principalId: USERS[2], directoryScopeId: '/' },
    ],
  };
}

const MOST_EFFORT = { password: CLICK, unregistered: SECOND_FACTOR };
/** Without the service principals, an app goes by its id, or by the name that a policy gives it. */
const withoutCountsAndIds = (summary) =>
  summary
    .replace(/ \([^)]*(people|person|now)[^)]*\)/, '')
    .replace(`app ${LEDGER}`, 'Ledger')
    .replace(`app ${WIKI}`, 'Wiki')
    .replace('wiki', 'Wiki');
const UNREAD_BY_GAPS = /of (signIns|devices|managedDevices|filters|configurations)$/;

/** A summary as the claims that it is sure of, those that it leaves open, and what it says that it lacks. */
function claimsOfLint({ findings, notes }) {
  // That finding is about all policies, and is filed under any one of them.
  const claimOf = ({ code, subject }) => (code === 'no-surviving-account' ? code : `${code} ${subject.name}`);
  const assumesUsers = ({ evidence }) => evidence.some(([start]) => /^This assumes that users/.test(start));
  return {
    sure: findings.filter((one) => !assumesUsers(one)).map(claimOf),
    open: findings.filter(assumesUsers).map(claimOf),
    notes,
  };
}

/** A user who is known from a member list alone has only an id. */
const nameOf = ({ name }) => (USERS.includes(name) ? `User ${parseInt(name)}` : name);

const CAVEAT = /Both snapshots have only .*|No logged sign-in could be replayed|The log names no client/;

function claimsOfChange(result) {
  const { objects = [], memberships, policies, assignments, outcomes } = result;
  const caveats = [result.summary, result.signInSummary].flatMap((text) => CAVEAT.exec(text)?.[0] ?? []);
  const notes = [...result.notes, ...caveats];
  const movements = [...memberships, ...policies, ...assignments];
  const moving = (way, verb = way) =>
    movements.flatMap((one) => one[way].refs.map((ref) => `${nameOf(ref)} ${verb} ${one.subject.name}`));
  const ending = (unsure) =>
    outcomes.flatMap((one) =>
      one.unsure === unsure ? one.signIns.map(({ key }) => `${key} ends differently`) : [],
    );
  return {
    sure: [
      ...objects.map(({ subject, change }) => `${subject.name} ${change}`),
      ...moving('joins'),
      ...moving('leaves'),
      ...ending(false),
    ],
    open: [...moving('unsure', 'joins'), ...moving('unsure', 'leaves'), ...ending(true)],
    notes,
  };
}

async function impactOn(snapshot, { draft, newRule }) {
  const { directory } = await session.tenant(snapshot);
  const hasGroup = directory.indexOf('groups', GROUPS[2]) !== undefined;
  if (!hasGroup) return undefined;
  const rule = { kind: 'groups', key: GROUPS[2], text: newRule };
  return claimsOfChange(await perform(session, analysis.impact, { snapshot, drafts: [draft], rule }));
}

async function diffOf(before, after) {
  return claimsOfChange(await perform(session, analysis.diff, { before, after }));
}

const wholeEarlier = (given) => (given.earlier ??= snapshotOf(filesOf(earlier(given))));

/** Each gives the claims on a snapshot, and is told how that came to lack something. */
const SUMMARIES = {
  lint: async (snapshot) => claimsOfLint(await perform(session, analysis.lint, { snapshot })),
  impact: impactOn,
  'diff to a newer export that lacks it': (snapshot, given) => diffOf(wholeEarlier(given), snapshot),
  'diff from an older export that lacks it': (snapshot, given) => diffOf(snapshot, wholeEarlier(given)),
  'diff of two exports that lack it': (snapshot, given, remove) =>
    diffOf(snapshotOf(remove(earlier(given))), snapshot),
};

function faultsOf(whole, partial) {
  const added = partial.notes.filter((note) => !whole.notes.includes(note));
  const isKept = (claim) => added.length > 0 || partial.sure.includes(claim) || partial.open.includes(claim);
  const isNamedInNote = (claim) =>
    partial.notes.some((note) => note.includes(`"${claim.replace(/^\S+ /, '')}"`));
  const isAssumed = (claim) =>
    added.includes('The log names no client') && claim.endsWith('ends differently');
  return [
    ...partial.sure
      .filter((claim) => !whole.sure.includes(claim) && !isAssumed(claim))
      .map((claim) => `made up "${claim}"`),
    ...whole.sure
      .filter((claim) => !isKept(claim) && !isNamedInNote(claim))
      .map((claim) => `lost "${claim}"`),
  ];
}

describe('with a field, a page, a file or an id removed', () => {
  test.each(Object.keys(SUMMARIES))('%s claims no more, and says why it claims less', async (name) => {
    const wrong = [];
    const seen = { same: 0, inDoubt: 0 };
    for (const [n, given] of situations.entries()) {
      const whole = await SUMMARIES[name](given.whole, given, filesOf);
      for (const { what, snapshot, remove } of given.partial) {
        const partial = await SUMMARIES[name](snapshot, given, remove);
        if (!partial) continue;
        wrong.push(...faultsOf(whole, partial).map((fault) => `tenant ${n} without ${what}: ${fault}`));
        for (const claim of whole.sure) seen[partial.sure.includes(claim) ? 'same' : 'inDoubt']++;
      }
    }
    expect(wrong).toEqual([]);
    // Most claims stand, so this is not passed by doubting everything.
    expect(seen.inDoubt).toBeGreaterThan(20);
    expect(seen.same).toBeGreaterThan(4 * seen.inDoubt);
  });

  test('a verdict of the audit stays, becomes unknown, or says what it takes for granted', async () => {
    const wrong = [];
    const seen = { same: 0, inDoubt: 0 };
    const meaningOf = ({ verdict }) => (verdict === 'excepted' ? 'holds' : verdict);
    const auditOf = (snapshot) => perform(session, proofs.audit, { snapshot, level: 'essential' });
    for (const [n, given] of situations.entries()) {
      const whole = await auditOf(given.whole);
      for (const { what, snapshot } of given.partial.filter(({ what }) => !UNREAD_BY_GAPS.test(what))) {
        const partial = await auditOf(snapshot);
        const addsCaveat = partial.notes.some((note) => !whole.notes.includes(note));
        for (const [i, now] of partial.requirements.entries()) {
          const before = whole.requirements[i];
          const assumesMore = now.notes.some(
            (note) => /assumes/.test(note) && (before.verdict === 'unknown' || !before.notes.includes(note)),
          );
          if (meaningOf(now) === meaningOf(before)) seen.same++;
          else if (now.verdict === 'unknown' || addsCaveat || assumesMore) seen.inDoubt++;
          else
            wrong.push(`tenant ${n} without ${what}: ${now.id} was ${before.verdict}, and is ${now.verdict}`);
        }
      }
    }
    expect(wrong).toEqual([]);
    expect(seen.inDoubt).toBeGreaterThan(20);
    expect(seen.same).toBeGreaterThan(2 * seen.inDoubt);
  });

  test('a gap is still listed or in doubt, and a new one is real or says what it takes for granted', async () => {
    const wrong = [];
    const seen = { same: 0, inDoubt: 0 };
    const casesOf = ({ gaps }) =>
      new Map(gaps.flatMap(({ cases }) => cases).map((one) => [withoutCountsAndIds(one.summary), one]));
    for (const [n, given] of situations.entries()) {
      const whole = await perform(session, findGaps, { snapshot: given.whole });
      const set = policySetOf(await session.tenant(given.whole));
      for (const { what, snapshot } of given.partial.filter(({ what }) => !UNREAD_BY_GAPS.test(what))) {
        const partial = await perform(session, findGaps, { snapshot });
        const [before, after] = [casesOf(whole), casesOf(partial)];
        const fault = (problem) => wrong.push(`tenant ${n} without ${what}: ${problem}`);
        const addsCaveat =
          !partial.complete ||
          partial.notes.some((note) => /This list assumes/.test(note) && !whole.notes.includes(note));
        for (const summary of before.keys()) {
          seen[after.has(summary) ? 'same' : 'inDoubt']++;
          if (!after.has(summary) && partial.certain && !addsCaveat) fault(`lost "${summary}"`);
        }
        for (const [summary, { kind, scenario, users }] of after) {
          if (addsCaveat) continue;
          if (users > (before.get(summary)?.users ?? Infinity)) fault(`more users have "${summary}"`);
          const principal =
            given.lists.users.find((user) => user.userPrincipalName === scenario.principal)?.id ??
            scenario.principal;
          const apps = scenario.apps?.map((app) => (app === 'wiki' ? WIKI : app));
          if (set.decide({ ...scenario, principal, apps }).range.worst > MOST_EFFORT[kind])
            fault(`made up "${summary}"`);
        }
      }
    }
    expect(wrong).toEqual([]);
    expect(seen.inDoubt).toBeGreaterThan(20);
    expect(seen.same).toBeGreaterThan(2 * seen.inDoubt);
  });
});
