/** The parts of a .NET pattern that match one character: literals, escapes and classes. */
import { type Cursor, InvalidPattern } from './cursor';
import { BLOCKS, CATEGORIES } from './unicode-names';

export const WORD = '\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}';
const WORD_CHARACTER = new RegExp(`[${WORD}]`, 'u');

/** As each is written between JavaScript's square brackets. \W has no such spelling. */
const SHORTHANDS: Record<string, string> = { d: '\\p{Nd}', D: '\\P{Nd}', s: '\\s', S: '\\S', w: WORD };
const NOT_WORD = '\\W';

const CONTROLS: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** JavaScript for just this character, inside or outside square brackets. */
export function literal(character: string): string {
  return /[\w @]/.test(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** Reads what follows a backslash as one character. */
export function readEscapedCharacter(cursor: Cursor): string {
  if (cursor.atEnd) throw new InvalidPattern('it ends with a backslash');
  const octal = cursor.take(/[0-7]{1,3}/y);
  if (octal) return String.fromCharCode(parseInt(octal[0], 8) & 0xff);
  const hexadecimal = cursor.take(/x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}/y);
  if (hexadecimal) {
    if (/^ud[89a-f]/i.test(hexadecimal[0])) cursor.cannotRun('half of a surrogate pair');
    return String.fromCharCode(parseInt(hexadecimal[0].slice(1), 16));
  }
  const control = cursor.take(/c[@-_a-z]/y);
  if (control) return String.fromCharCode(control[0].charCodeAt(1) % 32);

  const character = cursor.takeCharacter();
  const named = CONTROLS[character];
  if (named) return named;
  if (WORD_CHARACTER.test(character))
    throw new InvalidPattern(`\\${character} is not an escape that .NET knows`);
  return character;
}

/** Reads \d, \p{L} and the like, if one comes next. */
function readShorthand(cursor: Cursor): string | undefined {
  const letter = cursor.take(/\\([dDsSwWpP])/y)?.[1];
  if (!letter) return undefined;
  if (letter !== 'p' && letter !== 'P') return SHORTHANDS[letter] ?? NOT_WORD;

  const name = cursor.take(/\{([^}]*)\}/y)?.[1];
  if (name === undefined) throw new InvalidPattern(`\\${letter} needs a name in braces`);
  // Where case is ignored, each kind of cased letter stands for all three.
  if (CATEGORIES.has(name)) return `\\${letter}{${/^L[ult]$/.test(name) ? 'LC' : name}}`;
  if (!name.startsWith('Is') || !BLOCKS.has(name.slice(2)))
    throw new InvalidPattern(`.NET has no Unicode category or block called ${name}`);
  cursor.cannotRun('a Unicode block');
  return '';
}

function classOf(members: readonly string[], negated: boolean): string {
  const plain = members.filter((member) => member !== NOT_WORD).join('');
  if (!members.includes(NOT_WORD)) return `[${negated ? '^' : ''}${plain}]`;
  if (members.length === 1) return `[${negated ? '' : '^'}${WORD}]`;
  return negated ? `(?:(?![${plain}])[${WORD}])` : `(?:(?=[${WORD}])[${plain}]|[^${WORD}])`;
}

/** Reads a shorthand or a class in square brackets, if one comes next. */
export function readClass(cursor: Cursor): string | undefined {
  if (cursor.skip('[')) return readBrackets(cursor);
  const shorthand = readShorthand(cursor);
  return shorthand === undefined ? undefined : classOf([shorthand], false);
}

function readBrackets(cursor: Cursor): string {
  const negated = cursor.skip('^');
  const members: string[] = [];
  // A closing bracket that comes first is an ordinary character.
  while (members.length === 0 || !cursor.skip(']')) {
    if (cursor.atEnd) throw new InvalidPattern('a [ is never closed');
    if (members.length > 0 && cursor.skip('-[')) readSubtraction(cursor);
    else members.push(readShorthand(cursor) ?? readRange(cursor));
  }
  return classOf(members, negated);
}

function readSubtraction(cursor: Cursor): void {
  cursor.cannotRun('character class subtraction');
  readBrackets(cursor);
  if (!cursor.sees(']')) throw new InvalidPattern('a subtraction must come last in its class');
}

/** One character, or two with a hyphen between them. */
function readRange(cursor: Cursor): string {
  if (cursor.skip('\\-')) return literal('-');
  // Versions of .NET differ on [[:alpha:]], and none reads it as POSIX does.
  const isPosix = cursor.take(/\[:\w*:\]/y) !== null;
  if (isPosix) cursor.cannotRun('a POSIX class');
  const first = isPosix ? '[' : readMember(cursor);
  if (!cursor.take(/-(?=[^[\]])/y)) return literal(first);

  if (cursor.peek(/\\[dDsSwWpP]/y)) throw new InvalidPattern('a range cannot end in a class such as \\w');
  // They differ on this too.
  if (cursor.skip('\\-')) {
    cursor.cannotRun('a range that ends in \\-');
    return literal(first);
  }
  const last = readMember(cursor);
  if (first.codePointAt(0)! > last.codePointAt(0)!)
    throw new InvalidPattern(`the range ${first}-${last} runs backwards`);
  return `${literal(first)}-${literal(last)}`;
}

function readMember(cursor: Cursor): string {
  return cursor.skip('\\') ? readEscapedCharacter(cursor) : cursor.takeCharacter();
}
