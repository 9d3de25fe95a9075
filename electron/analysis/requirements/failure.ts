/** What there is to say of a requirement that fails: the counterexamples, and what would close them. */
import { TARGET } from '../../access/policy/conditions/target';
import { listed } from '../../words';
import { isEnrolment } from '../space/inputs';
import { Fixer, refsOf } from './fixes';
import type { NearMiss } from './near-misses';
import { type Bench, MORE_REGIONS, type Proof } from './proof';
import { type Claim, MOST_STEPS, withOwnExclusions } from './prover';
import type { Requirement } from './requirement';
import { type Made, stated } from './statements';
import { type Part, partsBreaking } from './topics';
import { canOnlyBeBlocked } from './workloads';

function counterexamplesOf(
  claim: Claim,
  { exported, mostWorded }: Bench,
  most?: number,
): { made: Made[]; found: number; isWhole: boolean } {
  const { parts, isWhole } = partsBreaking(claim, withOwnExclusions(claim), most);
  const enrolling = claim.guarantee.prover.space.where(TARGET, isEnrolment);
  const rank = ({ example, isVariant }: Part): number => (enrolling.has(example) ? 2 : Number(isVariant));
  const headlinesFirst = parts.toSorted((a, b) => rank(a) - rank(b));
  return {
    found: parts.length,
    made: headlinesFirst
      .slice(0, mostWorded)
      .map((part, i) => stated(claim, { ...part, isVariant: i > 0 }, exported)),
    isWhole,
  };
}

/**
 * Not where only the admin knows the scope, where Entra does not offer the control, or where a block outside
 * the trusted places would be one everywhere.
 */
function canHaveDraft({ dependsOn, result, scope }: Requirement, { prover }: Bench): boolean {
  const hasTrustedPlace = prover.set.tenant.snapshot.namedLocations.some(
    ({ isTrusted, type }) => isTrusted && type === 'ip',
  );
  const blocksOutside =
    result === 'blocked' && scope.outside?.some((place) => /^All(Trusted|Named)$/i.test(place));
  const isOffered = result === 'blocked' || !canOnlyBeBlocked(scope);
  return !dependsOn && isOffered && (hasTrustedPlace || !blocksOutside);
}

function remedyFor(
  requirement: Requirement,
  claim: Claim,
  misses: readonly NearMiss[],
  bench: Bench,
): Pick<Proof, 'closedBy' | 'fix' | 'notes'> {
  const open = withOwnExclusions(claim).map((person) => ({
    person,
    signIns: claim.guarantee.brokenFor(person, claim.signIns).surely,
  }));
  const fixer = new Fixer(claim, open, bench.intended.toSpare);
  const closedBy = fixer.closedBy();
  const isDrafted = canHaveDraft(requirement, bench);
  const fix = isDrafted
    ? fixer.best(closedBy, misses, { name: requirement.title, scope: requirement.scope })
    : undefined;
  const isOffered = closedBy.every(({ ref }) => fix?.drafts.some(({ key }) => key === ref.key));
  const switchOn = `Switching on ${listed(closedBy.map(({ ref }) => `"${ref.name}"`))} would close it`;
  const note = isDrafted ? `${switchOn}, but would also stop the emergency accounts.` : `${switchOn}.`;
  return { closedBy: refsOf(closedBy), fix, notes: isOffered ? [] : [note] };
}

export function failureOf(
  requirement: Requirement,
  claim: Claim,
  bench: Bench,
): Omit<Proof, 'verdict' | 'exceptions'> {
  const { sets } = bench.prover.space;
  const { made, found, isWhole } =
    sets.within(MOST_STEPS, () => counterexamplesOf(claim, bench)) ?? counterexamplesOf(claim, bench, 1);
  const remedy = sets.within(MOST_STEPS, () => remedyFor(requirement, claim, made[0]?.misses ?? [], bench));
  return {
    counterexamples: made.map(({ statement }) => statement),
    unworded: found - made.length,
    ...(remedy ?? { closedBy: [], notes: [] }),
    undecided: [
      ...(isWhole ? [] : [MORE_REGIONS]),
      ...(remedy ? [] : ['The search for a fix did not finish.']),
    ],
  };
}
