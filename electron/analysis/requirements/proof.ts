import type { Ref } from '../../tenant/directory';
import type { ExportedUsers, Headcount } from './exported-users';
import type { Fix } from './fixes';
import type { Exclusion, Intended } from './intended';
import type { Prover } from './prover';
import type { Statement } from './statements';

export type ProofVerdict = 'holds' | 'excepted' | 'fails' | 'unknown';

export interface Exception extends Exclusion, Headcount {
  intended: boolean;
  /** It opens something only for someone who has another exclusion too. */
  needsAnother: boolean;
  /** Those that would give the result, and exclude it. */
  policies: Ref[];
}

/** What is known of one requirement. */
export interface Proof {
  verdict: ProofVerdict;
  exceptions: Exception[];
  /** The most ordinary first. */
  counterexamples: Statement[];
  /** How many more were found, and not put into words. */
  unworded: number;
  /** The report-only policies that would close them all, if they were switched on. */
  closedBy: Ref[];
  fix?: Fix;
  /** For an unknown verdict, why. Otherwise what else a reader should know. */
  notes: string[];
  /** What a limit has left undecided. */
  undecided: string[];
}

export const NOTHING_FOUND: Omit<Proof, 'verdict'> = {
  exceptions: [],
  counterexamples: [],
  unworded: 0,
  closedBy: [],
  notes: [],
  undecided: [],
};

/** What the proofs about one tenant share. */
export interface Bench {
  prover: Prover;
  intended: Intended;
  exported: ExportedUsers;
  /** For each requirement. Wording a counterexample takes longer than finding it. */
  mostWorded?: number;
}

export const MORE_REGIONS = 'There are more ways to break it than are listed.';
