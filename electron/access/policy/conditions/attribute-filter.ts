/** Filters on the custom security attributes of an app, a workload or an agent. */
import { foreignOperator, operatorNamed, OPERATORS } from '../../../rules/operators';
import { valueOf } from '../../../rules/syntax/literals';
import { parse } from '../../../rules/syntax/parse';
import { type Comparison, type Expression, unwrapped } from '../../../rules/syntax/tree';
import { assuming, definite, every, not, some, unknown, type Verdict } from '../../../rules/verdict';
import { fold, isList } from '../../../table/cell';
import { type AttributeFilter, filterMode } from '../../../tenant/policy';
import type { SignIn } from '../../sign-in/sign-in';
import { type Criterion, type Selection } from './condition';

const PREFIX = 'customsecurityattribute.';
const UNREADABLE = unknown('Rulebench cannot read this filter on custom security attributes.');
const NOT_EXPORTED = unknown(
  'The export has no custom security attributes for it. Reading them needs the Attribute Assignment Reader role.',
);

type Values = (attribute: string) => string[];

function compare({ property, operator, value }: Comparison, valuesOf: Values): Verdict {
  const name = operatorNamed(operator.text) ?? foreignOperator(operator.text);
  if (!name || !fold(property.text).startsWith(PREFIX) || value.kind === 'moment') return UNREADABLE;
  const { relation, negative } = OPERATORS[name];
  const held = valuesOf(fold(property.text).slice(PREFIX.length));
  const wanted = (value.kind === 'list' ? value.items : [value]).map((literal) =>
    fold(valueOf(literal, true)),
  );
  const any = (test: (have: string, want: string) => boolean): boolean =>
    held.some((have) => wanted.some((want) => test(have, want)));

  let positive: Verdict;
  if (relation === 'startsWith' || relation === 'endsWith')
    positive = definite(any((have, want) => have[relation](want)));
  else if (relation === 'equals' || relation === 'contains')
    positive = definite(any((have, want) => have === want));
  else return UNREADABLE;
  if (
    relation === 'contains' &&
    positive.answer === 'no' &&
    held.length === 1 &&
    any((have, want) => have.includes(want))
  ) {
    return unknown(
      '-contains finds a part of a text but only whole items of a list, and the export does not say which this attribute is.',
    );
  }
  return negative ? not(positive) : positive;
}

function evaluate(expression: Expression, valuesOf: Values): Verdict {
  const node = unwrapped(expression);
  if (node.kind === 'comparison') return compare(node, valuesOf);
  if (node.kind === 'not') return not(evaluate(node.operand, valuesOf));
  if (!('operands' in node)) return UNREADABLE;
  return (node.kind === 'and' ? every : some)(node.operands.map((operand) => evaluate(operand, valuesOf)));
}

/** Graph gives null to a reader without permission, so an empty list counts only if some other object has attributes. */
export function attributesMatch(
  rule: string,
  signIn: SignIn,
  servicePrincipalRow: number | undefined,
): Verdict {
  const { expression } = parse(rule, true);
  if (!expression) return UNREADABLE;
  const column = signIn.tenant.snapshot.servicePrincipals.listColumn('customSecurityAttributes');
  const attributes = servicePrincipalRow === undefined ? undefined : column?.get(servicePrincipalRow);
  if (!isList(attributes) || column!.items.length === 0) return NOT_EXPORTED;
  return evaluate(expression, (name) =>
    attributes.flatMap((item) =>
      typeof item !== 'string' && fold(item['name'] ?? '') === name ? fold(item['value'] ?? '') : [],
    ),
  );
}

/** Adds a filter to the side of a selection that its mode names. */
export function addAttributeFilter(
  selection: Selection,
  filter: AttributeFilter | undefined,
  subject: string,
  test: (rule: string, signIn: SignIn, audience?: string) => Verdict,
): void {
  if (!filter?.rule) return;
  const { rule } = filter;
  const mode = filterMode(filter);
  const besideList = mode === 'include' && selection.include.length > 0;
  const criterion: Criterion = {
    id: `${subject}-filter:${rule}`,
    label: [`${subject}s matching ${rule}`],
    test: (signIn, audience) => {
      if (!mode) return UNREADABLE;
      const verdict = test(rule, signIn, audience);
      return besideList && verdict.answer === 'yes' ? assuming(verdict, 'attribute-filter-adds') : verdict;
    },
  };
  if (mode !== 'exclude') selection.include.push(criterion);
  if (mode !== 'include') selection.exclude.push(criterion);
}
