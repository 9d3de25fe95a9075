/** -and binds before -or, which is often not what a rule without parentheses was meant to say. */
import { type Fix, surround } from '../../diagnostic';
import { type Expression, type Junction, testsOf } from '../../syntax/tree';
import type { Scope } from '../scope';

function clausesOf(alternative: Expression): Expression[] {
  return alternative.kind === 'and' ? alternative.operands : [alternative];
}

function propertiesOf(expression: Expression): string {
  const names = testsOf(expression).map((test) =>
    'property' in test ? test.property.text.toLowerCase() : '',
  );
  return [...new Set(names)].sort().join();
}

/** An -or between two tests of one property reads as a choice of values, yet only one of them has the other clauses. */
function splitsAChoice(left: Expression, right: Expression): boolean {
  return (
    (left.kind === 'and' || right.kind === 'and') &&
    propertiesOf(clausesOf(left).at(-1)!) === propertiesOf(clausesOf(right)[0]!) &&
    propertiesOf(left) !== propertiesOf(right)
  );
}

export function checkPrecedence(scope: Scope, node: Junction): void {
  const { operands } = node;
  if (node.kind !== 'or' || !operands.some(({ kind }) => kind === 'and')) return;
  const chains = operands.filter(({ kind }) => kind === 'and');
  const split = operands.findIndex((right, i) => i > 0 && splitsAChoice(operands[i - 1]!, right));
  const isSplit = split !== -1;
  if (!isSplit && chains.length === operands.length) return;

  const title = 'Keep the meaning, and add parentheses';
  const asItIs: Fix = { title, edits: chains.flatMap((chain) => surround(chain, '(', ')', title).edits) };
  const choice = { start: clausesOf(operands[0]!).at(-1)!.start, end: clausesOf(operands.at(-1)!)[0]!.end };
  const isOneChoice = operands.slice(1, -1).every(({ kind }) => kind !== 'and');
  const orFirst = isOneChoice ? [surround(choice, '(', ')', 'Put parentheses around the -or')] : [];

  const lone = operands.find(({ kind }) => kind !== 'and');
  const effect = lone
    ? `${scope.source(lone).replace(/\s+/g, ' ')} is enough on its own`
    : 'each side of the -or is enough on its own';
  const before = operands[isSplit ? split - 1 : 0]!;
  const keyword = scope.lexemes.find(({ start }) => start >= before.end) ?? node;
  const fixes = isSplit ? [...orFirst, asItIs] : [asItIs, ...orFirst];
  scope.report(
    isSplit ? 'warning' : 'info',
    'and-before-or',
    keyword,
    `-and binds before -or, so ${effect}.`,
    ...fixes,
  );
}
