import { compileRule, type Rule } from '../../../rules/compile';
import { type Compare, leavesOf } from '../../../rules/condition';
import { columnEvaluatorFor } from '../../../rules/evaluate/columns';
import { spellingIn } from '../../../rules/solve/candidates';
import { NO } from '../../../rules/verdict';
import { isComplete } from '../../../tenant/completeness';
import type { Tenant } from '../../../tenant/tenant';
import { listed } from '../../../words';
import { eachValidRule } from '../each';
import { COMPARE_FIRST } from '../finding';
import type { FindingKind } from '../kind';
import { issueFrom, wrongValuesIn } from './diagnostics';
import { nounOf } from './stored-rules';

const FEWEST_OBJECTS = 20;

/** Values that are tested for and that no object has. A fixed word of Microsoft's is no misspelling. */
function absentValues(written: Rule, tenant: Tenant): string[] {
  const { target } = written.entity;
  const population = tenant.population(target);
  if (target === 'apps' || !isComplete(tenant.snapshot, target) || population.table.size < FEWEST_OBJECTS)
    return [];
  const rule = written.dialect.id === 'ca' ? compileRule('ca', written.text, { asStored: true }) : written;
  const evaluator = columnEvaluatorFor(rule, population, tenant.now);
  const spell = spellingIn([rule.text]);
  const absent = leavesOf(rule.root.condition).flatMap((leaf) => {
    const isFreeText = leaf.property.type === 'text' && !leaf.property.values;
    if (leaf.kind !== 'compare' || leaf.test.kind !== 'oneOf' || !isFreeText) return [];
    return [...leaf.test.texts].flatMap((text) => {
      const hasValue: Compare = { ...leaf, test: { kind: 'oneOf', texts: new Set([text]) }, onNull: NO };
      const { yes, unknown } = evaluator.evaluate(hasValue);
      return text && yes.isEmpty() && unknown.isEmpty() ? `${leaf.property.name} "${spell(text)}"` : [];
    });
  });
  return [...new Set(absent)];
}

export const valueMatchesNothing: FindingKind = {
  title: 'A value matches nothing',
  why: 'It is often a misspelling, or the word that another rule language uses.',
  when: 'It is not a value that the property can have, such as a name in place of an id or text with a wildcard, or no exported object has it. The last needs all objects of that kind, at least 20, with the property known for each.',
  bad: 'device.deviceOwnership -eq "Corporate"',
  better: 'device.deviceOwnership -eq "Company"',
  find: eachValidRule(({ rule }, { tenant }) => {
    const wrong = issueFrom(
      rule,
      wrongValuesIn(rule),
      'warning',
      'Use one of the values that the property has.',
    );
    const absent = wrong ? [] : absentValues(rule, tenant);
    if (absent.length === 0) return wrong;
    return {
      severity: 'info',
      message: `No exported ${nounOf(rule)} has ${listed(absent, 'or', 3)}.`,
      evidence: [[`The export has that property for every ${nounOf(rule)}.`]],
      fix: `Check the spelling. Leave it if the value is still to come into use. ${COMPARE_FIRST}`,
    };
  }),
};
