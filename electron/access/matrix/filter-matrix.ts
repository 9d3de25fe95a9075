/** What a device filter does to each kind of device, in both modes. */
import { compileRule, type Rule } from '../../rules/compile';
import { evaluateAll } from '../../rules/evaluate/columns';
import { UNREGISTERED } from '../../rules/evaluate/subject';
import { explain, type Explanation } from '../../rules/explain';
import { findObject, witnessSubject } from '../../rules/solve/search';
import { type Answer, groundsOf, unknown, type Verdict } from '../../rules/verdict';
import type { VerdictSet } from '../../rules/verdict-set';
import type { Bitset } from '../../table/bitset';
import type { Row } from '../../table/cell';
import type { Table } from '../../table/table';
import { filterApplies, filterMatches, type FilterMode } from '../policy/device-filter';
import {
  devicesIn,
  type DeviceState,
  REGISTERED_STATES,
  type RegisteredState,
  UNREGISTERED_LABEL,
} from '../sign-in/device-states';

/** Devices of one state on which the filter behaves alike. */
export interface MatrixCase {
  state: DeviceState;
  label: string;
  /** Whether the values in the directory meet the rule. An unregistered device has none. */
  meetsRule: Answer | null;
  matches: Verdict;
  /** A made-up device of this kind, with its result clause by clause. */
  example?: Row;
  explanation?: Explanation;
  /** The snapshot's devices of this kind. */
  devices?: Bitset;
}

export interface MatrixRow {
  state: DeviceState;
  mode: FilterMode;
  meetsRule: Answer | null;
  filterMatches: Answer;
  policyApplies: Answer;
  assumptions: string[];
  reason: string;
  devices: number | null;
}

const ANSWERS: readonly Answer[] = ['yes', 'no', 'unknown'];

export class Matrix {
  readonly rule: Rule;
  readonly cases: MatrixCase[];
  private readonly stored: Rule;
  private readonly exported?: { table: Table; meets: VerdictSet; matches: VerdictSet };

  constructor(
    text: string,
    devices: Table | undefined,
    private readonly now: number,
  ) {
    this.rule = compileRule('ca', text);
    this.stored = compileRule('ca', text, { asStored: true });
    if (devices)
      this.exported = {
        table: devices,
        meets: evaluateAll(this.stored, { table: devices }, now),
        matches: evaluateAll(this.rule, { table: devices }, now),
      };
    const unregistered: MatrixCase = {
      state: 'unregistered',
      label: UNREGISTERED_LABEL,
      meetsRule: null,
      matches: filterMatches(this.rule, UNREGISTERED, now),
      explanation: explain(this.rule, UNREGISTERED, now),
    };
    this.cases = [unregistered, ...REGISTERED_STATES.flatMap((state) => this.casesOf(state))];
  }

  /** Snapshot devices whose state the export does not tell. */
  get unplaced(): number {
    const table = this.exported?.table;
    return table
      ? table.size -
          REGISTERED_STATES.map((state) => devicesIn(table, state))
            .reduce((a, b) => a.or(b))
            .count()
      : 0;
  }

  get rows(): MatrixRow[] {
    return this.cases.flatMap((entry) =>
      (['include', 'exclude'] as const).map((mode) => matrixRowOf(entry, mode)),
    );
  }

  /** Every combination that some possible device, or some exported one, shows. */
  private casesOf(definition: RegisteredState): MatrixCase[] {
    const { state, label } = definition;
    const inState = compileRule('ca', definition.rule).root.condition;
    const cases = ANSWERS.flatMap((meetsRule) =>
      ANSWERS.flatMap((answer): MatrixCase[] => {
        const devices =
          this.exported &&
          devicesIn(this.exported.table, definition)
            .and(this.exported.meets.rowsAnswering(meetsRule))
            .and(this.exported.matches.rowsAnswering(answer));
        const goals = [
          { condition: inState, answers: ['yes' as const] },
          { condition: this.stored.root.condition, answers: [meetsRule] },
          { condition: this.rule.root.condition, answers: [answer] },
        ];
        const found = findObject(goals, this.now, [this.rule.text]);
        if (found.result === 'found') {
          const subject = witnessSubject(found.object);
          return [
            {
              state,
              label,
              meetsRule,
              matches: filterMatches(this.rule, subject, this.now),
              example: found.object,
              explanation: explain(this.rule, subject, this.now),
              devices,
            },
          ];
        }
        const [row] = devices?.rows() ?? [];
        return row === undefined
          ? []
          : [{ state, label, meetsRule, matches: this.exported!.matches.at(row), devices }];
      }),
    );
    return cases.length > 0
      ? cases
      : [
          {
            state,
            label,
            meetsRule: 'unknown',
            matches: unknown('The rule is too involved to find an example for.'),
          },
        ];
  }
}

export function matrixRowOf(entry: MatrixCase, mode: FilterMode): MatrixRow {
  const applies = filterApplies(entry.matches, mode, entry.state !== 'unregistered');
  return {
    state: entry.state,
    mode,
    meetsRule: entry.meetsRule,
    filterMatches: entry.matches.answer,
    policyApplies: applies.answer,
    assumptions: groundsOf(applies.notes).assumptions.map(({ code }) => code),
    reason: `${whyItMatches(entry)} ${whyItApplies(entry.matches.answer, mode)}`,
    devices: entry.devices?.count() ?? null,
  };
}

function whyItMatches({ meetsRule, matches }: MatrixCase): string {
  const result = {
    yes: 'the filter matches',
    no: 'the filter does not match',
    unknown: 'it is not known whether the filter matches',
  }[matches.answer];
  if (meetsRule === null)
    return `Every property of an unregistered device is null, which fails positive operators and passes negative ones, so ${result}.`;
  if (meetsRule === 'unknown')
    return [
      `It is not known whether the device meets the rule, and ${result}.`,
      ...groundsOf(matches.notes).reasons,
    ].join(' ');
  const values = `The device's values ${meetsRule === 'yes' ? 'meet' : 'do not meet'} the rule`;
  if (meetsRule === matches.answer) return `${values}, so ${result}.`;
  return `${values}, but Conditional Access reads extension attributes only on an Intune-managed, compliant or hybrid joined device, so ${result}.`;
}

function whyItApplies(matches: Answer, mode: FilterMode): string {
  if (matches === 'unknown') return 'So it is not known whether the policy applies.';
  const applies = (matches === 'yes') === (mode === 'include');
  return `An ${mode} filter ${mode === 'include' ? 'reaches only' : 'spares only'} the devices that match, so the policy ${applies ? 'applies' : 'does not apply'}.`;
}
