/** Why the export cannot tell whether a sign-in has a result. */
import { allControls } from '../../access/policy/controls';
import { demandOf } from '../../access/policy/demands';
import { appliesTo } from '../../access/policy/policy';
import { SignIn } from '../../access/sign-in/sign-in';
import { ASSUMPTIONS, isAssumption } from '../../rules/assumptions';
import { sentenceOf } from '../../rules/verdict';
import { listed } from '../../words';
import type { Person } from '../space/people';
import type { Point } from '../space/sign-ins';
import type { Guarantee } from './prover';

export const NOT_ALL_TRIED = 'The policies tell apart more kinds of device, or more places, than are tried.';

export function isUntried({ prover: { space } }: Guarantee, point: Point): boolean {
  return space.inputs.some(({ position, values }) => values[point[position] ?? 0]?.isUntried);
}

export function reasonsAt(guarantee: Guarantee, person: Person, point: Point): string[] {
  if (isUntried(guarantee, point)) return [NOT_ALL_TRIED];
  const { prover, result, giving } = guarantee;
  const signIn = new SignIn(prover.set.tenant, prover.scenarioAt(point, person));
  const inDoubt = giving.filter(({ policy, signIns }) =>
    signIns.and(prover.people.reach(policy, person)).possibly.has(point),
  );
  const notes = inDoubt.flatMap(({ policy }) => {
    const applies = appliesTo(policy, signIn);
    if (applies.answer === 'unknown') return applies.notes;
    const unread = allControls(policy.grant).filter((control) => result.isNeededBy?.(control) === 'unknown');
    if (unread.length > 0)
      return unread.map(
        ({ label }) =>
          `The export does not have the methods of ${label}. Export the authentication strengths.`,
      );
    const { notes: ofDemand } = demandOf(policy.grant, signIn);
    return policy.policy.lost.length > 0
      ? [...ofDemand, `The export has lost parts of "${policy.ref.name}".`]
      : ofDemand;
  });
  const reasons = notes.filter((note) => !isAssumption(note) || ASSUMPTIONS[note].open).map(sentenceOf);
  const mayApply = inDoubt.flatMap(({ policy }) =>
    appliesTo(policy, signIn).answer === 'unknown' ? `"${policy.ref.name}"` : [],
  );
  return [
    ...(mayApply.length > 0 ? [`It is not known whether ${listed(mayApply, 'or', 3)} applies.`] : []),
    ...(reasons.length > 0
      ? new Set(reasons)
      : ['The export does not say enough about this person or place.']),
  ];
}
