/** Values outside the list that Microsoft documents for a property. */
import { listed } from '../../../words';
import { DIALECTS } from '../../dialects';
import { SYNONYMS } from '../../dialects/shared';
import { currentValuesFor } from '../legacy-values';
import { nearest } from '../nearest';
import { type ComparedText, type Mistake, relationOf, withText } from './compared-text';

function includes(values: readonly string[] | undefined, text: string): boolean {
  return values?.some((value) => value.toLowerCase() === text.toLowerCase()) ?? false;
}

function isAmong(compared: ComparedText, values: readonly string[]): boolean {
  const relation = relationOf(compared);
  const { property, text } = compared;
  if (relation === 'equals')
    return (currentValuesFor(property, text) ?? [text]).some((meant) => includes(values, meant));
  const method = relation === 'startsWith' || relation === 'endsWith' ? relation : 'includes';
  return values.some((value) => value.toLowerCase()[method](text.toLowerCase()));
}

export function unknownValue(compared: ComparedText): Mistake | undefined {
  const { scope, property, text } = compared;
  const family = scope.platform?.family;
  const values = (family && property.valuesByPlatform?.[family]) ?? property.values;
  if (!property.closed || !values || isAmong(compared, values)) return undefined;

  const synonyms = SYNONYMS.find((words) => includes(words, text));
  const synonym = values.find((value) => includes(synonyms, value));
  const meant = synonym ?? nearest(text, values);
  const home = Object.values(DIALECTS).find(
    (dialect) =>
      dialect !== scope.dialect &&
      dialect.entities.some((entity) => entity.properties.some((other) => includes(other.values, text))),
  );

  const quoted = values.map((value) => `"${value}"`);
  let advice = `Its values are ${listed(quoted, 'and', 6)}.`;
  if (synonym)
    advice = `${scope.dialect.plural} call this value "${synonym}"${home ? `; "${text}" is the word in ${home.title}s` : ''}.`;
  else if (meant) advice = `Did you mean "${meant}"?`;

  return {
    code: 'unknown-value',
    message: `"${text}" is not a documented value here, so it is unlikely to match. ${advice}`,
    fixes: meant ? withText(compared, meant) : [],
  };
}
