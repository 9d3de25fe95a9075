/** An audit for people to read. */
import type { Audit, Audited } from '../../analysis/requirements';
import type { Exception } from '../../analysis/requirements/proof';
import { grouped } from '../../grouped';
import { plainText } from '../../tenant/directory';
import { capitalised, counted, listed } from '../../words';
import { heading, styled } from './output';
import { namesText, statementLines } from './statement-text';

const COLOURS = { holds: 'green', excepted: 'yellow', fails: 'red', unknown: 'yellow' } as const;
const INDENT = ' '.repeat(10);

function exceptionText({ ref, kind, users, isWholeCount, intended, needsAnother }: Exception): string {
  const isCounted = (kind === 'group' || kind === 'role') && (users > 0 || isWholeCount);
  const remarks = [
    ...(isCounted ? [users > 0 ? counted(users, 'person', 'people') : 'nobody in scope just now'] : []),
    ...(needsAnother ? ['only with another exclusion'] : []),
    ...(intended ? ['intended'] : []),
  ];
  return remarks.length > 0 ? `${ref.name} (${remarks.join(', ')})` : ref.name;
}

/** All but its title. */
export function detailLines({
  verdict,
  passed,
  counterexamples,
  unworded,
  exceptions,
  fix,
  notes,
  undecided,
}: Audited): string[] {
  const [first, ...others] = counterexamples;
  const excepted = listed(exceptions.map(exceptionText), 'and', 3);
  const more = others.length + unworded;
  return [
    ...(first ? [...statementLines(first), ...first.assumptions.map((line) => styled('dim', line))] : []),
    ...(more > 0 ? [styled('dim', `--json lists ${counted(more, 'more counterexample')}.`)] : []),
    ...(fix ? [`Fix: ${plainText(fix.summary)}`] : []),
    ...(verdict === 'excepted' ? [`Except for ${excepted}.`] : []),
    ...notes,
    ...undecided,
    ...(verdict === 'unknown' && !passed ? [`Also review the exclusion of ${excepted}.`] : []),
  ];
}

function requirementLines(one: Audited): string[] {
  const colour = one.verdict === 'excepted' && one.passed ? 'green' : COLOURS[one.verdict];
  const refs = one.refs.length > 0 ? `  ${styled('dim', one.refs.join(', '))}` : '';
  return [
    `${styled(colour, one.verdict.padEnd(INDENT.length))}${one.id}  ${one.title}${refs}`,
    ...detailLines(one).map((line) => INDENT + line),
  ];
}

/** Each exclusion once, with its people and all that it is an exception to. */
function exclusionLines({ requirements }: Audit): string[] {
  const all = requirements
    .filter(({ verdict }) => verdict === 'excepted')
    .flatMap(({ id, exceptions }) => exceptions.map((exception) => ({ id, exception })));
  const lines = grouped(all, ({ exception }) => exception.id).map((uses) => {
    const widest = uses
      .map(({ exception }) => exception)
      .reduce((a, b) => (b.users > a.users || (a.needsAnother && !b.needsAnother) ? b : a));
    const people = widest.kind !== 'user' && widest.examples.length > 0 ? `: ${namesText(widest)}` : '';
    return `  ${exceptionText(widest)}${people}. ${styled('dim', uses.map(({ id }) => id).join(' '))}`;
  });
  return lines.length > 0
    ? [
        ...heading('Exclusions'),
        ...lines,
        'Accept one with: rulebench mark NAME --reason TEXT --from SOURCE',
        '',
      ]
    : [];
}

export function auditLines(audit: Audit): string[] {
  const candidates = audit.emergency.filter(({ isMarked }) => !isMarked);
  return [
    audit.summary,
    '',
    ...grouped(audit.requirements, ({ level }) => level).flatMap((alike) => [
      ...heading(capitalised(alike[0].level ?? 'your own')),
      ...alike.flatMap(requirementLines),
      '',
    ]),
    ...exclusionLines(audit),
    ...candidates.map(
      ({ ref, reason }) =>
        `"${ref.name}" may be your emergency accounts. ${reason} If so, mark it with --emergency.`,
    ),
    ...(audit.requirements.some(({ fix }) => fix?.drafts.length)
      ? ['--fix ID shows a fix as a draft, with its impact.']
      : []),
    ...audit.notes,
  ];
}
