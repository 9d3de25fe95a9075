import { NO, type Note, type Verdict } from '../../rules/verdict';
import { whyIncomplete } from '../../tenant/completeness';
import type { Policy } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { INTERRUPT_MODE } from '../sign-in/missing';
import type { Scenario } from '../sign-in/scenario';
import { SignIn } from '../sign-in/sign-in';
import type { Demand } from './demands';
import { KnownVerdicts } from './known-verdicts';
import { allOf, endsWorse, FREE, NO_WAY, NOTHING, outcomeAt, outcomeOf, type Range } from './outcome';
import { type CompiledPolicy, compilePolicy, isOff } from './policy';
import { strengthsThatGiveWay } from './service/registration';

export interface PolicyResult {
  compiled: CompiledPolicy;
  applies: Verdict;
  /** What it asks if it applies. */
  demand: Demand;
}

export interface Decision {
  signIn: SignIn;
  results: PolicyResult[];
  /** What it takes to get in. */
  range: Range;
  /** The same if the tenant has no policies but these. */
  rangeByThese: Range;
  /** Set where it may have others. */
  missingPolicies?: Note;
}

/** What a policy would add to the outcome if it were enforced. */
export function contributionIfOn({ applies, demand }: PolicyResult): Range {
  if (applies.answer === 'no') return FREE;
  return { best: applies.answer === 'yes' ? demand.best : NOTHING, worst: demand.worst };
}

export function contribution(result: PolicyResult): Range {
  return isOff(result.compiled) ? FREE : contributionIfOn(result);
}

/** Most policies plainly do not apply to a sign-in, and have no say in its outcome or notes. */
function hasSay({ applies }: PolicyResult): boolean {
  return applies !== NO;
}

/** The policies that set the outcome or, where it is unknown, that leave it open. */
export function decidingResults({
  results,
  rangeByThese: range,
}: Pick<Decision, 'results' | 'rangeByThese'>): PolicyResult[] {
  const outcome = outcomeOf(range);
  if (outcome === 'granted') return [];
  return outcome === 'unknown'
    ? results.filter((result) => endsWorse(contribution(result).worst, range.best))
    : results.filter((result) => outcomeAt(contribution(result).best) === outcome);
}

/** Whether it matters, and is not said, how the user came to register security information. */
export function mayBeInInterruptMode({ results, signIn }: Decision): boolean {
  return !signIn.fact(INTERRUPT_MODE.fact) && strengthsThatGiveWay(results, signIn.scenario).length > 0;
}

/** The assumptions that the outcome rests on or, where it is unknown, the reasons. */
export function outcomeNotes(decision: Decision): Note[] {
  const { range, rangeByThese, missingPolicies } = decision;
  const results = decision.results.filter(hasSay);
  const notes: Note[] = missingPolicies && range.best !== NO_WAY ? [missingPolicies] : [];
  const deciding = decidingResults({ results, rangeByThese });
  const oneSuffices =
    outcomeOf(rangeByThese) !== 'unknown' &&
    deciding.some(({ applies, demand }) => applies.notes.length + demand.notes.length === 0);
  if (!oneSuffices) for (const { applies, demand } of deciding) notes.push(...applies.notes, ...demand.notes);
  if (mayBeInInterruptMode(decision)) notes.push('registers-by-choice');

  // A control that is met only by an assumption also decides.
  for (const { compiled, applies, demand } of results) {
    const isMet = applies.answer !== 'no' && demand.worst === NOTHING && range.worst < NO_WAY;
    if (isMet && !isOff(compiled)) notes.push(...demand.notes);
  }
  // So does a stricter policy that stays out only by an assumption.
  for (const { compiled, applies, demand } of results) {
    const isKeptOut = applies.notes.length > 0 && applies.answer === 'no' && demand.worst > range.best;
    if (isKeptOut && !isOff(compiled)) notes.push(...applies.notes);
  }
  return notes.length < 2 ? notes : [...new Set(notes)];
}

/** Conditional Access policies, ready to judge sign-ins. */
export class PolicySet {
  /** Set where the tenant may have policies that the export lacks. */
  readonly missingPolicies: Note | undefined;
  private known?: KnownVerdicts;

  constructor(
    readonly tenant: Tenant,
    readonly policies: readonly CompiledPolicy[],
  ) {
    const lack = whyIncomplete(tenant.snapshot, 'policies');
    this.missingPolicies =
      lack && `${lack} Any one that is missing could block a sign-in, so export them all.`;
  }

  /** A draft replaces the policy with its key, or joins the others. The snapshot is not touched. */
  withDrafts(drafts: readonly Policy[]): PolicySet {
    const { tenant } = this;
    const compiled = drafts.map((draft) =>
      compilePolicy(tenant.allOn ? { ...draft, state: 'enabled' } : draft, tenant),
    );
    const byKey = new Map([...this.policies, ...compiled].map((policy) => [policy.ref.key, policy]));
    return new PolicySet(tenant, [...byKey.values()]);
  }

  /** A policy that is missing can only add to what the others ask. */
  allowingForMissing(range: Range): Range {
    return this.missingPolicies ? { best: range.best, worst: NO_WAY } : range;
  }

  decide(scenario: Scenario): Decision {
    const known = (this.known ??= new KnownVerdicts(this.tenant, this.policies));
    let signIn = new SignIn(this.tenant, scenario);
    const applies = known.applies(signIn);
    if (signIn.fact(INTERRUPT_MODE.fact)?.answer === 'yes') {
      const judged = this.policies.map((compiled, position) => ({ compiled, applies: applies[position]! }));
      signIn = new SignIn(this.tenant, scenario, strengthsThatGiveWay(judged, scenario));
    }
    const demands = known.demands(signIn);
    const results = this.policies.map((compiled, position) => ({
      compiled,
      applies: applies[position]!,
      demand: demands[position]!,
    }));
    const rangeByThese = allOf(results.filter(hasSay).map(contribution));
    const range = this.allowingForMissing(rangeByThese);
    return { signIn, results, range, rangeByThese, missingPolicies: this.missingPolicies };
  }
}

const exportedSets = new WeakMap<Tenant, PolicySet>();

/** The policies of a tenant's snapshot. */
export function policySetOf(tenant: Tenant): PolicySet {
  let set = exportedSets.get(tenant);
  if (!set) exportedSets.set(tenant, (set = new PolicySet(tenant, []).withDrafts(tenant.snapshot.policies)));
  return set;
}
