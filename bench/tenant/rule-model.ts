/** A generated rule as data, from which our rule text and each baseline's program are written. */
export type Relation = 'eq' | 'in' | 'startsWith' | 'endsWith' | 'contains' | 'match' | 'ge' | 'le';

export interface Comparison {
  kind: 'comparison';
  /** As a rule names it. */
  property: string;
  /** Where a lower-cased Graph object has it. Empty for an item that is itself the text. */
  path: string;
  relation: Relation;
  negated?: boolean;
  value: string | boolean | string[];
}

export type Model =
  | Comparison
  | { kind: 'and' | 'or'; operands: Model[] }
  | { kind: 'any' | 'all'; property: string; path: string; body: Model };

export interface GroupRule {
  target: 'users' | 'devices';
  model: Model;
  text: string;
}

function operatorOf({ relation, negated }: Comparison): string {
  if (!negated) return relation;
  return relation === 'eq' ? 'ne' : `not${relation[0]!.toUpperCase()}${relation.slice(1)}`;
}

export function ruleText(model: Model): string {
  if ('operands' in model)
    return model.operands.map((operand) => `(${ruleText(operand)})`).join(` -${model.kind} `);
  if ('body' in model) return `${model.property} -${model.kind} (${ruleText(model.body)})`;
  const { value } = model;
  return `${model.property} -${operatorOf(model)} ${typeof value === 'string' ? `"${value}"` : JSON.stringify(value)}`;
}

/** The value as the baselines compare it. No generated pattern has an upper-case escape. */
export function lowered({ value }: Comparison): Comparison['value'] {
  return JSON.parse(JSON.stringify(value).toLowerCase()) as Comparison['value'];
}
