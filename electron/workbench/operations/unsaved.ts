/** Unsaved workbooks, of which each window keeps its own in the data folder. */
import { z } from 'zod';
import { LARGEST_WORKBOOK } from '../../store/documents';
import { COMMON_SLOT, Recovery } from '../../store/recovery';
import { inOldestFormat, workbookSchema } from '../../workbook/format';
import { operation } from '../calls/operation';
import { name } from '../calls/schemas';
import type { Session } from '../session';

const unsavedSchema = z.object({
  workbook: workbookSchema,
  name: name.optional(),
  original: z
    .string()
    .max(2 * LARGEST_WORKBOOK)
    .optional(),
});

export type Unsaved = z.infer<typeof unsavedSchema>;

const keptSchema = unsavedSchema.extend({ pid: z.int().positive().optional() });
const slot = z.union([z.uuid(), z.literal(COMMON_SLOT)]);

const recoveryOf = ({ options }: Session): Recovery<z.infer<typeof keptSchema>> =>
  new Recovery(options.dataDir, keptSchema, options.hostPid);

export const keepUnsaved = operation(
  { unsaved: unsavedSchema.nullable(), slot: slot.default(COMMON_SLOT) },
  (session, { unsaved, ...args }) => {
    recoveryOf(session).keep(
      args.slot,
      unsaved && { ...unsaved, workbook: inOldestFormat(unsaved.workbook) },
    );
    return null;
  },
);

export const unsavedWorkbook = operation({}, (session): Unsaved | null =>
  recoveryOf(session).read(COMMON_SLOT),
);

export const unsavedWorkbooks = operation({}, (session) => {
  const { slots, problems } = recoveryOf(session).list();
  return {
    slots: slots.map(({ data, keptAt, ...one }) => ({
      ...one,
      title: data.workbook.title,
      keptAt: new Date(keptAt).toISOString(),
    })),
    problems,
  };
});

export const takeUnsaved = operation({ from: slot, to: z.uuid() }, (session, { from, to }): Unsaved | null =>
  recoveryOf(session).take(from, to),
);
