/** One of the long analyses, from opening the snapshot. The variant says which. */
import { deepStrictEqual, ok } from 'node:assert';
import { perform } from '../../electron/workbench/calls/operation';
import { diff, impact, lint } from '../../electron/workbench/operations/analysis';
import { audit } from '../../electron/workbench/operations/audit';
import { gaps } from '../../electron/workbench/operations/gaps';
import { exclusions } from '../../electron/workbench/operations/reach';
import { tenantReport } from '../../electron/workbench/operations/tenant-report';
import type { Session } from '../../electron/workbench/session';
import { COPY, LATER, sessionOf, type Setting, SNAPSHOT, stopwatch } from './step';

const BLOCK_PHONES = {
  displayName: 'Block phones',
  conditions: {
    users: { includeUsers: ['All'] },
    applications: { includeApplications: ['All'] },
    platforms: { includePlatforms: ['iOS', 'android'] },
  },
  grantControls: { operator: 'OR', builtInControls: ['block'] },
};

const ANALYSES = {
  async audit(session) {
    const { requirements } = await perform(session, audit, { snapshot: SNAPSHOT });
    ok(
      requirements.every(({ verdict }) => verdict !== 'unknown'),
      'The audit left a requirement open.',
    );
  },
  async lint(session) {
    const { findings } = await perform(session, lint, { snapshot: SNAPSHOT });
    ok(findings.length > 0);
  },
  async gaps(session) {
    const { complete } = await perform(session, gaps, { snapshot: SNAPSHOT });
    ok(complete, 'The search for gaps stopped short.');
  },
  async impact(session) {
    const drafts = [{ key: 'draft', body: BLOCK_PHONES }];
    const { replayed, outcomes } = await perform(session, impact, { snapshot: SNAPSHOT, drafts });
    ok(replayed > 0 && outcomes.every(({ after }) => after === 'blocked' || after === 'unknown'));
  },
  async diff(session) {
    const { changed, memberships, outcomes } = await perform(session, diff, {
      before: SNAPSHOT,
      after: COPY,
    });
    deepStrictEqual([changed, memberships, outcomes], [0, [], []]);
  },
  async diffWithChanges(session) {
    const { changed, memberships } = await perform(session, diff, { before: SNAPSHOT, after: LATER });
    ok(changed > 1 && memberships.length > 0);
  },
  exclusions: (session) => perform(session, exclusions, { snapshot: SNAPSHOT }),
  document: (session) =>
    perform(session, tenantReport, { snapshot: SNAPSHOT, format: 'html', title: SNAPSHOT }),
} satisfies Record<string, (session: Session) => Promise<unknown>>;

export type AnalysisName = keyof typeof ANALYSES;

export async function analysis(setting: Setting): Promise<{ seconds: number }> {
  const elapsed = stopwatch();
  await ANALYSES[setting.variant as AnalysisName](sessionOf(setting));
  return { seconds: elapsed() };
}
