import { messageOf } from '../errors';

export type Pattern =
  | { kind: 'regex'; regex: RegExp }
  /** .NET would refuse it too. */
  | { kind: 'invalid'; cause: string }
  /** Valid in .NET, but without an equal in JavaScript. */
  | { kind: 'unsupported'; feature: string };

const WORD = '\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}';
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const START = '(?<![^])';
const END = '(?![^])';
const END_OR_LAST_NEWLINE = `(?=\\n?${END})`;

const ESCAPES_ANYWHERE: Record<string, string> = { d: '\\p{Nd}', D: '\\P{Nd}', a: '\\x07', e: '\\x1b' };
const ESCAPES_OUTSIDE: Record<string, string> = {
  ...ESCAPES_ANYWHERE,
  A: START,
  G: START,
  z: END,
  Z: END_OR_LAST_NEWLINE,
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
  b: BOUNDARY,
  B: `(?!${BOUNDARY})`,
};
const ESCAPES_IN_CLASS: Record<string, string> = { ...ESCAPES_ANYWHERE, w: WORD };

const ESCAPE = String.raw`\\(?:[pP]\{[^}]*\}|k<\w+>|k'\w+'|[^])`;
const PIECES = new RegExp(
  [
    ESCAPE,
    String.raw`\[\^?\]?(?:\\[^]|[^\]\\])*\]`,
    String.raw`\(\?#[^)]*\)`,
    String.raw`\(\?[imnsx-]+[:)]`,
    String.raw`\(\?(?:'\w+'|<\w*-\w+>|[>(])`,
    String.raw`\{\d+(?:,\d*)?\}`,
    '[^]',
  ].join('|'),
  'gu',
);
const CLASS_PIECES = new RegExp(`${ESCAPE}|[^]`, 'gu');

class Unsupported extends Error {}

/** Compiles a .NET-style pattern to search as -match does: unanchored, ignoring case. */
export function compilePattern(source: string): Pattern {
  try {
    return { kind: 'regex', regex: new RegExp(translate(source), 'iu') };
  } catch (error) {
    if (error instanceof Unsupported) return { kind: 'unsupported', feature: error.message };
    return { kind: 'invalid', cause: messageOf(error).split(': ').at(-1)!.toLowerCase() };
  }
}

function translate(source: string): string {
  // The options in force in each open group.
  const scopes = [new Set<string>()];
  let result = '';
  let inComment = false;
  for (const piece of source.match(PIECES) ?? []) {
    const options = scopes.at(-1)!;
    if (options.has('x') && piece === '#') inComment = true;
    if (piece === '\n') inComment = false;
    if (inComment || piece.startsWith('(?#') || (options.has('x') && /^\s$/.test(piece))) continue;

    const switched = /^\(\?([imnsx-]+)([:)])$/.exec(piece);
    if (switched) {
      if (switched[2] === ')') scopes.pop();
      else result += '(?:';
      scopes.push(withOptions(options, switched[1]!));
      continue;
    }
    if (piece.startsWith('(')) scopes.push(options);
    if (piece === ')' && scopes.length > 1) scopes.pop();
    result += translatePiece(piece, options);
  }
  return result;
}

function withOptions(current: ReadonlySet<string>, change: string): Set<string> {
  const [on = '', off = ''] = change.split('-');
  if (off.includes('i')) throw new Unsupported('a case-sensitive part');
  return new Set([...current, ...on].filter((option) => !off.includes(option)));
}

function translatePiece(piece: string, options: ReadonlySet<string>): string {
  if (piece === '.') return options.has('s') ? '[^]' : '[^\\n]';
  if (piece === '^') return options.has('m') ? '(?<![^\\n])' : '^';
  if (piece === '$') return options.has('m') ? '(?![^\\n])' : END_OR_LAST_NEWLINE;
  if (piece === '{' || piece === '}' || piece === ']') return `\\${piece}`;
  if (piece.startsWith("(?'")) return `(?<${piece.slice(3, -1)}>`;
  if (piece.startsWith('(?')) throw new Unsupported('an atomic, conditional or balancing group');
  if (piece.length > 1 && piece.startsWith('\\')) return translateEscape(piece, ESCAPES_OUTSIDE);
  return piece.length > 1 && piece.startsWith('[') ? translateClass(piece) : piece;
}

function translateEscape(escape: string, known: Record<string, string>): string {
  const rest = escape.slice(1);
  if (/^[pP]\{Is/.test(rest)) throw new Unsupported('a Unicode block');
  if (rest.startsWith("k'")) return `\\k<${rest.slice(2, -1)}>`;
  if (/^\w/.test(rest)) return known[rest] ?? escape;
  return `\\u{${rest.codePointAt(0)!.toString(16)}}`;
}

function translateClass(piece: string): string {
  const opening = piece.startsWith('[^') ? '[^' : '[';
  const parts: string[] = piece.slice(opening.length, -1).match(CLASS_PIECES) ?? [];
  if (parts.length === 0) throw new SyntaxError('unterminated character class');
  const translated = parts.map((part, i) => {
    if (part === '[' && parts[i - 1] === '-' && i > 1) throw new Unsupported('character class subtraction');
    // After a class such as \w, .NET reads a hyphen as itself.
    if (part === '-' && /^\\[dswp]/i.test(parts[i - 1] ?? '')) return '\\-';
    if (part === ']') return '\\]';
    return part.startsWith('\\') ? translateEscape(part, ESCAPES_IN_CLASS) : part;
  });
  return `${opening}${translated.join('')}]`;
}
