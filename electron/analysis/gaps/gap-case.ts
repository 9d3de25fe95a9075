import { joinPhrases } from '../../access/explain/describe-policy';
import type { Phrase, Ref } from '../../tenant/directory';
import type { Fix } from '../requirements/fixes';
import type { Exclusion } from '../requirements/intended';
import { type Made, type Statement } from '../requirements/statements';
import { whoPhrase } from '../requirements/wording/who';
import type { Person } from '../space/people';
import { fixOf } from './closing';
import { type Context, isForSync, withoutExclusions } from './context';
import { claimFor, type Question } from './questions';
import { type GapSeverity, onlyWidens, severityOf } from './severity';

/** One statement about a gap, with how much it matters and what would close it. */
export interface GapCase extends Statement {
  kind: Question;
  severity: GapSeverity;
  /** Whom it is about, were it not for the exclusions: "People with the role Global Administrator". */
  whoOtherwise: Phrase;
  /** The sentence, without who it is about. */
  claim: string;
  /** The exclusions that open it. An admin can mark one as intended. */
  traits: (Exclusion & { isInsideIntended?: true })[];
  /** The policies that would close it, and exclude these people by name. */
  excludedFrom: Ref[];
  /** The export shows that it is about nobody just now. */
  isOfNobody: boolean;
  /** It adds only a detail to the case before it, and is shown under that. */
  isVariant: boolean;
  /** Its exclusion only adds circumstances to something that is open anyway. */
  onlyWidens: boolean;
  /** Its exclusion looks like that of emergency or directory sync accounts, which should stay. */
  isNeeded: boolean;
  /** Absent for a variant. */
  fix?: Fix;
}

/** One for each server, and one for its stand-by. */
const MOST_SYNC_ACCOUNTS = 2;

/** The first thing to say of an exclusion, where it is so. */
function administratorsAmong(
  { about, claim, bench, exclusions }: Context,
  { statement, part, forOthers }: Made,
): Phrase {
  if (
    about !== 'exclusion' ||
    claim.scope.roles ||
    statement.users === 0 ||
    exclusions.some((one) => bench.intended.toSpare.includes(one))
  )
    return [];
  const roles = claimFor(bench.prover, 'password', 'admins').persons.flat();
  const persons = roles.map(({ traits }) => ({ traits: [...traits, ...exclusions] }));
  const { examples } = bench.exported.count(persons, part.region[0] ?? [], forOthers);
  const names = joinPhrases(
    examples.map((ref) => [ref]),
    'and',
    3,
  );
  return examples.length > 0
    ? [' ', ...names, examples.length > 1 ? ' are administrators.' : ' is an administrator.']
    : [];
}

function whoOtherwise(
  { bench }: Context,
  {
    part: {
      persons: [first, ...others],
    },
    words,
  }: Made,
): Phrase {
  const plain = (person: Person): Person => withoutExclusions(person, bench);
  return whoPhrase([plain(first), ...others.map(plain)], words.kinds);
}

export function caseOf(context: Context, made: Made, isVariant: boolean): GapCase {
  const { intended } = context.bench;
  return {
    kind: context.question,
    severity: severityOf(context, made),
    whoOtherwise: whoOtherwise(context, made),
    claim: made.words.claim,
    ...made.statement,
    cause: [...made.statement.cause, ...(isVariant ? [] : administratorsAmong(context, made))],
    traits: context.exclusions.map((trait) => ({
      ...intended.describe(trait),
      isInsideIntended: intended.isInsideMarked(trait) || undefined,
    })),
    excludedFrom: made.misses.flatMap(({ policy, excludesByName, unmet }) =>
      excludesByName && unmet.length === 1 ? policy.ref : [],
    ),
    isOfNobody: made.statement.isWholeCount && made.statement.users === 0 && made.words.unless.length === 0,
    isVariant,
    onlyWidens: onlyWidens(context, made),
    isNeeded: context.exclusions.some(
      (one) =>
        (isForSync(one, context.bench) && made.statement.users <= MOST_SYNC_ACCOUNTS) ||
        intended.toSpare.includes(one),
    ),
    fix: isVariant ? undefined : fixOf(context, made),
  };
}
