/** Whether emergency access, enrolment and the other requirements survive a change. */
import type { PolicySet } from '../../access/policy/policy-set';
import { type Audited, auditOf } from '../requirements';
import { CATALOGUE } from '../requirements/catalogue';
import type { ProofVerdict } from '../requirements/proof';

export interface Survival {
  id: string;
  title: string;
  before: ProofVerdict;
  after: ProofVerdict;
  /** `failedBefore` is for one that there was nothing left to break of. */
  result: 'survives' | 'breaks' | 'unknown' | 'failedBefore';
  /** The sign-in that breaks it, why it is unknown, or what the proof assumes. */
  detail?: string;
}

const ASSUMED: Partial<Record<string, string>> = {
  W1: 'This assumes that they have the method that any prompt asks for, such as a passkey.',
  W3: 'That is proved for some platform and device, and not for each that rooms have.',
};

function resultOf(before: Audited, after: Audited): Survival['result'] {
  if (after.verdict === 'fails') return before.verdict === 'fails' ? 'failedBefore' : 'breaks';
  if (after.verdict === 'unknown') return 'unknown';
  const isNew = ({ id }: Audited['exceptions'][number]): boolean =>
    !before.exceptions.some((one) => one.id === id);
  return before.verdict !== 'fails' && after.exceptions.some((one) => !one.intended && isNew(one))
    ? 'breaks'
    : 'survives';
}

/**
 * One more enforced policy can only stop sign-ins, so it can break only what must work. A change to one that is
 * on can break the rest too; those are listed only where it does, or may.
 */
export function survivalOf(
  before: PolicySet,
  after: PolicySet,
  onlyAdds: boolean,
  marks: readonly string[],
): Survival[] {
  const requirements = CATALOGUE.filter(({ result }) => result === 'works' || !onlyAdds);
  const [was, is] = [before, after].map(
    (set) => auditOf(set, requirements, marks, undefined, 1).requirements,
  ) as [Audited[], Audited[]];
  return is.flatMap((now, i) => {
    const then = was[i]!;
    const result = resultOf(then, now);
    const isNews =
      result === 'breaks' || (result === 'unknown' && ['holds', 'excepted'].includes(then.verdict));
    if (!isNews && requirements[i]?.result !== 'works') return [];
    const excepted =
      now.exceptions.length > 0
        ? `It now has an exception: ${now.exceptions.map(({ ref }) => ref.name).join(', ')}.`
        : undefined;
    const assumed = result === 'survives' ? (ASSUMED[now.id] ?? []) : [];
    const detail =
      now.counterexamples[0]?.summary ??
      excepted ??
      [...now.notes, ...now.undecided, assumed].flat().join(' ');
    return {
      id: now.id,
      title: now.title,
      before: then.verdict,
      after: now.verdict,
      result,
      detail: detail || undefined,
    };
  });
}
