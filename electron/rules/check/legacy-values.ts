import { listed } from '../../words';
import { replaceWith } from '../diagnostic';
import type { Property } from '../dialects/types';
import type { Scalar } from '../syntax/tree';
import type { Scope } from './scope';

/** The values that replace an older one. */
export function currentValuesFor(property: Property, text: string): readonly string[] | undefined {
  if (!property.legacyValues) return undefined;
  return Object.entries(property.legacyValues).find(([old]) => old.toLowerCase() === text.toLowerCase())?.[1];
}

/** Warns of a value that Microsoft has replaced. Returns every value that the literal stands for. */
export function checkLegacyValue(
  scope: Scope,
  literal: Scalar,
  text: string,
  property: Property,
): readonly string[] {
  const current = currentValuesFor(property, text);
  if (!current) return [text];
  const quoted = current.map((value) => `"${value}"`);
  const message = `"${text}" is an older value. It stands for ${listed(quoted, 'or')}.`;
  const fixes = quoted.length === 1 ? quoted.map((value) => replaceWith(literal, value)) : [];
  scope.report('warning', 'legacy-value', literal, message, ...fixes);
  return [text, ...current];
}
