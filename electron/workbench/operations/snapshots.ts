import { z } from 'zod';
import { notEnforced } from '../../access/explain/not-enforced';
import { policySetOf } from '../../access/policy/policy-set';
import { enforcedIn, exportNext } from '../../analysis/at-a-glance';
import { groundsOf } from '../../rules/verdict';
import { KeptResults } from '../../store/kept-results';
import { completenessOfAll, missingFrom, missingFromMembers } from '../../tenant/coverage';
import { keyAt } from '../../tenant/directory';
import { countsOf } from '../../tenant/snapshot';
import { operation } from '../calls/operation';
import { allOn, name, snapshot } from '../calls/schemas';

const MOST_LISTED = 500;

export const listSnapshots = operation({}, async ({ inventory }) => ({
  snapshots: await inventory.list(),
  notices: inventory.notices.splice(0),
}));

export const renameSnapshot = operation(
  { snapshot, name: z.string().trim().min(1, 'Give a name.').max(200) },
  ({ inventory }, args) => inventory.rename(args.snapshot, args.name),
);

export const deleteSnapshot = operation({ snapshot }, async (session, args) => {
  await session.inventory.delete(args.snapshot);
  session.close(args.snapshot);
  // A comparison that is kept for another snapshot has names from this one.
  new KeptResults(session.options.dataDir).clear();
  return null;
});

/** What is enforced, and what was read, skipped and missing. */
export const overview = operation({ snapshot, allOn }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot, args.allOn);
  const { files, skipped, problems } = tenant.snapshot.log;
  return {
    counts: countsOf(tenant.snapshot),
    completeness: completenessOfAll(tenant.snapshot),
    totals: { files: files.length, skipped: skipped.length, problems: problems.length },
    files: files.slice(0, MOST_LISTED),
    skipped: skipped.slice(0, MOST_LISTED),
    problems: problems.slice(0, MOST_LISTED),
    lacks: exportNext(policySetOf(tenant)),
    enforced: enforcedIn(policySetOf(tenant)),
    notEnforced: notEnforced(policySetOf(tenant).policies),
  };
});

/** The rules that the snapshot holds, to open in the editor or the matrix. */
export const storedRules = operation(
  { snapshot, dialect: z.enum(['group', 'intune', 'ca']) },
  async (session, args) => {
    const { snapshot: held, groups, directory } = await session.tenant(args.snapshot);
    const all: { key: string; name: string; text?: string; platform?: string; mode?: string }[] = {
      group: () =>
        groups.dynamicRows().map((row) => ({
          ...directory.refAt('groups', row),
          text: held.groups.text('membershipRule', row),
        })),
      intune: () =>
        held.filters.map(({ key, displayName, rule, platform }) => ({
          key,
          name: displayName,
          text: rule,
          platform,
        })),
      ca: () =>
        held.policies.map(({ key, displayName, conditions }) => ({
          key,
          name: displayName,
          text: conditions.devices?.deviceFilter?.rule,
          mode: conditions.devices?.deviceFilter?.mode,
        })),
    }[args.dialect]();
    return all.flatMap(({ text, ...rest }) => (text ? [{ ...rest, text }] : []));
  },
);

export interface GroupMembers {
  id: string;
  displayName: string;
  yes: number;
  unknown: number;
  /** Counts of where the exported members differ from the rule. */
  onlyExported?: number;
  onlyByRule?: number;
  reasons: string[];
  ids?: { yes: string[]; unknown: string[] };
}

/** Dynamic groups by their rules. One group may also be an assigned one, with its members at any depth. */
export const members = operation(
  { snapshot, group: name.optional() },
  async (session, args): Promise<{ groups: GroupMembers[]; complete: boolean; notes: string[] }> => {
    const tenant = await session.tenant(args.snapshot);
    const { snapshot: held, groups, directory } = tenant;
    const rows = args.group === undefined ? groups.dynamicRows() : [directory.require('groups', args.group)];
    const results = rows.map((row) => {
      const byRule = tenant.selectedByRule(row);
      const parts = byRule
        ? [{ kind: groups.kindOf(row)!, set: byRule }]
        : (['users', 'devices'] as const).map((kind) => ({ kind, set: tenant.all(kind).isIn(row) }));
      const count = (answer: 'yes' | 'unknown'): number =>
        parts.reduce((sum, { set }) => sum + set[answer].count(), 0);
      const keys = (answer: 'yes' | 'unknown'): string[] =>
        parts.flatMap(({ kind, set }) => set[answer].rows().map((member) => keyAt(held[kind], member)));
      const drift = tenant.drift(row);
      const { key, name: displayName } = directory.refAt('groups', row);
      return {
        id: key,
        displayName,
        yes: count('yes'),
        unknown: count('unknown'),
        onlyExported: drift?.onlyExported.count(),
        onlyByRule: drift?.onlyByRule.count(),
        reasons: [...new Set(parts.flatMap(({ set }) => groundsOf([...set.notes.keys()]).reasons))],
        ids: args.group === undefined ? undefined : { yes: keys('yes'), unknown: keys('unknown') },
      };
    });
    const ofTheList = args.group === undefined ? missingFrom(held, 'groups') : [];
    const notes = [...new Set([...ofTheList, ...rows.flatMap((row) => missingFromMembers(tenant, row))])];
    return { groups: results, complete: notes.length === 0, notes };
  },
);
