/** A workbook's requirements, and their proofs. They carry no tenant with them, so they need a snapshot. */
import { createHash } from 'node:crypto';
import { AS_IF_ALL_ON, notEnforced } from '../access/explain/not-enforced';
import { policySetOf } from '../access/policy/policy-set';
import { type Audited, auditOf } from '../analysis/requirements';
import type { Requirement } from '../analysis/requirements/requirement';
import type { Tenant } from '../tenant/tenant';
import type { RequirementBlock, Workbook } from './format';

export type OwnRequirement = Pick<Requirement, 'id' | 'title' | 'scope' | 'result' | 'hours'>;

/** What requirements are proved on. `marks` are the ids under which an admin has marked exclusions. */
export interface ProvedOn {
  tenant: Tenant;
  marks: readonly string[];
}

export interface Proofs {
  byBlock: Map<RequirementBlock, Audited>;
  /** Why there are none. */
  notRun?: string;
  /** What a reader should know of them all. */
  notes: string[];
}

const blocksIn = ({ blocks }: Workbook): RequirementBlock[] =>
  blocks.filter((block) => block.type === 'requirement');

/** An id comes from the name alone, so that it lasts while blocks are added, moved and edited. */
export function requirementsIn(workbook: Workbook): OwnRequirement[] {
  const uses = new Map<string, number>();
  return blocksIn(workbook).map(({ name, scope, result, hours }) => {
    const title = name.trim() || 'Unnamed requirement';
    const id = `own-${createHash('sha256').update(title.normalize()).digest('hex').slice(0, 6)}`;
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    return { id: use === 1 ? id : `${id}-${use}`, title, scope, result, hours };
  });
}

export function proofsOf(workbook: Workbook, on: ProvedOn | undefined): Proofs {
  const blocks = blocksIn(workbook);
  const none: Proofs = { byBlock: new Map(), notes: [] };
  if (blocks.length === 0) return none;
  if (!on) return { ...none, notRun: 'It needs a snapshot with Conditional Access policies.' };

  const set = policySetOf(on.tenant);
  const { requirements, notes } = auditOf(
    set,
    requirementsIn(workbook).map((one) => ({ ...one, refs: [] })),
    on.marks,
  );
  const enforcement = on.tenant.allOn ? AS_IF_ALL_ON : notEnforced(set.policies);
  return {
    byBlock: new Map(blocks.map((block, i) => [block, requirements[i]!])),
    notes: enforcement ? [enforcement, ...notes] : notes,
  };
}
