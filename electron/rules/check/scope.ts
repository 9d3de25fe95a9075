import { type Diagnostic, diagnostic, type Fix, type Range, type Severity } from '../diagnostic';
import type { Platform } from '../dialects/platforms';
import type { Dialect, Entity, Form } from '../dialects/types';
import type { Lexeme } from '../syntax/tokens';

/** What the checker knows about the rule in hand, and the diagnostics found so far. */
export class Scope {
  readonly diagnostics: Diagnostic[] = [];
  /** The kind of object that the rule is about, set by its first property. */
  entity?: Entity;
  /** The rule names two kinds of object, so it has no meaning. */
  mixed = false;

  constructor(
    readonly text: string,
    readonly lexemes: readonly Lexeme[],
    readonly dialect: Dialect,
    readonly platform?: Platform,
  ) {}

  report(severity: Severity, code: string, at: Range, message: string, ...fixes: Fix[]): void {
    this.diagnostics.push(diagnostic(severity, code, at, message, ...fixes));
  }

  /** Reports a way of writing with the severity that the dialect gives it, if any. */
  reportForm(form: Form, code: string, at: Range, message: string, ...fixes: Fix[]): void {
    const severity = this.dialect.forms[form];
    if (severity) this.report(severity, code, at, message, ...fixes);
  }

  source({ start, end }: Range): string {
    return this.text.slice(start, end);
  }
}
