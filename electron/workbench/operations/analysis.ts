/** Analyses that can take long, and the marks that an admin puts on their results. */
import { z } from 'zod';
import { notEnforced } from '../../access/explain/not-enforced';
import { policySetOf } from '../../access/policy/policy-set';
import { lintOf } from '../../analysis/findings';
import { FINDING_PAGES } from '../../analysis/findings/catalogue';
import { gapsOf } from '../../analysis/gaps';
import type { GapCase } from '../../analysis/gaps/gap-case';
import { merged } from '../../analysis/gaps/merge';
import type { Report } from '../../analysis/impact/comparison';
import { diffOf } from '../../analysis/impact/diff';
import { impactOf } from '../../analysis/impact/drafts';
import { insightsOf } from '../../analysis/reasoning/insights';
import { auditOf } from '../../analysis/requirements';
import { CATALOGUE } from '../../analysis/requirements/catalogue';
import { LEVELS, statedRequirementSchema } from '../../analysis/requirements/requirement';
import { InputError } from '../../errors';
import { draftSchema, policyOfDraft } from '../../importers/drafts';
import { compileSource } from '../../rules/source';
import { Reviews } from '../../store/reviews';
import { fold } from '../../table/cell';
import { operation, plainJob } from '../calls/operation';
import { allOn, name, ruleArgs, snapshot } from '../calls/schemas';
import type { Session } from '../session';

function reporter(session: Session): Report {
  return (label, done, total) => session.onProgress({ label, done, total });
}

export const reviews = operation({}, ({ options }) => [...new Reviews(options.dataDir).all()]);

/** Dismisses a finding or accepts an exclusion. Without a reason, takes that back. */
export const review = operation(
  {
    id: z.string().min(1).max(3000),
    reason: z.string().trim().min(1, 'Give a reason.').max(2000).nullable(),
  },
  async ({ options }, { id, reason }) => {
    await new Reviews(options.dataDir).set(id, reason);
    return null;
  },
);

/** The ids under which exclusions are marked. */
const intended = z.array(z.string()).default([]);

export const lint = plainJob({ snapshot, allOn, intended }, async (session, args) => {
  const set = policySetOf(await session.tenant(args.snapshot, args.allOn));
  const result = lintOf(set, args.intended, (done, total, label) => reporter(session)(label, done, total));
  return { ...result, notEnforced: notEnforced(set.policies), pages: FINDING_PAGES };
});

const ownRequirement = statedRequirementSchema.extend({ id: name, title: z.string().max(2000) });

/** Without `own`, it proves the catalogue. With it, only as much of that as `level` or `only` ask for. */
export const audit = plainJob(
  {
    snapshot,
    allOn,
    intended,
    level: z.enum(LEVELS).optional(),
    only: name.optional(),
    own: z.array(ownRequirement).max(500).optional(),
    drafts: z.array(draftSchema).default([]),
  },
  async (session, args) => {
    const { level, only, own } = args;
    const set = policySetOf(await session.tenant(args.snapshot, args.allOn)).withDrafts(
      args.drafts.map(policyOfDraft),
    );
    const levels = LEVELS.slice(0, level ? LEVELS.indexOf(level) + 1 : own && !only ? 0 : undefined);
    const all = [
      ...(own ?? []).map((one) => ({ ...one, refs: [] })),
      ...CATALOGUE.filter((one) => one.level && levels.includes(one.level)),
    ];
    const requirements = all.filter(({ id }) => only === undefined || fold(id) === fold(only));
    if (only !== undefined && requirements.length === 0)
      throw new InputError(`There is no requirement "${only}".`);
    return {
      notEnforced: notEnforced(set.policies),
      ...auditOf(set, requirements, args.intended, (done, total) =>
        reporter(session)('Proving requirements', done, total),
      ),
    };
  },
);

export const gaps = plainJob({ snapshot, allOn, intended }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot, args.allOn);
  const set = policySetOf(tenant);
  const notOn = tenant.snapshot.policies.filter(({ state }) => state !== 'enabled');
  return {
    switchedOn: tenant.allOn ? notOn.map(({ key }) => key) : undefined,
    notEnforced: notEnforced(set.policies),
    ...gapsOf(set, new Set(args.intended), (done, total) =>
      reporter(session)('Looking for gaps', done, total),
    ),
  };
});

const gapCase = z.looseObject({
  kind: z.string(),
  users: z.number(),
  traits: z.array(z.looseObject({ id: z.string() })),
}) as unknown as z.ZodType<GapCase, GapCase>;

/** For a program that has the cases already: puts them together anew for other marks. */
export const markGaps = operation({ cases: z.array(gapCase), intended: z.array(z.string()) }, (_, args) =>
  merged(args.cases, new Set(args.intended)),
);

const draftRule = z.object({ kind: z.enum(['groups', 'filters']), key: name, text: ruleArgs.text });

export const impact = plainJob(
  { snapshot, allOn, drafts: z.array(draftSchema).default([]), rule: draftRule.optional() },
  async (session, { snapshot: id, allOn: isAllOn, drafts, rule }) => {
    const tenant = await session.tenant(id, isAllOn);
    return impactOf(
      tenant,
      drafts.map(policyOfDraft),
      rule && { ...rule, index: tenant.directory.require(rule.kind, rule.key) },
      reporter(session),
    );
  },
);

export const diff = plainJob(
  { before: snapshot, after: snapshot, allOn, most: z.int().optional() },
  async (session, args) => {
    const before = await session.tenant(args.before, args.allOn);
    const after = await session.tenant(args.after, args.allOn);
    const { objects, ...rest } = diffOf(before, after, reporter(session));
    return { changed: objects.length, objects: objects.slice(0, args.most), ...rest };
  },
);

export const insights = plainJob(ruleArgs, (session, args) =>
  insightsOf(compileSource(args), session.now, args.platform),
);
