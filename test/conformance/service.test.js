import { expect, test } from 'vitest';
import { explainDecision } from '../../electron/access/explain/why';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { casesIn } from '../support/cases';
import { policy } from '../support/small-tenant';
import { page, tenantOf } from '../support/tenants';

const { tenant, behaviours, ids } = casesIn('service');
const files = Object.fromEntries(
  Object.entries(tenant).map(([collection, value]) => [collection, page(collection, value)]),
);

function accountsOf({ policies, cases }) {
  const bodies = policies.map(({ when, grant, session }, i) =>
    policy(`p${i}`, when, grant, { sessionControls: session }),
  );
  const set = policySetOf(tenantOf({ ...files, policies: bodies }));
  const usual = { apps: [ids[0]], client: 'browser', platform: 'windows' };
  return cases.map(([given]) =>
    explainDecision(set.decide({ identity: given.principal ? undefined : 'persona', ...usual, ...given })),
  );
}

test.each(behaviours)('$name ($source)', (behaviour) => {
  const found = accountsOf(behaviour).map(({ outcome, assumptions }) =>
    [outcome, ...assumptions.map(({ code }) => code)].join(' '),
  );
  expect(found).toEqual(behaviour.cases.map(([, expected]) => expected));
});

test('each unknown outcome names what would settle it', () => {
  const unknowns = behaviours.flatMap((behaviour) =>
    accountsOf(behaviour)
      .filter(({ outcome }) => outcome === 'unknown')
      .map(({ missing }) => ({ name: behaviour.name, missing })),
  );
  expect(unknowns.length).toBeGreaterThan(10);
  expect(unknowns.filter(({ missing }) => missing.length === 0)).toEqual([]);
});
