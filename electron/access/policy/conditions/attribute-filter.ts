/** Filters on the custom security attributes of an app, a workload or an agent. */
import { foreignOperator, operatorNamed, OPERATORS } from '../../../rules/operators';
import { valueOf } from '../../../rules/syntax/literals';
import { parse } from '../../../rules/syntax/parse';
import { type Comparison, type Expression, unwrapped } from '../../../rules/syntax/tree';
import { assuming, definite, every, not, some, unknown, type Verdict } from '../../../rules/verdict';
import { fold, isList } from '../../../table/cell';
import { type AttributeFilter, filterMode } from '../../../tenant/policy';
import type { Tenant } from '../../../tenant/tenant';
import type { Criterion, Selection } from './condition';

export interface AttributeFilterCriterion extends Criterion {
  kind: 'attributeFilter';
  on: 'app' | 'service principal' | 'agent' | 'agent user';
  rule: string;
  /** It includes, and so does a list beside it. */
  addsToList: boolean;
}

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
  { rule, addsToList, lost }: AttributeFilterCriterion,
  servicePrincipalRow: number | undefined,
  { snapshot }: Tenant,
): Verdict {
  const column = snapshot.servicePrincipals.listColumn('customSecurityAttributes');
  const attributes = servicePrincipalRow === undefined ? undefined : column?.get(servicePrincipalRow);
  if (lost) return UNREADABLE;
  if (!column?.items.length || !isList(attributes)) return NOT_EXPORTED;
  const { expression } = parse(rule, true);
  if (!expression) return UNREADABLE;
  const verdict = evaluate(expression, (name) =>
    attributes.flatMap((item) =>
      typeof item !== 'string' && fold(item['name'] ?? '') === name ? fold(item['value'] ?? '') : [],
    ),
  );
  return addsToList && verdict.answer === 'yes' ? assuming(verdict, 'attribute-filter-adds') : verdict;
}

/** Adds a filter to the side that its mode names or, without a mode, to both. */
export function withAttributeFilter<C extends Criterion>(
  { include, exclude }: Selection<C>,
  filter: AttributeFilter | undefined,
  on: AttributeFilterCriterion['on'],
): Selection<C | AttributeFilterCriterion> {
  if (!filter) return { include, exclude };
  const { rule = '' } = filter;
  const mode = filterMode(filter);
  const criterion: AttributeFilterCriterion = {
    kind: 'attributeFilter',
    on,
    rule,
    addsToList: mode === 'include' && include.length > 0,
    lost: !mode || !rule,
    fact: `${on}-filter:${rule}`,
    label: [`${on}s matching ${rule || 'a filter'}`],
  };
  return {
    include: mode === 'exclude' ? include : [...include, criterion],
    exclude: mode === 'include' ? exclude : [...exclude, criterion],
  };
}
