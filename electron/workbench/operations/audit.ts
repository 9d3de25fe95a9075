/** Proves requirements over all sign-ins. */
import { z } from 'zod';
import { notEnforced } from '../../access/explain/not-enforced';
import { policySetOf } from '../../access/policy/policy-set';
import { auditOf } from '../../analysis/requirements';
import { CATALOGUE } from '../../analysis/requirements/catalogue';
import { LEVELS, statedRequirementSchema } from '../../analysis/requirements/requirement';
import { InputError } from '../../errors';
import { draftSchema, policyOfDraft } from '../../importers/drafts';
import { fold } from '../../table/cell';
import { keptJob } from '../calls/operation';
import { allOn, intended, name, snapshot } from '../calls/schemas';
import { withExportedStates } from '../fix-states';

const ownRequirement = statedRequirementSchema.extend({ id: name, title: z.string().max(2000) });

/** Without `own`, it proves the catalogue. With it, only as much of that as `level` or `only` ask for. */
export const audit = keptJob(
  {
    snapshot,
    allOn,
    intended,
    level: z.enum(LEVELS).optional(),
    only: name.optional(),
    own: z.array(ownRequirement).max(500).optional(),
    drafts: z.array(draftSchema).default([]),
    mostWorded: z.number().int().min(1).optional(),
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
    const result = auditOf(
      set,
      requirements,
      args.intended,
      (done, total) => session.onProgress({ label: 'Proving requirements', done, total }),
      args.mostWorded,
    );
    return {
      notEnforced: notEnforced(set.policies),
      ...result,
      requirements: result.requirements.map((one) => withExportedStates(one, set.tenant)),
    };
  },
);
