/** A decision in one sentence. */
import type { Phrase } from '../../tenant/directory';
import { listed } from '../../words';
import { isBlock } from '../policy/controls';
import { demandOfControl } from '../policy/demands';
import { NO_WAY, outcomeAt, outcomeOf, type Range } from '../policy/outcome';
import { isOff } from '../policy/policy';
import { decidingResults, type Decision, type PolicyResult } from '../policy/policy-set';
import type { SignIn } from '../sign-in/sign-in';
import { grantText, joinPhrases } from './describe-policy';
import { notEnforced } from './not-enforced';

function names(results: readonly PolicyResult[]): Phrase {
  return joinPhrases(
    results.map(({ compiled }) => [compiled.ref]),
    'and',
    2,
  );
}

/** "granted", "challenged or blocked". */
export function rangeText(range: Range): string {
  const [best, worst] = [outcomeAt(range.best), outcomeAt(range.worst)];
  if (best === worst) return best;
  return best === 'granted' && worst === 'blocked'
    ? 'anything from granted to blocked'
    : `${best} or ${worst}`;
}

function unknown(decision: Decision): Phrase {
  const { range, rangeByThese, missingPolicies, results } = decision;
  const opening = `Unknown: it may be ${rangeText(range)}, `;
  if (!missingPolicies) return [`${opening}depending on `, ...names(decidingResults(decision)), '.'];
  if (results.length === 0) return [`${opening}because the export lacks the Conditional Access policies.`];
  return [
    `${opening}because policies are missing from the export. By those that are there, it is ${rangeText(rangeByThese)}.`,
  ];
}

function granted({ results }: Decision): Phrase {
  const policies = results.map(({ compiled }) => compiled);
  if (policies.length > 0 && policies.every(isOff))
    return [`${notEnforced(policies)} So the sign-in is granted.`];
  const someApply = results.some(({ compiled, applies }) => !isOff(compiled) && applies.answer !== 'no');
  return [
    someApply
      ? 'Granted: no enforced policy asks for anything more.'
      : 'Granted: no enforced policy applies.',
  ];
}

function promptsOf({ compiled: { grant } }: PolicyResult, signIn: SignIn): string {
  const prompting = grant.controls.filter(
    (one) => outcomeAt(demandOfControl(one, signIn).best) === 'challenged',
  );
  return listed(
    prompting.map(({ label }) => label),
    grant.operator ?? 'or',
  );
}

function challenged(decision: Decision): Phrase {
  const deciding = decidingResults(decision);
  const prompts = new Set(deciding.map((result) => promptsOf(result, decision.signIn)));
  return [`Granted after ${listed([...prompts])}, asked for by `, ...names(deciding), '.'];
}

function blocked(decision: Decision): Phrase {
  const deciding = decidingResults(decision);
  const blocks = deciding.filter(({ compiled }) => isBlock(compiled.grant));
  const unmet = deciding[0]?.compiled;
  if (blocks.length > 0 || !unmet) return ['Blocked by ', ...names(blocks), '.'];
  const { grant } = unmet;
  const inSession = grant.inSession && demandOfControl(grant.inSession, decision.signIn);
  if (inSession?.best === NO_WAY)
    return ['Blocked by ', unmet.ref, `: it requires token protection, and ${inSession.because}.`];
  const demands = grant.controls.map((control) => demandOfControl(control, decision.signIn));
  const because = demands.find(({ best }) => best === NO_WAY)?.because;
  return ['Blocked by ', unmet.ref, `: it ${grantText(grant)}, and ${because}.`];
}

export function headlineOf(decision: Decision): Phrase {
  return { unknown, granted, challenged, blocked }[outcomeOf(decision.range)](decision);
}
