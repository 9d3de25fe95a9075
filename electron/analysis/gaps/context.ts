import { DIRECTORY_SYNC_ROLE } from '../../tenant/catalogue';
import type { Bench } from '../requirements/proof';
import type { Claim } from '../requirements/prover';
import type { Person, Trait } from '../space/people';
import type { Question } from './questions';

/** For one exclusion, or one sort of excluded people. */
export const MOST_REGIONS = 3;

/** Whom a search is about. An audience is a group that policies are made for. */
export type About = 'admins' | 'everyone' | 'audience' | 'exclusion';

/** How a gap was come upon. */
export interface Context {
  question: Question;
  about: About;
  claim: Claim;
  bench: Bench;
  /** For an exclusion: those that open it. */
  exclusions: readonly Trait[];
}

/** Whether it is, or holds, an account that directory sync signs in with. */
export function isForSync(trait: Trait, { prover, exported }: Bench): boolean {
  const { id, ref } = trait.named;
  const holders = prover.set.tenant.all('users').holdsRole(DIRECTORY_SYNC_ROLE).yes;
  return (
    id === DIRECTORY_SYNC_ROLE ||
    /(?<!active.?)sync/i.test(ref.name) ||
    !exported.with(trait).yes.and(holders).isEmpty()
  );
}

export function withoutExclusions({ traits, exclusions }: Person, { prover }: Bench): Person {
  return prover.people.plain(...traits.filter((trait) => !exclusions.includes(trait)));
}
