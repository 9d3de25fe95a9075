/** Who gets in with a password alone, or from an unregistered device. */
import { z } from 'zod';
import { notEnforced } from '../../access/explain/not-enforced';
import { policySetOf } from '../../access/policy/policy-set';
import { gapsOf } from '../../analysis/gaps';
import type { GapCase } from '../../analysis/gaps/gap-case';
import { merged } from '../../analysis/gaps/merge';
import { operation, keptJob } from '../calls/operation';
import { allOn, intended, snapshot } from '../calls/schemas';
import { withExportedStates } from '../fix-states';

export const gaps = keptJob({ snapshot, allOn, intended }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot, args.allOn);
  const set = policySetOf(tenant);
  const notOn = tenant.snapshot.policies.filter(({ state }) => state !== 'enabled');
  const found = gapsOf(set, new Set(args.intended), (done, total) =>
    session.onProgress({ label: 'Looking for gaps', done, total }),
  );
  return {
    switchedOn: tenant.allOn ? notOn.map(({ key }) => key) : undefined,
    notEnforced: notEnforced(set.policies),
    ...found,
    gaps: found.gaps.map((gap) => ({
      ...withExportedStates(gap, tenant),
      cases: gap.cases.map((one) => withExportedStates(one, tenant)),
    })),
  };
});

const gapCase = z.looseObject({
  kind: z.string(),
  users: z.number(),
  severity: z.string().default('medium'),
  caveat: z.array(z.unknown()).default([]),
  whoOtherwise: z.array(z.unknown()).default(['People']),
  excludedFrom: z.array(z.unknown()).default([]),
  policies: z.array(z.unknown()).default([]),
  traits: z.array(z.looseObject({ id: z.string() })),
}) as unknown as z.ZodType<GapCase, GapCase>;

/** For a program that has the cases already: puts them together anew for other marks. */
export const markGaps = operation({ cases: z.array(gapCase), intended: z.array(z.string()) }, (_, args) =>
  merged(args.cases, new Set(args.intended)),
);
