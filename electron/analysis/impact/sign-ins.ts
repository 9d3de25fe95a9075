import { Batch } from '../../access/bulk/batch';
import { type Outcome, outcomeOf } from '../../access/policy/outcome';
import type { PolicySet } from '../../access/policy/policy-set';
import { scenarioFromLog, scenarioToJudge } from '../../access/sign-in/from-log';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import type { Ref } from '../../tenant/directory';
import { counted } from '../../words';

/** The logged sign-ins that change from one outcome to another. */
export interface OutcomeChange {
  before: Outcome;
  after: Outcome;
  count: number;
  summary: string;
  signIns: (Ref & { scenario: Scenario })[];
}

const MOST_LISTED = 50;

function judge(set: PolicySet): (scenario: Scenario) => Outcome {
  const batch = new Batch(set);
  return (scenario) => outcomeOf(batch.decide(new SignIn(set.tenant, scenario)).range);
}

/** Runs the newer log, or else the older, through both sets of policies. */
export function outcomeChanges(
  before: PolicySet,
  after: PolicySet,
  onProgress: (done: number, total: number) => void,
): { replayed: number; outcomes: OutcomeChange[] } {
  const { tenant } = after.tenant.snapshot.signIns.size > 0 ? after : before;
  const { signIns } = tenant.snapshot;
  const [was, is] = [judge(before), judge(after)];
  const changes = new Map<string, OutcomeChange>();
  for (let row = 0; row < signIns.size; row++) {
    if (row % 500 === 0) onProgress(row, signIns.size);
    const scenario = scenarioToJudge(tenant, row);
    const [a, b] = [was(scenario), is(scenario)];
    if (a === b) continue;
    const change = changes.get(`${a} ${b}`) ?? { before: a, after: b, count: 0, summary: '', signIns: [] };
    changes.set(`${a} ${b}`, change);
    change.summary = `${counted(++change.count, 'logged sign-in')} would go from ${a} to ${b}.`;
    const ref = tenant.directory.refAt('signIns', row);
    if (change.count <= MOST_LISTED)
      change.signIns.push({
        ...ref,
        name: [ref.name, signIns.text('resourceDisplayName', row)].filter(Boolean).join(' to '),
        scenario: scenarioFromLog(tenant, row),
      });
  }
  return {
    replayed: signIns.size,
    outcomes: [...changes.values()].sort(
      (a, b) => Number(b.after === 'blocked') - Number(a.after === 'blocked') || b.count - a.count,
    ),
  };
}
