/** Analyses that can take long. */
import { z } from 'zod';
import { notEnforced } from '../../access/explain/not-enforced';
import { policySetOf } from '../../access/policy/policy-set';
import { lintOf } from '../../analysis/findings';
import { FINDING_PAGES } from '../../analysis/findings/catalogue';
import { changedObjects } from '../../analysis/impact/changed-objects';
import { Comparison, type Report } from '../../analysis/impact/comparison';
import { diffOf } from '../../analysis/impact/diff';
import { impactOf } from '../../analysis/impact/drafts';
import { insightsOf } from '../../analysis/reasoning/insights';
import { rolloutOf } from '../../analysis/rollout';
import { draftSchema } from '../../importers/drafts';
import { compileSource } from '../../rules/source';
import type { SnapshotEntry } from '../../store/snapshot-files';
import { areOfOneTenant } from '../../tenant/same-tenant';
import { keptJob, plainJob } from '../calls/operation';
import { allOn, intended, name, ruleArgs, snapshot } from '../calls/schemas';
import { changedPolicies } from '../changed-policies';
import { inventedLogNote } from '../demo-log';
import type { Session } from '../session';

function reporter(session: Session): Report {
  return (label, done, total) => session.onProgress({ label, done, total });
}

export const lint = keptJob({ snapshot, allOn, intended }, async (session, args) => {
  const set = policySetOf(await session.tenant(args.snapshot, args.allOn));
  const result = lintOf(set, args.intended, (done, total, label) => reporter(session)(label, done, total));
  return { ...result, notEnforced: notEnforced(set.policies), pages: FINDING_PAGES };
});

const policyChanges = { drafts: z.array(draftSchema).default([]), enable: z.array(name).default([]) };

const draftRule = z.object({ kind: z.enum(['groups', 'filters']), key: name, text: ruleArgs.text });

export const impact = keptJob(
  { snapshot, allOn, ...policyChanges, rule: draftRule.optional() },
  async (session, { snapshot: id, allOn: isAllOn, rule, ...changes }) => {
    const tenant = await session.tenant(id, isAllOn);
    return impactOf(
      tenant,
      changedPolicies(tenant, changes).policies,
      rule && { ...rule, index: tenant.directory.require(rule.kind, rule.key) },
      reporter(session),
    );
  },
);

/** Can I switch this on? It is always asked of the tenant as it is. */
export const rollout = keptJob({ snapshot, intended, ...policyChanges }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot, false);
  const { policies, unedited } = changedPolicies(tenant, args);
  const found = rolloutOf(policySetOf(tenant), policies, unedited, args.intended, reporter(session));
  return { ...found, notes: [inventedLogNote(tenant) ?? [], found.notes].flat() };
});

export const diff = keptJob(
  { before: snapshot, after: snapshot, allOn, most: z.int().optional() },
  async (session, args) => {
    const before = await session.tenant(args.before, args.allOn);
    const after = await session.tenant(args.after, args.allOn);
    const { objects, ...rest } = diffOf(before, after, reporter(session));
    return { changed: objects.length, objects: objects.slice(0, args.most), ...rest };
  },
  (_, { before, after }) => ({ snapshots: [before, after] }),
);

const MOST_TRIED = 5;

/** The latest first. */
async function importedBefore({ inventory }: Session, snapshotId: string): Promise<SnapshotEntry[]> {
  const all = await inventory.list();
  const position = all.findIndex(({ id }) => id === snapshotId);
  return all.slice(0, Math.max(0, position)).reverse().slice(0, MOST_TRIED);
}

/** Against the latest earlier snapshot of the same tenant. `since` is absent where there is none. */
export const lastChanges = keptJob(
  { snapshot, allOn, most: z.int() },
  async (session, args) => {
    const after = await session.tenant(args.snapshot, args.allOn);
    for (const { id, name: since } of await importedBefore(session, args.snapshot)) {
      const before = await session.tenant(id, args.allOn);
      if (!areOfOneTenant(before, after)) continue;
      const { objects, summary } = changedObjects(
        new Comparison({ before: policySetOf(before), after: policySetOf(after) }),
        reporter(session),
      );
      return { since: { id, name: since }, summary, objects: objects.slice(0, args.most) };
    }
    return { since: undefined, summary: '', objects: [] };
  },
  async (session, args) => ({
    snapshots: [args.snapshot],
    other: await importedBefore(session, args.snapshot),
  }),
);

export const insights = plainJob(ruleArgs, (session, args) => insightsOf(compileSource(args), session.now));
