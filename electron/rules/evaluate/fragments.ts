import { EDGE } from '../../table/trigrams';
import type { Test } from '../condition';

const TOKENS = /\\[pPu]\{[^}]*\}|\\[^]|\[(?:\\[^]|[^\]\\])*\]|\{[\d,]+\}|[^]/gu;
/** Escapes that run on into the next characters, which are then not literal. */
const LONG_ESCAPE = /^\\[ckux\d]$/;

/** The ASCII character that a token of a pattern stands for, if it stands for just one. */
function literalOf(token: string): string | undefined {
  const escaped = /^\\u\{([2-7][0-9a-f])\}$/.exec(token)?.[1];
  if (escaped) return String.fromCharCode(parseInt(escaped, 16));
  return /^[\w @#%&'",:;<=>!~-]$/.test(token) ? token : undefined;
}

/** The runs of plain characters outside all groups, which every match holds. */
function literalsOf({ source }: RegExp): string[] {
  const runs = [''];
  let depth = 0;
  for (const token of source.match(TOKENS) ?? []) {
    if (LONG_ESCAPE.test(token) || (token === '|' && depth === 0)) return [];
    if (token === '(') depth++;
    if (token === ')') depth--;
    const literal = depth === 0 ? literalOf(token) : undefined;
    const run = runs.pop()!;
    if (literal) runs.push(run + literal.toLowerCase());
    else runs.push(/^[*?{]/.test(token) ? run.slice(0, -1) : run, '');
  }
  return runs;
}

/** Pieces of text that a folded value must hold to pass a test. */
export function fragmentsOf(test: Test): string[] {
  switch (test.kind) {
    case 'startsWith':
      return [EDGE + test.text];
    case 'endsWith':
      return [test.text + EDGE];
    case 'contains':
      return [test.text];
    case 'pattern':
      return literalsOf(test.regex);
    default:
      return [];
  }
}
