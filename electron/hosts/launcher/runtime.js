/** Finds Electron's runtime on disk. Loading the `electron` package instead would start a download. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './setup.js';

export const ELECTRON_PACKAGE = join(ROOT, 'node_modules', 'electron');

/** @returns {string | undefined} */
export function electronOnDisk() {
  const pointer = join(ELECTRON_PACKAGE, 'path.txt');
  const executable = existsSync(pointer)
    ? join(ELECTRON_PACKAGE, 'dist', readFileSync(pointer, 'utf8'))
    : undefined;
  return executable && existsSync(executable) ? executable : undefined;
}

/** @returns {boolean} */
export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env['DISPLAY'] || process.env['WAYLAND_DISPLAY']);
}
