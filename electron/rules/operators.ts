/** What an operator tests, before any negation. */
export type Relation =
  'equals' | 'startsWith' | 'endsWith' | 'contains' | 'matches' | 'gt' | 'ge' | 'lt' | 'le';

export interface OperatorInfo {
  relation: Relation;
  negative?: true;
  takesList?: true;
  label: string;
  help: string;
}

const TABLE = {
  eq: { relation: 'equals', label: 'equals', help: 'The whole value is the same, ignoring case.' },
  ne: {
    relation: 'equals',
    negative: true,
    label: 'does not equal',
    help: 'The value differs, or is empty.',
  },
  startsWith: { relation: 'startsWith', label: 'starts with', help: 'The value begins with this text.' },
  notStartsWith: {
    relation: 'startsWith',
    negative: true,
    label: 'does not start with',
    help: 'The value begins otherwise, or is empty.',
  },
  endsWith: { relation: 'endsWith', label: 'ends with', help: 'The value ends with this text.' },
  notEndsWith: {
    relation: 'endsWith',
    negative: true,
    label: 'does not end with',
    help: 'The value ends otherwise, or is empty.',
  },
  contains: {
    relation: 'contains',
    label: 'contains',
    help: 'The text occurs in the value. On a device filter collection: one whole item equals it.',
  },
  notContains: {
    relation: 'contains',
    negative: true,
    label: 'does not contain',
    help: 'The text does not occur in the value, or the value is empty.',
  },
  match: {
    relation: 'matches',
    label: 'matches',
    help: 'The regular expression is found anywhere in the value. Anchor it with ^ and $.',
  },
  notMatch: {
    relation: 'matches',
    negative: true,
    label: 'does not match',
    help: 'The regular expression is not found in the value, or the value is empty.',
  },
  in: {
    relation: 'equals',
    takesList: true,
    label: 'is one of',
    help: 'The whole value equals one of the list.',
  },
  notIn: {
    relation: 'equals',
    negative: true,
    takesList: true,
    label: 'is none of',
    help: 'The value equals none of the list, or is empty.',
  },
  gt: { relation: 'gt', label: 'is above', help: 'The version is higher.' },
  ge: { relation: 'ge', label: 'is at least', help: 'The version or date is the same or later.' },
  lt: { relation: 'lt', label: 'is below', help: 'The version is lower.' },
  le: { relation: 'le', label: 'is at most', help: 'The version or date is the same or earlier.' },
} as const satisfies Record<string, OperatorInfo>;

export type Operator = keyof typeof TABLE;

export const OPERATORS: Readonly<Record<Operator, OperatorInfo>> = TABLE;

export const OPERATOR_NAMES = Object.keys(TABLE) as Operator[];

const BY_LOWER_CASE = new Map(OPERATOR_NAMES.map((name) => [name.toLowerCase(), name]));

/** Spellings from other languages, whose meaning is clear although no service takes them. */
const FOREIGN = new Map<string, Operator>([
  ['==', 'eq'],
  ['=', 'eq'],
  ['equals', 'eq'],
  ['is', 'eq'],
  ['!=', 'ne'],
  ['<>', 'ne'],
  ['notequals', 'ne'],
  ['neq', 'ne'],
  ['not', 'ne'],
  ['>', 'gt'],
  ['>=', 'ge'],
  ['<', 'lt'],
  ['<=', 'le'],
]);

export const LEADING_DASH = /^[-\u2010-\u2015\u2212]/;

function bare(written: string): string {
  return written.replace(LEADING_DASH, '').toLowerCase();
}

export function operatorNamed(written: string): Operator | undefined {
  return BY_LOWER_CASE.get(bare(written));
}

export function foreignOperator(written: string): Operator | undefined {
  return FOREIGN.get(bare(written));
}
