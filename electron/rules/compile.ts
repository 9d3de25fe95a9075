import { Binder } from './check/bind';
import { Scope } from './check/scope';
import { checkSpelling } from './check/spelling';
import { reportSyntaxError } from './check/syntax-error';
import { type Clause, undecidable } from './condition';
import type { Diagnostic } from './diagnostic';
import { DIALECTS, entityNamed, splitPath } from './dialects';
import { type Platform, platformNamed } from './dialects/platforms';
import type { Dialect, DialectId, Entity } from './dialects/types';
import { parse } from './syntax/parse';
import type { Lexeme } from './syntax/tokens';
import type { Expression } from './syntax/tree';

export interface CompileOptions {
  /** Graph's name of an Intune filter's platform. */
  platform?: string;
  /** Lets a device filter see extension attributes on every device, as the directory stores them. */
  asStored?: boolean;
}

export interface Rule {
  text: string;
  dialect: Dialect;
  entity: Entity;
  /** The platform that an Intune filter is made for. */
  platform?: Platform;
  /** False where the service would refuse the rule. */
  valid: boolean;
  diagnostics: Diagnostic[];
  lexemes: Lexeme[];
  /** Absent where the rule does not parse. */
  expression?: Expression;
  /** Always there: what has no clear meaning evaluates to unknown. */
  root: Clause;
}

export function compileRule(dialectId: DialectId, text: string, options: CompileOptions = {}): Rule {
  const dialect = DIALECTS[dialectId];
  const parsed = parse(text, dialect.escapes);
  const { lexemes, expression } = parsed;
  const platform = dialectId === 'intune' ? platformNamed(options.platform) : undefined;
  const scope = new Scope(text, lexemes, dialect, platform);
  if (parsed.error) reportSyntaxError(scope, parsed.error);
  const error = scope.diagnostics.find(({ severity }) => severity === 'error');
  checkSpelling(scope, parsed);

  const meaningless = (reason: string): Clause => ({
    kind: 'test',
    start: 0,
    end: text.length,
    condition: undecidable(reason),
    children: [],
    reads: [],
  });
  let root = expression
    ? new Binder(scope, options.asStored ?? false).bindRule(expression)
    : meaningless(`The rule does not parse. ${error?.message}`);
  if (scope.mixed) root = meaningless('The rule mixes two kinds of object, so it has no meaning.');

  return {
    text,
    dialect,
    entity: scope.entity ?? guessEntity(dialect, lexemes),
    platform: scope.platform,
    valid: scope.diagnostics.every(({ severity }) => severity !== 'error'),
    diagnostics: scope.diagnostics.sort((a, b) => a.start - b.start),
    lexemes,
    expression,
    root,
  };
}

function guessEntity(dialect: Dialect, lexemes: readonly Lexeme[]): Entity {
  const named = lexemes.map(({ text }) => entityNamed(dialect, splitPath(text).prefix));
  return named.find((entity) => entity !== undefined) ?? dialect.entities[0]!;
}
