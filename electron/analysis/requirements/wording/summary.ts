import { counted, listed } from '../../../words';
import type { ProofVerdict } from '../proof';
import type { Level } from '../requirement';

interface Judged {
  level?: Level;
  verdict: ProofVerdict;
  passed: boolean;
}

/** The answer in one sentence. Of the catalogue it is about the essential part, and a team's own count as that. */
export function summaryOf(all: readonly Judged[]): string {
  const essential = all.some(({ level }) => level)
    ? all.filter(({ level = 'essential' }) => level === 'essential')
    : [];
  const judged = essential.length > 0 ? essential : all;
  const subject = counted(judged.length, essential.length > 0 ? 'essential requirement' : 'requirement');
  const part = (test: (one: Judged) => boolean, singular: string, plural: string): string[] => {
    const { length } = judged.filter(test);
    return length > 0 ? [counted(length, singular, plural)] : [];
  };
  const parts = [
    ...part(({ verdict }) => verdict === 'fails', 'fails', 'fail'),
    ...part(
      ({ verdict, passed }) => verdict === 'excepted' && !passed,
      'has exceptions to review',
      'have exceptions to review',
    ),
    ...part(({ verdict }) => verdict === 'unknown', 'is unknown', 'are unknown'),
    ...part(({ verdict, passed }) => verdict !== 'unknown' && passed, 'holds', 'hold'),
  ];
  return `Of ${subject}, ${listed(parts)}.`;
}
