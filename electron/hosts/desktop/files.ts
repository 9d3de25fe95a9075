import { type BrowserWindow, dialog } from 'electron';
import { z } from 'zod';
import { InputError } from '../../errors';
import { Documents, LARGEST_WORKBOOK, type OpenedDocument } from '../../store/documents';
import { validated } from '../../workbench/calls/operation';

const FILTERS = [{ name: 'Rulebench workbook', extensions: ['rulebook'] }];

const workbookBytes = z
  .string()
  .refine(
    (base64) => Buffer.byteLength(base64, 'base64') <= LARGEST_WORKBOOK,
    'It is larger than 5 MB, the limit for a workbook.',
  );

const saveSchema = z.object({
  base64: workbookBytes,
  name: z.string().max(300),
  handle: z.string().optional(),
});

/** The calls that need the system's dialogs. A path comes from a dialog, the recent list or a double click, never from the window. */
export class FileCalls {
  private readonly documents: Documents;
  private requested?: string;

  constructor(
    dataDir: string,
    private readonly window: BrowserWindow,
  ) {
    this.documents = new Documents(dataDir);
  }

  /** The system asked for this file to be opened. */
  request(path: string): void {
    this.requested = path;
  }

  readonly calls = {
    'file:open': async (): Promise<OpenedDocument | null> => {
      const [path] = (
        await dialog.showOpenDialog(this.window, { filters: FILTERS, properties: ['openFile'] })
      ).filePaths;
      return path ? this.documents.read(path) : null;
    },

    'file:requested': (): OpenedDocument | null => {
      const path = this.requested;
      this.requested = undefined;
      return path ? this.documents.read(path) : null;
    },

    'file:recent': (): string[] => this.documents.recent(),

    'file:openRecent': (args: unknown): OpenedDocument => {
      const path = this.documents.recent().find((known) => known === args);
      if (!path) throw new InputError('That file is no longer there.');
      return this.documents.read(path);
    },

    /** Without a handle, it asks where. */
    'file:save': async (args: unknown): Promise<Omit<OpenedDocument, 'base64'> | null> => {
      const { base64, name, handle } = validated(saveSchema, args);
      const bytes = Buffer.from(base64, 'base64');
      if (handle) return this.documents.save(handle, bytes);
      const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
        filters: FILTERS,
        defaultPath: name.replace(/[\\/:]/g, '_'),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? null : this.documents.saveAs(filePath, bytes);
    },
  };
}
