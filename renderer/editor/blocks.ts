/** The visual builder's tree. Unlike a rule, it can hold an empty group or a group of one. */
import type { Outline, OutlineValue } from '../../electron/rules/outline';
import type { PropertyChoice } from '../../electron/workbench/operations/rules';

export interface GroupBlock {
  kind: 'group';
  negated: boolean;
  connective: 'and' | 'or';
  children: Block[];
}

export interface ClauseBlock {
  kind: 'clause';
  negated: boolean;
  property: string;
  operator: string;
  value: OutlineValue;
  /** For the operators "any" and "all". */
  body?: GroupBlock;
}

export type Block = GroupBlock | ClauseBlock;

/** Stands for the Direct Reports rule in the list of properties. */
export const DIRECT_REPORTS = 'Direct Reports for';

const BLANK: OutlineValue = { type: 'text', text: '' };

export function groupOf(...children: Block[]): GroupBlock {
  return { kind: 'group', negated: false, connective: 'and', children };
}

function blockOf(outline: Outline): Block {
  const clause = { kind: 'clause', negated: false } as const;
  switch (outline.kind) {
    case 'and':
    case 'or':
      return { ...groupOf(...outline.operands.map(blockOf)), connective: outline.kind };
    case 'not': {
      const block = blockOf(outline.operand);
      return { ...(block.negated ? groupOf(block) : block), negated: true };
    }
    case 'any':
    case 'all':
      return {
        ...clause,
        property: outline.property,
        operator: outline.kind,
        value: BLANK,
        body: rootOf(outline.body),
      };
    case 'directReports':
      return {
        ...clause,
        property: DIRECT_REPORTS,
        operator: '',
        value: { type: 'text', text: outline.manager },
      };
    case 'comparison':
      return { ...outline, ...clause };
  }
}

export function rootOf(outline: Outline | undefined): GroupBlock {
  const block = outline && blockOf(outline);
  return block?.kind === 'group' ? block : block ? groupOf(block) : groupOf();
}

function positiveOutline(block: Block): Outline | undefined {
  if (block.kind === 'group') {
    const operands = block.children.flatMap((child) => outlineOf(child) ?? []);
    return operands.length > 1 ? { kind: block.connective, operands } : operands[0];
  }
  const { property, operator, value } = block;
  if (property === DIRECT_REPORTS)
    return { kind: 'directReports', manager: 'text' in value ? value.text : '' };
  if (!block.body) return { kind: 'comparison', property, operator, value };
  const body = outlineOf(block.body);
  return body && { kind: operator === 'all' ? 'all' : 'any', property, body };
}

export function outlineOf(block: Block): Outline | undefined {
  const outline = positiveOutline(block);
  return outline && block.negated ? { kind: 'not', operand: outline } : outline;
}

export function startingValue(type: PropertyChoice['type'] | undefined): OutlineValue {
  if (type === 'boolean') return { type: 'bare', text: 'true' };
  if (type === 'date') return { type: 'bare', text: 'system.now' };
  return type === 'version' ? { type: 'bare', text: '10.0' } : BLANK;
}

export function clauseFor({ path, type, operators, items }: PropertyChoice): ClauseBlock {
  const clause: ClauseBlock = {
    kind: 'clause',
    negated: false,
    property: path,
    operator: type === 'date' ? 'ge' : (operators[0] ?? ''),
    value: startingValue(type),
  };
  if (items?.[0]) return { ...clause, operator: 'any', body: groupOf(clauseFor(items[0])) };
  return clause.operator === 'in'
    ? { ...clause, value: { type: 'list', items: [{ type: 'text', text: '' }] } }
    : clause;
}
