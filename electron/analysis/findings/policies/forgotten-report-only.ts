import type { CompiledPolicy } from '../../../access/policy/policy';
import type { TableKind } from '../../../tenant/snapshot';
import type { ObjectIssue } from '../finding';
import type { Inspection } from '../inspection';
import type { FindingKind } from '../kind';
import { noteNaming } from '../notes';
import { isInUse } from './in-use';

const LONGEST_TRIAL_DAYS = 90;
const DAY_MS = 86_400_000;

const ACTIVITY: readonly [TableKind, field: string][] = [
  ['signIns', 'createdDateTime'],
  ['managedDevices', 'lastSyncDateTime'],
  ['devices', 'approximateLastSignInDateTime'],
];

/** Graph has no modifiedDateTime for a policy that was never changed. */
const lastChangeOf = ({ policy }: CompiledPolicy): string | undefined =>
  policy.modifiedDateTime ?? policy.createdDateTime;

const onTrial = ({ applicable }: Inspection): CompiledPolicy[] =>
  applicable.filter(({ enforcement }) => enforcement === 'reportOnly');

/** The export was made no earlier than this. Today's date would not do: a policy may be on since the export. */
function newestDateIn({ tenant: { snapshot, now }, policies }: Inspection): number {
  let newest = '';
  const see = (date = ''): void => {
    if (date > newest) newest = date;
  };
  for (const policy of policies.filter(isInUse)) see(lastChangeOf(policy));
  for (const [kind, field] of ACTIVITY)
    for (let row = 0; row < snapshot[kind].size; row++) see(snapshot[kind].text(field, row));
  return Math.min(Date.parse(newest), now);
}

export const forgottenReportOnly: FindingKind = {
  title: 'A policy has been left in report-only',
  why: 'It looks like protection in the list of policies, and enforces nothing.',
  when: `It is report-only, and its last change is more than ${LONGEST_TRIAL_DAYS} days before the newest date in the export.`,
  bad: 'Block legacy authentication: report-only, last changed a year ago',
  better: 'Block legacy authentication: on, after some weeks in report-only',
  find(inspection) {
    const trials = onTrial(inspection);
    if (trials.length === 0) return [];
    const deadline = newestDateIn(inspection) - LONGEST_TRIAL_DAYS * DAY_MS;
    return trials.flatMap((policy): ObjectIssue | [] => {
      const changed = lastChangeOf(policy);
      if (!changed || !(Date.parse(changed) < deadline)) return [];
      return {
        severity: 'info',
        subject: policy.ref,
        message: `It has been report-only, and unchanged, for more than ${LONGEST_TRIAL_DAYS} days.`,
        evidence: [[`Last changed on ${changed.slice(0, 10)}.`]],
        fix: 'Read its report-only results in the sign-in log. Switch it on only if they show that nobody would be shut out, and your emergency accounts are excluded.',
      };
    });
  },
  notes: (inspection) =>
    noteNaming(
      'The export does not say how long these policies have been report-only',
      onTrial(inspection)
        .filter((policy) => !lastChangeOf(policy))
        .map(({ ref }) => ref.name),
    ),
};
