/** Why one condition of a policy holds for a sign-in, or does not. */
import { type Answer, type Grounds, groundsOf } from '../../rules/verdict';
import { type Phrase, plainText } from '../../tenant/directory';
import {
  conditionHolds,
  type Criterion,
  factOf,
  isCommon,
  type PolicyCondition,
  selects,
  verdictOf,
} from '../policy/conditions/condition';
import { DEVICE } from '../policy/conditions/device';
import { TARGET } from '../policy/conditions/target';
import { type Resource, resourcesOf } from '../policy/service/dependencies';
import { EXEMPT_RESOURCES } from '../policy/service/exemptions';
import type { Missing } from '../sign-in/missing';
import type { SignIn } from '../sign-in/sign-in';
import { conditionPhrase } from './describe-policy';
import type { Evidence } from './evidence';

export interface CriterionAccount extends Grounds {
  side: 'include' | 'exclude';
  kind: string;
  label: Phrase;
  answer: Answer;
  evidence: Evidence[];
  /** The id under which the admin can state the answer. */
  fact: string;
  stated: boolean;
  /** What would settle it better than stating the answer. */
  missing?: Missing;
}

export interface ConditionAccount extends Grounds {
  name: string;
  label: string;
  answer: Answer;
  status: 'included' | 'excluded' | 'not included' | 'unknown';
  summary: Phrase;
  criteria: CriterionAccount[];
}

/** Each resource that a condition is tested on. Only the target has any. */
export function resourcesFor({ definition }: PolicyCondition, { scenario }: SignIn): Resource[] {
  return definition === TARGET ? resourcesOf(scenario) : [{}];
}

function explainCriteria(
  { definition, include, exclude }: PolicyCondition,
  signIn: SignIn,
  app?: string,
): CriterionAccount[] {
  const account = (side: CriterionAccount['side'], criterion: Criterion): CriterionAccount => {
    const { answer, notes } = verdictOf(definition, criterion, signIn, app);
    const fact = factOf(criterion, app);
    const stated = signIn.fact(fact) !== undefined;
    const evidence =
      stated || isCommon(criterion)
        ? []
        : definition.evidence?.(criterion, signIn.inputFor(definition), signIn.tenant);
    const { kind, label } = criterion;
    const isOpen = answer === 'unknown' && !isCommon(criterion);
    const missing = isOpen
      ? definition.missing?.(criterion, signIn.inputFor(definition), signIn.tenant)
      : undefined;
    return {
      side,
      kind,
      label,
      answer,
      fact,
      stated,
      missing,
      evidence: evidence ?? [],
      ...groundsOf(notes),
    };
  };
  return [...include.map((one) => account('include', one)), ...exclude.map((one) => account('exclude', one))];
}

export function explainCondition(condition: PolicyCondition, signIn: SignIn): ConditionAccount {
  const { definition } = condition;
  const { directory } = signIn.tenant;
  const { answer, notes } = conditionHolds(condition, signIn);
  const resources = resourcesFor(condition, signIn);
  const deciding =
    resources.find(({ app }) => selects(condition, signIn, app).answer === answer) ?? resources[0];
  const criteria = explainCriteria(condition, signIn, deciding?.app);
  const [included, excluded] = (['include', 'exclude'] as const).map((side) =>
    criteria.find((one) => one.side === side && one.answer === 'yes'),
  );
  // A device's evidence is a rule unfolded, which makes no summary.
  const cause = (one: CriterionAccount): Phrase =>
    (definition !== DEVICE && one.evidence[0]?.text) || one.label;
  const whyIncluded = (one: CriterionAccount): Phrase => {
    if (definition === DEVICE && condition.exclude.length > 0) return ['the exclude filter does not match'];
    if (one.kind === 'anything') return conditionPhrase(condition, 3);
    if (!deciding?.through || !deciding.app) return cause(one);
    const verb = deciding.through.link === 'asksFor' ? ' asks for ' : ' needs ';
    return [
      ...cause(one),
      ', because ',
      directory.app(deciding.through.app),
      verb,
      directory.app(deciding.app),
    ];
  };

  const grounds = groundsOf(notes);
  const account = (status: ConditionAccount['status'], summary: Phrase): ConditionAccount => ({
    name: definition.name,
    label: definition.label,
    answer,
    status,
    summary,
    criteria,
    ...grounds,
  });
  if (answer === 'yes' && included) return account('included', whyIncluded(included));
  if (answer !== 'no')
    return account('unknown', [grounds.reasons[0] ?? 'Microsoft does not document this case.']);
  const exemption = EXEMPT_RESOURCES.get(deciding?.app ?? '');
  if (exemption) return account('not included', [exemption]);
  if (excluded) return account('excluded', cause(excluded));
  return account('not included', ['it is for ', ...conditionPhrase({ ...condition, exclude: [] }, 3)]);
}

/** An input settles a criterion for every policy at once, so a fact is asked for only where none is missing. */
export function missingFromCondition({ answer, label, criteria }: ConditionAccount): Missing[] {
  if (answer !== 'unknown') return [];
  const isIncluded = criteria.some((one) => one.side === 'include' && one.answer === 'yes');
  return criteria
    .filter((one) => one.answer === 'unknown' && !(isIncluded && one.side === 'include'))
    .map(
      (one) =>
        one.missing ?? {
          fact: one.fact,
          question: `${label}: does "${plainText(one.label)}" cover this sign-in?`,
        },
    );
}
