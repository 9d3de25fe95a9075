import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

/** Every built file of the main process lies flat in out/main. */
const BUILT = dirname(fileURLToPath(import.meta.url));

export const WORKBENCH_FILE = join(BUILT, 'workbench.js');
export const JOB_THREAD_FILE = join(BUILT, 'job-thread.js');
export const PRELOAD_FILE = join(BUILT, '../preload/preload.cjs');
export const RENDERER_FOLDER = join(BUILT, '../renderer');
export const RESOURCES_FOLDER = join(BUILT, '../../resources');

/** The app and the command line share one inventory. */
export function dataFolder(chosen?: string): string {
  return resolve(chosen ?? (process.env['RULEBENCH_DATA_DIR'] || envPaths('rulebench', { suffix: '' }).data));
}
