/** The open workbook's requirements, for the screens that prove them. */
import type { JobArgsOf } from '../../electron/workbench/api';
import type { Block, RequirementBlock } from '../../electron/workbook/format';
import { plain } from '../state/api';
import { href, router } from '../state/router.svelte';
import { workbook } from './document.svelte';

export type OwnRequirement = NonNullable<JobArgsOf<'audit'>['own']>[number];

export const BLANK_REQUIREMENT: RequirementBlock = {
  type: 'requirement',
  name: 'New requirement',
  scope: {},
  result: 'mfa',
};

/** The id of the requirement at this position among the blocks. It is never stored. */
export const requirementId = (position: number): string => `block-${position + 1}`;

/** As the audit job takes them in `own`. Those of the open workbook, unless blocks are given. */
export function ownRequirements(blocks: readonly Block[] = workbook.content?.blocks ?? []): OwnRequirement[] {
  return blocks.flatMap((block, position) => {
    if (block.type !== 'requirement') return [];
    const { name, scope, result, hours } = plain(block);
    return { id: requirementId(position), title: name.trim() || 'Unnamed requirement', scope, result, hours };
  });
}

/** Adds a blank one to the open workbook, or to a new one, and shows it. */
export async function addRequirement(): Promise<void> {
  await workbook.add([BLANK_REQUIREMENT]);
  workbook.toShow = workbook.content!.blocks.length - 1;
  router.go(href('workbook'));
}
