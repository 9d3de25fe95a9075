/** One sign-in at a time, with the notes behind its outcome, on a real policy set: today and in the first release. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { outcomeNotes, type PolicySet, policySetOf } from '../../electron/access/policy/policy-set';
import { madeUpDevice, type Scenario } from '../../electron/access/sign-in/scenario';
import { importFiles } from '../../electron/importers';
import { filesAt } from '../../electron/importers/files/input';
import { FAMILIAR_APPS, GLOBAL_ADMINISTRATOR } from '../../electron/tenant/catalogue';
import { keyAt } from '../../electron/tenant/directory';
import { Tenant } from '../../electron/tenant/tenant';
import { type Evaluator, releasedEvaluator } from '../baselines/released';
import { median } from '../statistics';
import { Random, STREAM, times } from '../tenant/random';
import { NOW } from '../tenant/sizes';
import { APPS, COUNTRIES } from '../tenant/values';
import { stopwatch } from './step';

const BASELINE = 'Cloudshield-io+Conditional-Access-Framework';
const ROUNDS = 11;
const PER_ROUND = 4000;

const TODAY: Evaluator = { filesAt, importFiles, Tenant, policySetOf, outcomeNotes };

/** All policies are switched on, since the first release skips one that is disabled. */
function setOf(evaluator: Evaluator, folder: string): PolicySet {
  const { snapshot } = evaluator.importFiles(evaluator.filesAt([folder]));
  const policies = snapshot.policies.map((policy) => ({ ...policy, state: 'enabled' }));
  return evaluator.policySetOf(new evaluator.Tenant({ ...snapshot, policies }, NOW));
}

/** The export has no users, so each is someone in up to three of its groups. */
function scenarioOf(index: number, { snapshot: { groups } }: Tenant): Scenario {
  const random = new Random(STREAM.signIn, index);
  const device = madeUpDevice({
    isCompliant: random.pick(['true', 'false']),
    trustType: random.pick(['AzureAD', 'ServerAD', 'Workplace']),
    deviceOwnership: random.pick(['Company', 'Personal']),
  });
  return {
    identity: 'persona',
    memberOf: times(random.below(4), () => keyAt(groups, random.below(groups.size))),
    roles: random.chance(0.1) ? [GLOBAL_ADMINISTRATOR] : [],
    guestType: random.chance(0.1) ? 'b2bCollaborationGuest' : 'none',
    apps: [random.chance(0.7) ? random.pick(FAMILIAR_APPS) : random.pick(APPS)],
    client: random.weighted({ browser: 50, mobileAppsAndDesktopClients: 45, other: 5 }),
    platform: random.weighted({ windows: 55, iOS: 20, android: 15, macOS: 8, linux: 2 }),
    device: random.chance(0.7) ? device : undefined,
    ip: `100.${64 + random.below(64)}.${random.below(256)}.${random.below(256)}`,
    country: random.skewed(COUNTRIES),
    signInRisk: random.weighted({ none: 95, medium: 3, high: 2 }),
  };
}

function secondsFor(evaluator: Evaluator, set: PolicySet, scenarios: readonly Scenario[]): number {
  const elapsed = stopwatch();
  for (const scenario of scenarios) evaluator.outcomeNotes(set.decide(scenario));
  return elapsed();
}

/** Every round has new sign-ins, and times both in turn. Null without the samples or the history. */
export async function oneSignIn(): Promise<{ microseconds: number; timesAsFast: number } | null> {
  const folder = join(process.env['RULEBENCH_SAMPLES'] ?? '', BASELINE);
  const released = existsSync(folder) && (await releasedEvaluator());
  if (!released) return null;
  const [ours, theirs] = [setOf(TODAY, folder), setOf(released, folder)];
  const rounds = times(ROUNDS, (round) => {
    const scenarios = times(PER_ROUND, (i) => scenarioOf(round * PER_ROUND + i, ours.tenant));
    return { before: secondsFor(released, theirs, scenarios), today: secondsFor(TODAY, ours, scenarios) };
  });
  return {
    microseconds: median(rounds.map(({ today }) => (1e6 * today) / PER_ROUND)),
    timesAsFast: median(rounds.map(({ before, today }) => before / today)),
  };
}
