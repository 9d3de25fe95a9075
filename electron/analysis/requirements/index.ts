/** Proves requirements over all sign-ins, by all policies together. */
import type { PolicySet } from '../../access/policy/policy-set';
import { PORTAL_SIGN_IN } from './emergency';
import { ExportedUsers } from './exported-users';
import { type Exclusion, Intended } from './intended';
import { proveThatItHolds } from './must-hold';
import { proveThatItWorks } from './must-work';
import { type Bench, NOTHING_FOUND, type Proof } from './proof';
import { MOST_STEPS, Prover } from './prover';
import type { Requirement, Scope } from './requirement';
import { takenForGranted } from './taken-for-granted';
import { unknownNames } from './unknown-names';
import { summaryOf } from './wording/summary';
import { withLimitsOfWorkloads } from './workloads';

export type Audited = Pick<Requirement, 'id' | 'title' | 'level' | 'refs'> &
  Proof & {
    /** It does not fail, and has no exception but those that are marked as intended. */
    passed: boolean;
  };

export interface Audit {
  summary: string;
  requirements: Audited[];
  /** The emergency accounts: those that are marked, or else the candidates, with a reason. */
  emergency: (Exclusion & { isMarked: boolean; reason?: string })[];
  /** What the proofs take for granted. */
  notes: string[];
}

export function benchFor(set: PolicySet, scopes: readonly Scope[], marks: Iterable<string>): Bench {
  const prover = new Prover(set, [...scopes, PORTAL_SIGN_IN]);
  return { prover, intended: new Intended(prover, marks), exported: new ExportedUsers(prover) };
}

function proofOf(requirement: Requirement, bench: Bench): Proof {
  const { set, space } = bench.prover;
  const reasons =
    set.policies.length === 0 && set.missingPolicies
      ? [set.missingPolicies]
      : unknownNames(bench.prover.namedBy(requirement.scope), set.tenant);
  if (reasons.length > 0) return { ...NOTHING_FOUND, verdict: 'unknown', notes: reasons };
  const { result } = requirement;
  const proof = space.sets.within(5 * MOST_STEPS, () =>
    result === 'works'
      ? proveThatItWorks(requirement, bench)
      : proveThatItHolds({ ...requirement, result }, bench),
  );
  const undecided = ['The policies tell apart too many sign-ins to prove or refute it.'];
  return proof
    ? withLimitsOfWorkloads(proof, requirement, bench.prover)
    : { ...NOTHING_FOUND, verdict: 'unknown', undecided };
}

/** `marks` are the ids under which an admin has marked exclusions. */
export function auditOf(
  set: PolicySet,
  requirements: readonly Requirement[],
  marks: Iterable<string> = [],
  onProgress: (done: number, total: number) => void = () => {},
  mostWorded?: number,
): Audit {
  onProgress(0, requirements.length);
  const scopes = requirements.map(({ scope }) => scope);
  const bench = { ...benchFor(set, scopes, marks), mostWorded };
  const { intended } = bench;
  const audited = requirements.map((requirement, done) => {
    onProgress(done, requirements.length);
    const { id, title, level, refs, ifItFails } = requirement;
    const proof = proofOf(requirement, bench);
    const passed = proof.verdict !== 'fails' && proof.exceptions.every((exception) => exception.intended);
    const notes = ifItFails && proof.verdict === 'fails' ? [...proof.notes, ifItFails] : proof.notes;
    return { id, title, level, refs, ...proof, notes, passed };
  });
  return {
    summary: summaryOf(audited),
    requirements: audited,
    emergency: [
      ...intended.emergency.map((trait) => ({ ...intended.describe(trait), isMarked: true })),
      ...intended.candidates.map(({ trait, reason }) => ({
        ...intended.describe(trait),
        isMarked: false,
        reason,
      })),
    ],
    notes: takenForGranted(bench.prover),
  };
}
