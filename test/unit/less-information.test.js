/** Less information may turn an answer into unknown, or make it say that it is incomplete. It never gives another answer. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { explainDecision } from '../../electron/access/explain/why';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { invoke, perform } from '../../electron/workbench/calls/operation';
import * as access from '../../electron/workbench/operations/access';
import { members } from '../../electron/workbench/operations/snapshots';
import { SEED } from '../support/arbitraries';
import { GROUPS, USERS } from '../support/random-policies';
import { filesOf } from '../support/random-tenant';
import { session, situation, situations } from '../support/situations';
import { guid, tenantOf } from '../support/tenants';

/** An object that has lost its id is known by its name. */
async function keysIn(snapshot) {
  const { directory } = await session.tenant(snapshot);
  return (kind, id, noun) => {
    const [row] = directory.named(kind, `${noun} ${parseInt(id)}`);
    return row === undefined ? undefined : directory.refAt(kind, row).key;
  };
}

const assumptionsOf = ({ assumptions }) => assumptions.map(({ code }) => code);

/** An answer that rests on an assumption which the whole export does not need says as much. */
const answer = (value, grounds) => ({ value, assumes: grounds ? assumptionsOf(grounds) : [] });

/** Each asks a snapshot its questions, and gives { answers: { question: answer }, complete }. A missing answer is `otherwise`. */
const COMMANDS = {
  async why(snapshot, { scenarios }) {
    const keyOf = await keysIn(snapshot);
    const answers = {};
    for (const [i, { principal, device, ...rest }] of scenarios.entries()) {
      const scenario = {
        ...rest,
        principal: keyOf('users', principal, 'User') ?? principal,
        device: device && { key: keyOf('devices', device.key, 'Device') ?? device.key },
      };
      const { account } = await invoke(session, access.why, { snapshot, scenario });
      answers[`outcome ${i}`] = answer(account.outcome, account);
      for (const policy of account.policies)
        answers[`${i} ${policy.policy.name}`] = answer(policy.applies, policy);
    }
    return { answers, otherwise: 'unknown' };
  },

  async replay(snapshot) {
    const { signIns, complete } = await perform(session, access.replay, { snapshot });
    const answers = { signIns: answer(complete ? signIns : 'unknown') };
    for (let i = 0; i < signIns; i++) {
      const { policies, scenario } = await invoke(session, access.replayOne, {
        snapshot,
        signIn: guid(301 + i),
      });
      const { account } = await invoke(session, access.why, { snapshot, scenario });
      for (const { policy, agreement } of policies) {
        const grounds = account.policies.find((own) => own.policy.name === policy.name);
        answers[`${i} ${policy.name}`] = answer(agreement === 'undecided' ? 'unknown' : agreement, grounds);
      }
    }
    return { answers, otherwise: 'unknown' };
  },

  async members(snapshot) {
    const tenant = await session.tenant(snapshot);
    const keyOf = await keysIn(snapshot);
    const all = await invoke(session, members, { snapshot });
    const answers = { dynamicGroups: answer(all.complete ? all.groups.length : 'unknown') };
    for (const id of GROUPS) {
      const group = keyOf('groups', id, 'Group');
      const result = group && (await invoke(session, members, { snapshot, group }));
      for (const user of USERS) {
        const key = keyOf('users', user, 'User') ?? user;
        const isExported = tenant.directory.indexOf('users', key) !== undefined;
        const { yes = [], unknown = [] } = result?.groups[0].ids ?? {};
        const isOpen = !result || unknown.includes(key) || (!isExported && !result.complete);
        answers[`${id} ${user}`] = answer(isOpen ? 'unknown' : yes.includes(key));
      }
    }
    return { answers };
  },

  async assignments(snapshot) {
    const tenant = await session.tenant(snapshot);
    const answers = {};
    for (const [kind, key] of [
      ['managedDevices', 'Managed 0'],
      ['managedDevices', 'Managed 1'],
      ['users', 'User 1'],
      ['users', 'User 2'],
    ]) {
      if (tenant.directory.find(kind, key) === undefined) continue;
      const { policies, complete } = await invoke(session, access.assignments, { snapshot, kind, key });
      answers[key] = answer(complete ? policies.length : 'unknown');
      for (const one of policies) answers[`${key} ${one.policy.name}`] = answer(one.applies, one);
    }
    return { answers, otherwise: 'unknown' };
  },
};

function differences(whole, partial) {
  return Object.entries(whole.answers).flatMap(([question, full]) => {
    const { value, assumes } = partial.answers[question] ?? answer(partial.otherwise);
    const isHedged = value === 'unknown' || assumes.some((code) => !full.assumes.includes(code));
    return value === full.value || isHedged ? [] : `${question}: ${full.value} became ${value}`;
  });
}

describe('with a field, a page, a file or an id removed', () => {
  test.each(['why', 'replay', 'members', 'assignments'])(
    '%s gives the same answers, or unknown',
    async (name) => {
      const wrong = [];
      const seen = { same: 0, nowUnknown: 0 };
      for (const [n, given] of situations.entries()) {
        const whole = await COMMANDS[name](given.whole, given);
        for (const { what, snapshot } of given.partial) {
          const partial = await COMMANDS[name](snapshot, given);
          wrong.push(...differences(whole, partial).map((line) => `tenant ${n} without ${what}, ${line}`));
          for (const [question, { value }] of Object.entries(whole.answers))
            if (value !== 'unknown')
              seen[partial.answers[question]?.value === value ? 'same' : 'nowUnknown']++;
        }
      }
      expect(wrong).toEqual([]);
      // Most answers stand, so this is not passed by saying unknown to everything.
      expect(seen.nowUnknown).toBeGreaterThan(20);
      expect(seen.same).toBeGreaterThan(4 * seen.nowUnknown);
    },
  );
});

test('adding a disabled policy changes no outcome', () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(situation, ({ lists, draft, scenarios }) => {
      const disabled = { ...draft.body, id: guid(199), state: 'disabled' };
      const [without, withIt] = [lists.policies, [disabled, ...lists.policies]].map((policies) => {
        const set = policySetOf(tenantOf(filesOf({ ...lists, policies })));
        return scenarios.map((scenario) => ({
          ...explainDecision(set.decide(scenario)),
          policies: undefined,
        }));
      });
      expect(withIt).toEqual(without);
      for (const { outcome } of without) outcomes.add(outcome);
    }),
    { ...SEED, numRuns: 40, endOnFailure: true },
  );
  expect(outcomes.size).toBe(4);
});
