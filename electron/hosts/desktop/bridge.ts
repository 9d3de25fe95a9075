import type { Reply } from '../../workbench/api';

/** Every channel between the window and the main process. */
export const CHANNELS = { call: 'rulebench:call', command: 'rulebench:command' } as const;

/** What the native menu, or the system, asks the window to do. */
export type MenuCommand =
  'import' | 'search' | 'back' | 'forward' | 'new' | 'open' | 'save' | 'saveAs' | 'opened';

/** All that the preload gives the window, as `window.rulebench`. */
export interface Bridge {
  call(name: string, args: unknown): Promise<Reply>;
  onCommand(listener: (command: MenuCommand) => void): void;
}
