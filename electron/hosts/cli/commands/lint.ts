import { requestFromScenario } from '../../../access/sign-in/what-if';
import { type Finding, SEVERITIES } from '../../../analysis/findings/finding';
import { type Merged, mergeRepeats } from '../../../analysis/findings/repeats';
import type { GapCase } from '../../../analysis/gaps/gap-case';
import { InputError } from '../../../errors';
import { grouped } from '../../../grouped';
import type { Severity } from '../../../rules/diagnostic';
import { plainText } from '../../../tenant/directory';
import { isTableKind } from '../../../tenant/snapshot';
import { counted } from '../../../words';
import { invoke, perform } from '../../../workbench/calls/operation';
import { openFrom, type SourceFlags } from '../context';
import { enforcementLines } from '../hints';
import { heading, type Output, styled } from '../output';
import { sarifOf } from '../sarif';
import * as analysis from '../../../workbench/operations/analysis';

interface LintFlags extends SourceFlags {
  format?: 'text' | 'json' | 'sarif';
  failOn: Severity | 'never';
  dismiss?: string;
  reason?: string;
  restore?: string;
}

const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

export async function lint(flags: LintFlags): Promise<Output> {
  const { session, snapshot } = await openFrom(flags);
  const {
    findings: found,
    complete,
    notes,
    notEnforced,
  } = await perform(session, analysis.lint, { snapshot });
  // Repeats are dismissed one by one, so that an object that has the fault later is reported.
  const idsUnder = (given: string): string[] =>
    found.filter(({ id, sharedId }) => id === given || sharedId === given).map(({ id }) => id);
  if (flags.dismiss !== undefined) {
    const ids = idsUnder(flags.dismiss);
    if (ids.length === 0) throw new InputError(`There is no finding "${flags.dismiss}".`);
    if (!flags.reason) throw new InputError('--dismiss needs a --reason.');
    for (const id of ids) await invoke(session, analysis.review, { id, reason: flags.reason });
  }
  if (flags.restore !== undefined)
    for (const id of new Set([flags.restore, ...idsUnder(flags.restore)]))
      await invoke(session, analysis.review, { id, reason: null });

  const reasons = new Map(await invoke(session, analysis.reviews, {}));
  const all = found.map((finding) => ({ ...finding, dismissed: reasons.get(finding.id) }));
  const merged = grouped(all, ({ dismissed }) => dismissed).flatMap((alike) => mergeRepeats(alike));
  const open = merged.filter(({ dismissed }) => dismissed === undefined);
  const dismissed = merged.filter((finding) => finding.dismissed !== undefined);
  const failed = open.some(
    ({ severity }) =>
      flags.failOn !== 'never' && SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(flags.failOn),
  );
  if (flags.format === 'sarif') {
    const { directory } = await session.tenant(snapshot);
    const fileOf = ({ subject: { kind, key } }: Finding): string =>
      (kind && !isTableKind(kind) && directory.document(kind, key)?.source) || flags.from![0]!;
    return { json: sarifOf(all, { complete, notes }, fileOf), text: () => [], failed };
  }

  const asJson = ({ subject, evidence, witness, rule, repeats, ...rest }: Merged<Finding>): object => ({
    ...rest,
    subject: subject.name,
    subjectId: subject.key,
    subjectKind: subject.kind,
    evidence: evidence.map(plainText),
    rule: rule?.text,
    request: witness && requestFromScenario(witness.scenario),
    repeats: repeats?.map(asJson),
  });
  return {
    json: { findings: open.map(asJson), dismissed: dismissed.map(asJson), complete, notes, notEnforced },
    text: () => [
      ...enforcementLines(notEnforced, flags),
      ...open.flatMap(({ id, severity, subject, message, evidence, fix, replacement }) => [
        `${styled(COLOURS[severity], severity)} ${styled('bold', subject.name)}`,
        ...[
          message,
          ...evidence.map(plainText),
          `Fix: ${fix}`,
          ...(replacement?.split('\n') ?? []),
          styled('dim', id),
        ].map((line) => `  ${line}`),
        '',
      ]),
      `${counted(open.length, 'finding')}${dismissed.length > 0 ? `, and ${dismissed.length} dismissed` : ''}.${complete ? '' : ' The export is incomplete, so there may be more.'}`,
      ...notes.map((note) => `  ${note}`),
    ],
    failed,
  };
}

export async function gaps(flags: SourceFlags & { intended?: string[] }): Promise<Output> {
  const { session, snapshot } = await openFrom(flags);
  const { directory } = await session.tenant(snapshot);
  const given = (flags.intended ?? []).flatMap((name) => {
    const ids = (['group', 'user', 'role'] as const).flatMap((kind) => {
      const index = directory.find(`${kind}s`, name);
      return index === undefined && !/^[0-9a-f-]{36}$/i.test(name)
        ? []
        : `${kind}:${(index === undefined ? name : directory.refAt(`${kind}s`, index).key).toLowerCase()}`;
    });
    if (ids.length === 0)
      throw new InputError(
        `The snapshot has no group, user or role named "${name}".${directory.didYouMean(['groups', 'users', 'roles'], name)}`,
      );
    return ids;
  });
  const marked = (await invoke(session, analysis.reviews, {})).map(([id]) => id);
  const {
    gaps: found,
    notes,
    complete,
    certain,
    notEnforced,
  } = await perform(session, analysis.gaps, {
    snapshot,
    intended: [...marked, ...given],
  });
  const asJson = ({ kind, summary, request, users, traits, assumptions }: GapCase): object => ({
    kind,
    summary,
    request,
    users,
    exclusions: traits.map(({ id }) => id),
    assumptions,
  });
  const section = (title: string, test: (gap: (typeof found)[number]) => boolean): string[] =>
    found.some(test)
      ? [
          ...heading(title),
          ...found
            .filter(test)
            .flatMap(({ summary, assumptions }) => [
              `  ${summary}`,
              ...assumptions.map((line) => styled('dim', `    ${line}`)),
            ]),
          '',
        ]
      : [];
  return {
    json: {
      gaps: found.map((gap) => ({ ...asJson(gap), intended: gap.intended, cases: gap.cases.map(asJson) })),
      complete,
      certain,
      notes,
      notEnforced,
    },
    text: () => [
      ...enforcementLines(notEnforced, flags),
      ...section('With a password alone', ({ kind, intended }) => kind === 'password' && !intended),
      ...section('From an unregistered device', ({ kind, intended }) => kind === 'unregistered' && !intended),
      ...section('Intended', ({ intended }) => intended),
      ...(found.length === 0
        ? [certain ? 'No gap was found.' : 'No gap could be proved, and none ruled out.']
        : []),
      ...notes,
    ],
  };
}
