/** Random tenants, each as a whole snapshot and as one for each thing that an export can lack. */
import fc from 'fast-check';
import { Session } from '../../electron/workbench/session';
import { SEED } from './arbitraries';
import { one, policyWith } from './random-policies';
import { filesOf, fullScenario, wholeTenant } from './random-tenant';
import { REMOVALS } from './removals';
import { imported, NOW } from './tenants';

export const session = new Session({ dataDir: 'unused', now: NOW });
export const snapshotOf = (files) => session.adopt(imported(files).snapshot);

/** RULEBENCH_TENANTS=40 tries more of them. */
const TENANTS = Number(process.env.RULEBENCH_TENANTS ?? 4);

export const situation = fc.record({
  lists: wholeTenant({ count: 6 }),
  scenarios: fc.array(fullScenario, { minLength: 8, maxLength: 8 }),
  draft: policyWith().map((body) => ({
    key: 'draft',
    body: { ...body, displayName: 'Draft', state: 'enabled' },
  })),
  newRule: one('user.department -ne "Sales"', 'user.city -eq "Oslo"'),
});

export const situations = fc.sample(situation, { ...SEED, numRuns: TENANTS }).map((given) => ({
  ...given,
  whole: snapshotOf(filesOf(given.lists)),
  partial: REMOVALS.map(([what, remove]) => ({ what, snapshot: snapshotOf(remove(given.lists)), remove })),
}));
