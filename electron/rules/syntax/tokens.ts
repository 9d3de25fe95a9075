import { CharStream, CommonTokenStream, type Token } from 'antlr4ng';
import { RuleLexer } from '../generated/RuleLexer';
import type { Word } from './tree';

export interface Lexeme extends Word {
  /** One of the constants on `RuleLexer`. */
  type: number;
}

export interface Lexed {
  text: string;
  stream: CommonTokenStream;
  all: Lexeme[];
  /** What the parser sees, without the end of input. */
  lexemes: Lexeme[];
  invisible: Lexeme[];
}

export function lexemeOf(text: string, token: Token): Lexeme {
  const end = Math.max(token.start, token.stop + 1);
  return { type: token.type, start: token.start, end, text: text.slice(token.start, end) };
}

const lexer = new RuleLexer(CharStream.fromString(''));
lexer.removeErrorListeners();

/** Without `escapes`, a backtick is an ordinary character. */
export function lex(text: string, escapes: boolean): Lexed {
  // The lexer counts code points and editors count UTF-16 units, so surrogates are masked one for one.
  const masked = text.replace(escapes ? /[\ud800-\udfff]/g : /[\ud800-\udfff`]/g, '#');
  lexer.inputStream = CharStream.fromString(masked);
  const stream = new CommonTokenStream(lexer);
  stream.fill();
  const all = stream
    .getTokens()
    .slice(0, -1)
    .map((token) => lexemeOf(text, token));
  return {
    text,
    stream,
    all,
    lexemes: all.filter((lexeme) => lexeme.type !== RuleLexer.INVISIBLE),
    invisible: all.filter((lexeme) => lexeme.type === RuleLexer.INVISIBLE),
  };
}

export type Role =
  'property' | 'operator' | 'connective' | 'quantifier' | 'string' | 'literal' | 'punctuation' | 'invalid';

const L = RuleLexer;
const FIXED_ROLES = new Map<number, Role>(
  Object.entries({
    property: [L.PATH, L.ITEM],
    operator: [L.DASHED, L.SYMBOL],
    connective: [L.AND, L.OR, L.NOT, L.DIRECT, L.REPORTS, L.FOR, L.PLUS, L.MINUS],
    quantifier: [L.ANY, L.ALL],
    string: [L.DOUBLE_QUOTED, L.SINGLE_QUOTED, L.CURLY_QUOTED, L.TICK_QUOTED, L.UNCLOSED],
    literal: [L.NUMERIC, L.NOW],
    punctuation: [L.LPAREN, L.RPAREN, L.LBRACKET, L.RBRACKET, L.COMMA],
    invalid: [L.STRAY],
  }).flatMap(([role, types]) => types.map((type) => [type, role as Role] as const)),
);

/** What the grammar wants next. */
export type Expectation = 'clause' | 'operator' | 'value' | 'listEnd' | 'period' | 'connective';

export interface Placed extends Lexeme {
  role: Role;
  next: Expectation;
}

/** Gives each token its role without parsing, so that it works on a half-typed rule. */
export function place(lexemes: readonly Lexeme[]): Placed[] {
  let next: Expectation = 'clause';
  let inList = false;
  return lexemes.map((lexeme) => {
    const role = roleOf(lexeme.type, next);
    if (lexeme.type === L.LBRACKET || lexeme.type === L.RBRACKET) inList = lexeme.type === L.LBRACKET;
    next = expectationAfter(lexeme.type, role, next, inList);
    return { type: lexeme.type, start: lexeme.start, end: lexeme.end, text: lexeme.text, role, next };
  });
}

function roleOf(type: number, expected: Expectation): Role {
  if (expected === 'operator' && (type === L.WORD || type === L.NOT)) return 'operator';
  return FIXED_ROLES.get(type) ?? (expected === 'clause' ? 'property' : 'literal');
}

function expectationAfter(type: number, role: Role, before: Expectation, inList: boolean): Expectation {
  if (role === 'property') return 'operator';
  if (role === 'operator' || type === L.LBRACKET || type === L.COMMA || type === L.FOR) return 'value';
  if (type === L.PLUS || type === L.MINUS) return 'period';
  if (type === L.LPAREN) return before === 'value' ? 'value' : 'clause';
  if (role === 'connective' || role === 'quantifier') return 'clause';
  return inList ? 'listEnd' : 'connective';
}
