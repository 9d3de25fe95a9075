/** Wildcards and patterns given to an operator that takes its text as it stands. */
import { literalPattern } from '../../../words';
import { type Fix, replaceWith } from '../../diagnostic';
import type { Relation } from '../../operators';
import { compilePattern } from '../../pattern';
import { type ComparedText, type Mistake, relationOf, withRelation } from './compared-text';

/** After a digit, as in 12.*, the dot belongs to the version. */
const STAR = /(?<!\d)\.\*|\*/;
/** SQL's wildcard. After a digit it is a percentage. */
const PERCENT = /^%(?=[a-z@])|(?<=[a-z-])%$/i;

export function wildcard(compared: ComparedText): Mistake | undefined {
  const { text, node } = compared;
  const sign = text.includes('*') ? '*' : '%';
  if (!text.includes(sign)) return undefined;
  const pieces = text.split(sign === '*' ? STAR : PERCENT);
  if (pieces.length === 1 || isMarker(compared, pieces)) return undefined;
  return {
    code: 'wildcard',
    message: `${node.operator.text} has no wildcards, so it looks for the ${sign} itself.`,
    fixes: withoutWildcards(compared, pieces),
  };
}

/** Some names are marked with stars, as in -startsWith "*" or -contains "**DISABLED**". */
function isMarker(compared: ComparedText, pieces: readonly string[]): boolean {
  const onlyStars = pieces.every((piece) => piece.trim() === '');
  return compared.text.includes('**') || (onlyStars && relationOf(compared) !== 'equals');
}

function withoutWildcards(compared: ComparedText, pieces: readonly string[]): Fix[] {
  const { scope, node, property, literal } = compared;
  const relation = relationOf(compared);
  const texts = pieces.filter((piece) => piece !== '');
  const [text, another] = texts;
  if (text === undefined) {
    if (scope.dialect.forms.null || node.value !== literal || property.name === '_') return [];
    const anyValue = compared.operator === 'eq' || compared.operator === 'in' ? '-ne null' : '-eq null';
    return [replaceWith({ start: node.operator.start, end: literal.end }, anyValue)];
  }
  const fromStart = pieces[0] !== '' && (relation === 'equals' || relation === 'startsWith');
  const toEnd = pieces.at(-1) !== '' && (relation === 'equals' || relation === 'endsWith');
  if (another !== undefined) {
    const pattern = `${fromStart ? '^' : ''}${texts.map(literalPattern).join('.*')}${toEnd ? '$' : ''}`;
    return withRelation(compared, 'matches', pattern);
  }
  let meant: Relation = 'contains';
  if (fromStart) meant = 'startsWith';
  if (toEnd) meant = 'endsWith';
  return withRelation(compared, meant, text);
}

export function patternAsText(compared: ComparedText): Mistake | undefined {
  const { text, node } = compared;
  if (!/^\^[\w([\\.]|\[(0-9|a-z)\]|\\d[+{]/i.test(text) || compilePattern(text).kind === 'invalid')
    return undefined;
  const asPattern = withRelation(compared, 'matches', text);
  const prefix = /^\^([\w -]+)(\.\*)?$/.exec(text)?.[1];
  return {
    code: 'wildcard',
    message: `This looks like a regular expression, but ${node.operator.text} takes it as plain text.`,
    fixes: prefix ? withRelation(compared, 'startsWith', prefix) : asPattern,
  };
}
