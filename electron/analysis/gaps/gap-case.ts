import type { Fix } from '../requirements/fixes';
import type { Exclusion } from '../requirements/intended';
import type { Made, Statement } from '../requirements/statements';
import { fixOf } from './closing';
import { type Context, isForSync } from './context';
import type { Question } from './questions';
import { type GapSeverity, onlyWidens, severityOf } from './severity';

/** One statement about a gap, with how much it matters and what would close it. */
export interface GapCase extends Statement {
  kind: Question;
  severity: GapSeverity;
  /** The sentence, without who it is about. */
  claim: string;
  /** The exclusions that open it. An admin can mark one as intended. */
  traits: (Exclusion & { isInsideIntended?: true })[];
  /** It adds only a detail to the case before it, and is shown under that. */
  isVariant: boolean;
  /** Its exclusion only adds circumstances to something that is open anyway. */
  onlyWidens: boolean;
  /** Its exclusion looks like that of emergency or directory sync accounts, which should stay. */
  isNeeded: boolean;
  /** Absent for a variant. */
  fix?: Fix;
}

export function caseOf(context: Context, made: Made, isVariant: boolean): GapCase {
  const { intended } = context.bench;
  return {
    kind: context.question,
    severity: severityOf(context, made),
    claim: made.words.claim,
    ...made.statement,
    traits: context.exclusions.map((trait) => ({
      ...intended.describe(trait),
      isInsideIntended: intended.isInsideMarked(trait) || undefined,
    })),
    isVariant,
    onlyWidens: onlyWidens(context, made),
    isNeeded: context.exclusions.some((one) => isForSync(one) || intended.toSpare.includes(one)),
    fix: isVariant ? undefined : fixOf(context, made),
  };
}
