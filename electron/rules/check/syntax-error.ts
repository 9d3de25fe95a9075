import type { Diagnostic, Fix } from '../diagnostic';
import { lookUp, splitPath } from '../dialects';
import type { Property } from '../dialects/types';
import { RuleLexer as L } from '../generated/RuleLexer';
import { checkQuantifier } from './collections';
import { resolveProperty } from './properties';
import type { Scope } from './scope';
import { NOT_A_VERSION } from './typed-literals';

/** Reports where the parser stopped, or the likelier fault that the dialect's properties show. */
export function reportSyntaxError(scope: Scope, error: Diagnostic): void {
  if (error.code === 'property-inside-quantifier') reportInsideQuantifier(scope, error);
  else if (error.code === 'unquoted-text' && followsVersion(scope, error))
    scope.report('error', 'invalid-value', error, NOT_A_VERSION);
  else scope.diagnostics.push(error);
}

function followsVersion({ lexemes, dialect }: Scope, value: Diagnostic): boolean {
  const path = lexemes.findLast(({ type, start }) => type === L.PATH && start < value.start);
  return path !== undefined && lookUp(dialect, path.text)?.property.type === 'version';
}

/** The grammar knows only the items of real collections, so the fault may be a property that is none. */
function reportInsideQuantifier(scope: Scope, error: Diagnostic): void {
  const { lexemes } = scope;
  const index = lexemes.findLastIndex(
    ({ type, start }) => (type === L.ANY || type === L.ALL) && start < error.start,
  );
  const [path, keyword] = [lexemes[index - 1], lexemes[index]];
  if (!path || !keyword) {
    scope.diagnostics.push(error);
    return;
  }
  const property = resolveProperty(scope, path);
  checkQuantifier(scope, keyword, property);
  if (property?.items && !scope.dialect.forms.quantifier)
    scope.diagnostics.push({ ...error, fixes: namingTheItem(scope, error, property, path.text) });
}

/** Admins write the collection, or a bare field, where the item belongs. */
function namingTheItem(scope: Scope, at: Diagnostic, { items = [] }: Property, path: string): Fix[] {
  const itemFor = (written: string): string | undefined => {
    const isCollection = written.toLowerCase() === path.toLowerCase();
    const field = written.split('.').at(-1)!.toLowerCase();
    return items.find(({ name }) =>
      name === '_' ? isCollection : splitPath(name).name.toLowerCase() === field,
    )?.name;
  };
  const edits = [];
  let depth = 0;
  for (const { type, start, end, text } of scope.lexemes.filter((lexeme) => lexeme.start >= at.start)) {
    if (type === L.LPAREN) depth++;
    if (type === L.RPAREN && --depth < 0) break;
    const item = type === L.PATH || type === L.WORD ? itemFor(text) : undefined;
    if (item) edits.push({ start, end, text: item });
  }
  return edits[0]?.start === at.start ? [{ title: `Change to ${edits[0].text}`, edits }] : [];
}
