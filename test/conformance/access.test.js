import { describe, expect, test } from 'vitest';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { requestFromScenario, scenarioFromRequest } from '../../electron/access/sign-in/what-if';
import { explainDecision } from '../../electron/access/explain/why';
import { groundsOf } from '../../electron/rules/verdict';
import { casesIn } from '../support/cases';
import { policy } from '../support/small-tenant';
import { page, tenantOf } from '../support/tenants';

const { tenant, conditions, outcomes, ids } = casesIn('access');
const files = Object.fromEntries(
  Object.entries(tenant).map(([collection, value]) => [collection, page(collection, value)]),
);

function setOf(policies) {
  const bodies = policies.map(({ when, grant, state = 'enabled' }, i) =>
    policy(`p${i}`, when, grant, { state }),
  );
  return policySetOf(tenantOf({ ...files, policies: bodies }));
}

function scenarioOf(given) {
  const all = {
    identity: given.principal ? undefined : 'persona',
    apps: [ids[0]],
    client: 'browser',
    ...given,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null && value !== undefined));
}

describe('conditions', () => {
  test.each(conditions.map(({ when, cases }) => [JSON.stringify(when), when, cases]))(
    '%s',
    (_, when, cases) => {
      const set = setOf([{ when }]);
      const verdicts = cases.map(([given]) => set.decide(scenarioOf(given)).results[0].applies);
      expect(
        verdicts.map(({ answer, notes }) =>
          [answer, ...groundsOf(notes).assumptions.map(({ code }) => code)].join(' '),
        ),
      ).toEqual(cases.map(([, expected]) => expected));
      for (const { answer, notes } of verdicts) if (answer === 'unknown') expect(notes).not.toEqual([]);
    },
  );
});

describe('outcomes', () => {
  test.each(outcomes)('$name', ({ policies, cases }) => {
    const set = setOf(policies);
    expect(cases.map(([given]) => explainDecision(set.decide(scenarioOf(given))).outcome)).toEqual(
      cases.map(([, expected]) => expected),
    );
  });
});

test('every scenario survives the trip through a What If request', () => {
  const { tenant: empty } = setOf([]);
  for (const [given] of [...conditions, ...outcomes].flatMap(({ cases }) => cases)) {
    const scenario = scenarioOf(given);
    expect(scenarioFromRequest(empty, JSON.parse(JSON.stringify(requestFromScenario(scenario))))).toEqual(
      scenario,
    );
  }
});
