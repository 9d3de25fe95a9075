import { listed } from '../../words';
import { replaceWith } from '../diagnostic';
import { DIALECTS } from '../dialects';
import { SYNONYMS } from '../dialects/shared';
import type { Property } from '../dialects/types';
import type { Scalar } from '../syntax/tree';
import { nearest } from './nearest';
import type { Scope } from './scope';

function includes(values: readonly string[] | undefined, text: string): boolean {
  return values?.some((value) => value.toLowerCase() === text.toLowerCase()) ?? false;
}

/** Warns of a value that is not documented for the property. Returns every value that the literal stands for. */
export function checkKnownValue(
  scope: Scope,
  literal: Scalar,
  text: string,
  property: Property,
): readonly string[] {
  const current = Object.entries(property.legacyValues ?? {}).find(([old]) => includes([old], text))?.[1];
  if (current) {
    const message = `"${text}" is an older value. It stands for ${listed(
      current.map((value) => `"${value}"`),
      'or',
    )}.`;
    const fixes = current.length === 1 ? [replaceWith(literal, `"${current[0]}"`)] : [];
    scope.report('warning', 'legacy-value', literal, message, ...fixes);
    return [text, ...current];
  }

  const family = scope.platform?.family;
  const values = (family && property.valuesByPlatform?.[family]) ?? property.values;
  if (property.closed && values && !includes(values, text)) reportUnknownValue(scope, literal, text, values);
  return [text];
}

function reportUnknownValue(scope: Scope, literal: Scalar, text: string, values: readonly string[]): void {
  const synonyms = SYNONYMS.find((words) => includes(words, text));
  const synonym = values.find((value) => includes(synonyms, value));
  const meant = synonym ?? nearest(text, values);
  const home = Object.values(DIALECTS).find(
    (dialect) =>
      dialect !== scope.dialect &&
      dialect.entities.some((entity) => entity.properties.some((other) => includes(other.values, text))),
  );

  let advice = `Its values are ${listed(
    values.map((value) => `"${value}"`),
    'and',
    6,
  )}.`;
  if (synonym)
    advice = `${scope.dialect.plural} call this value "${synonym}"${home ? `; "${text}" is the word in ${home.title}s` : ''}.`;
  else if (meant) advice = `Did you mean "${meant}"?`;

  const fixes = meant ? [replaceWith(literal, `"${meant}"`)] : [];
  scope.report(
    'warning',
    'unknown-value',
    literal,
    `"${text}" is not a documented value here, so it is unlikely to match. ${advice}`,
    ...fixes,
  );
}
