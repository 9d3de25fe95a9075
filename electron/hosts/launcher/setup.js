/** Installs and builds whatever is missing or stale. This runs before any dependency is there, so it is plain JavaScript. */
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const SOURCES = [
  'electron',
  'renderer',
  'grammar',
  'resources',
  'electron.vite.config.ts',
  'package.json',
  'package-lock.json',
];
const PRODUCTS = ['out/main/cli.js', 'out/preload/preload.cjs', 'out/renderer/index.html'];

/**
 * The latest change at or under a path, or 0 where there is nothing.
 * @param {string} path
 * @returns {number}
 */
function changedAt(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(0, ...readdirSync(join(ROOT, path)).map((name) => changedAt(join(path, name))));
}

/**
 * Runs a Node script, and ends this process if it fails.
 * @param {string[]} args
 * @returns {void}
 */
export function runNode(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {string} The script of the npm that started this process. */
export function npmScript() {
  const npm = process.env['npm_execpath'];
  if (!npm) throw new Error('Run this through npm: npm start, or npm test.');
  return npm;
}

/**
 * Acts on this folder, even under an `npm install -g`, whose settings every script inherits.
 * @param {string[]} args
 * @returns {void}
 */
function runNpm(...args) {
  runNode(npmScript(), '--global=false', '--location=project', ...args);
}

/** @returns {void} */
export function setUp() {
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    console.log('Installing dependencies...');
    runNpm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error');
  }
  if (Math.min(...PRODUCTS.map(changedAt)) < Math.max(...SOURCES.map(changedAt))) {
    console.log('Building...');
    runNpm('run', '--silent', 'build');
  }
}
