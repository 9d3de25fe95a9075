import type { Diagnostic } from '../../rules/diagnostic';
import { type Grounds, groundsOf } from '../../rules/verdict';
import type { FilterMode } from '../policy/device-filter';
import { type Matrix, type MatrixCase, type MatrixRow, matrixRowOf } from './filter-matrix';

type Cell = MatrixRow & { grounds: Grounds };

/** A matrix as plain data, for a screen or a report. */
export interface MatrixView {
  valid: boolean;
  diagnostics: Diagnostic[];
  rows: MatrixRow[];
  unplaced: number;
  cases: (Omit<MatrixCase, 'matches' | 'devices'> & Record<FilterMode, Cell>)[];
}

export function viewOf({ rule, rows, cases, unplaced }: Matrix): MatrixView {
  const cell = (entry: MatrixCase, mode: FilterMode): Cell => {
    const row = matrixRowOf(entry, mode);
    return { ...row, grounds: groundsOf(row.assumptions) };
  };
  return {
    valid: rule.valid,
    diagnostics: rule.diagnostics,
    rows,
    unplaced,
    cases: cases.map((entry) => {
      const { state, label, meetsRule, example, explanation } = entry;
      return {
        state,
        label,
        meetsRule,
        example,
        explanation,
        include: cell(entry, 'include'),
        exclude: cell(entry, 'exclude'),
      };
    }),
  };
}
