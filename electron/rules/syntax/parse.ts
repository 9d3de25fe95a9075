import {
  BailErrorStrategy,
  ParseCancellationException,
  type Parser,
  PredictionMode,
  type RecognitionException,
  type Token,
} from 'antlr4ng';
import { type Diagnostic, diagnostic } from '../diagnostic';
import { RuleLexer } from '../generated/RuleLexer';
import { RuleParser } from '../generated/RuleParser';
import { type Builder, expressionBuilder } from './build-tree';
import { describeSyntaxError } from './syntax-errors';
import { lex, type Lexed, type Lexeme, lexemeOf } from './tokens';
import type { Expression } from './tree';

/** Far beyond what any service takes, and small enough for an instant answer. */
export const MAX_PARSED_LENGTH = 32_000;
export const MAX_DEPTH = 100;

const MOST_SHAPES = 2000;
const LONGEST_SHAPE = 80;

/** Parse trees by their token types, which are all that the parser looks at. A tenant's rules share few shapes. */
const shapes = new Map<string, Builder<Expression>>();

export interface Parsed {
  lexemes: Lexeme[];
  invisible: Lexeme[];
  /** Absent where the rule does not parse. */
  expression?: Expression;
  error?: Diagnostic;
}

/** Stops at the first error: a guess at what was meant could give a confident wrong answer. */
class StopAtFirstError extends BailErrorStrategy {
  offending?: Token;

  override recover(parser: Parser, error: RecognitionException): void {
    this.offending ??= error.offendingToken ?? parser.getCurrentToken();
    super.recover(parser, error);
  }
}

export function parse(text: string, escapes: boolean): Parsed {
  if (text.length > MAX_PARSED_LENGTH) {
    const message = `Rulebench reads rules of up to ${MAX_PARSED_LENGTH.toLocaleString('en-US')} characters.`;
    const error = diagnostic(
      'error',
      'unreadably-long',
      { start: MAX_PARSED_LENGTH, end: text.length },
      message,
    );
    return { lexemes: [], invisible: [], error };
  }
  const lexed = lex(text, escapes);
  const { lexemes, invisible } = lexed;
  const tooDeep = firstTooDeep(lexemes);
  if (tooDeep) {
    const message = `The rule is nested more than ${MAX_DEPTH} levels deep. Remove parentheses that group nothing.`;
    return { lexemes, invisible, error: diagnostic('error', 'too-deep', tooDeep, message) };
  }
  return { lexemes, invisible, ...runParser(lexed) };
}

function runParser({ text, stream, all, lexemes }: Lexed): Pick<Parsed, 'expression' | 'error'> {
  const shape = String.fromCharCode(...all.map(({ type }) => type));
  const known = shapes.get(shape);
  if (known) return { expression: known(all) };

  const parser = new RuleParser(stream);
  const strategy = new StopAtFirstError();
  parser.removeErrorListeners();
  parser.errorHandler = strategy;
  parser.interpreter.predictionMode = PredictionMode.SLL;
  try {
    const build = expressionBuilder(parser.ruleText().disjunction());
    if (all.length <= LONGEST_SHAPE && shapes.size < MOST_SHAPES) shapes.set(shape, build);
    return { expression: build(all) };
  } catch (error) {
    if (!(error instanceof ParseCancellationException)) throw error;
    const offending = lexemeOf(text, strategy.offending ?? parser.getCurrentToken());
    return { error: describeSyntaxError(text, lexemes, offending) };
  }
}

/** Parentheses and -not each cost the parser a level of recursion. */
function firstTooDeep(lexemes: readonly Lexeme[]): Lexeme | undefined {
  const open: number[] = [];
  let depth = 0;
  for (const lexeme of lexemes) {
    if (lexeme.type === RuleLexer.LPAREN) open.push(++depth);
    else if (lexeme.type === RuleLexer.NOT) depth++;
    else if (lexeme.type === RuleLexer.RPAREN) open.pop();
    else if (lexeme.type === RuleLexer.AND || lexeme.type === RuleLexer.OR) depth = open.at(-1) ?? 0;
    if (depth > MAX_DEPTH) return lexeme;
  }
  return undefined;
}
