/** The smallest changes to a sign-in that alter its outcome. Each is confirmed by evaluating it. */
import { grouped } from '../../grouped';
import type { Phrase } from '../../tenant/directory';
import { demandOf } from '../policy/demands';
import { NO_WAY, NOTHING, type Outcome, outcomeOf, OUTCOMES } from '../policy/outcome';
import { appliesTo, type CompiledPolicy } from '../policy/policy';
import { decidingResults, type Decision, type PolicyResult, type PolicySet } from '../policy/policy-set';
import type { Scenario } from '../sign-in/scenario';
import { SignIn } from '../sign-in/sign-in';
import { withoutBlanks } from '../sign-in/what-if';
import { type Step, stepsFor } from './steps';

export interface Change {
  steps: Phrase[];
  outcome: Outcome;
  scenario: Scenario;
}

interface Attempt {
  steps: [Step, ...Step[]];
  decision: Decision;
  outcome: Outcome;
}

const MOST_PER_TOPIC = 2;
const MOST_CHANGES = 8;
const MOST_PAIRS = 400;

function relevantResults(decision: Decision): PolicyResult[] {
  const strict = decision.results.filter(
    ({ compiled, demand }) => compiled.enforcement === 'enabled' && demand.worst > NOTHING,
  );
  if (outcomeOf(decision.rangeByThese) === 'granted') return strict;
  return [
    ...new Set([...decidingResults(decision), ...strict.filter(({ applies }) => applies.answer !== 'no')]),
  ];
}

function scenarioAfter({ signIn }: Decision, steps: readonly Step[]): Scenario {
  return withoutBlanks(Object.assign({}, signIn.scenario, ...steps.map(({ patch }) => patch)) as Scenario);
}

function attempt(policies: PolicySet, original: Decision, steps: Attempt['steps']): Attempt {
  const decision = policies.decide(scenarioAfter(original, steps));
  return { steps, decision, outcome: outcomeOf(decision.range) };
}

const mayBeBlocked = ({ decision }: Attempt): boolean => decision.rangeByThese.worst === NO_WAY;

/** The pairs of steps that let a blocked sign-in through, where neither does alone. */
function pairsThrough(policies: PolicySet, blocked: Decision, singles: readonly Attempt[]): Attempt[] {
  const blockers = (decision: Decision): CompiledPolicy[] =>
    decidingResults(decision).map(({ compiled }) => compiled);
  const blocking = blockers(blocked);
  const keysOfAll = (some: readonly CompiledPolicy[]): string => some.map(({ ref }) => ref.key).join();
  const notEnough = singles.filter(mayBeBlocked);
  // Only a step that changes which policies block can be half of a way through.
  const halves = notEnough.filter(({ decision }) => keysOfAll(blockers(decision)) !== keysOfAll(blocking));
  const pairs = halves.flatMap(({ steps: [first] }, i) =>
    notEnough
      .filter((second) => second.steps[0].topic !== first.topic && !halves.slice(0, i).includes(second))
      .map((second): Attempt['steps'] => [first, ...second.steps]),
  );
  // Most pairs leave one of the present blocks standing, which is much quicker to see than all the rest.
  const liftsAll = (pair: readonly Step[]): boolean => {
    const signIn = new SignIn(policies.tenant, scenarioAfter(blocked, pair));
    return blocking.every(
      (one) => demandOf(one.grant, signIn).worst < NO_WAY || appliesTo(one, signIn).answer === 'no',
    );
  };
  return pairs
    .slice(0, MOST_PAIRS)
    .filter(liftsAll)
    .map((pair) => attempt(policies, blocked, pair))
    .filter((pair) => !mayBeBlocked(pair) && outcomeOf(pair.decision.rangeByThese) !== 'unknown');
}

/** Single changes, the most lenient first. A change that lifts a block, and leaves something else unknown, is listed as unknown. */
export function whatWouldChange(
  policies: PolicySet,
  decision: Decision,
  mayJoin: (groupId: string) => boolean = () => true,
): Change[] {
  const original = outcomeOf(decision.range);
  const singles = stepsFor(decision, relevantResults(decision))
    .filter(({ joins }) => !joins || mayJoin(joins))
    .map((step) => attempt(policies, decision, [step]));
  const found = singles.filter(
    ({ outcome }) => outcome !== original && (outcome !== 'unknown' || original === 'blocked'),
  );

  // Leaving a policy's scope always works, and is rarely what the admin is after.
  const isRemedy = ({ steps: [step], outcome }: Attempt): boolean =>
    outcome !== 'unknown' && !step.changesMembership;
  if (original === 'blocked' && !found.some(isRemedy))
    found.push(...pairsThrough(policies, decision, singles));

  const alike = grouped(found, ({ steps: [step], outcome }) => `${step.topic} ${outcome}`);
  const kept = new Set(alike.flatMap((attempts) => attempts.slice(0, MOST_PER_TOPIC)));
  return [...OUTCOMES, 'unknown']
    .flatMap((outcome) => found.filter((one) => one.outcome === outcome && kept.has(one)))
    .slice(0, MOST_CHANGES)
    .map(({ steps, outcome, decision: { signIn } }) => ({
      steps: steps.map(({ text }) => text),
      outcome,
      scenario: signIn.scenario,
    }));
}
