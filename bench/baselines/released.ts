/** The evaluator of the first release, built from this repository's history. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import type { outcomeNotes, policySetOf } from '../../electron/access/policy/policy-set';
import type { importFiles } from '../../electron/importers';
import type { filesAt } from '../../electron/importers/files/input';
import type { Tenant } from '../../electron/tenant/tenant';

export const RELEASE = '01414d0';

/** What the benchmark calls, which has the same shape then and now. */
export interface Evaluator {
  filesAt: typeof filesAt;
  importFiles: typeof importFiles;
  Tenant: typeof Tenant;
  policySetOf: typeof policySetOf;
  outcomeNotes: typeof outcomeNotes;
}

const ENTRY = `
export { outcomeNotes, policySetOf } from './electron/access/policy-set';
export { importFiles } from './electron/importers';
export { filesAt } from './electron/importers/input';
export { Tenant } from './electron/tenant/tenant';
`;

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** Inside the checkout, so that it finds the same libraries. */
const FOLDER = join(ROOT, 'node_modules', '.cache', `rulebench-${RELEASE}`);
const BUNDLE = join(FOLDER, 'out', 'entry.js');

function checkOut(): boolean {
  const archive = spawnSync('git', ['archive', '--format=zip', RELEASE, 'electron', 'grammar', 'resources'], {
    cwd: ROOT,
    maxBuffer: Infinity,
  });
  if (archive.status !== 0) return false;
  const files = { ...unzipSync(archive.stdout), 'entry.ts': ENTRY, 'package.json': '{"type":"module"}' };
  for (const [name, content] of Object.entries(files).filter(([path]) => !path.endsWith('/'))) {
    mkdirSync(dirname(join(FOLDER, name)), { recursive: true });
    writeFileSync(join(FOLDER, name), content);
  }
  return true;
}

async function bundle(): Promise<void> {
  const antlr = join(ROOT, 'node_modules', 'antlr-ng', 'dist', 'cli', 'runner.js');
  const flags = ['-Dlanguage=TypeScript', '--generate-listener', 'false', '-o', 'electron/rules/generated'];
  execFileSync(process.execPath, [antlr, ...flags, '--', 'grammar/Rule.g4'], { cwd: FOLDER });
  const { build } = await import('vite');
  await build({
    root: FOLDER,
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: { ssr: 'entry.ts', target: 'node20', outDir: 'out' },
  });
}

/** Undefined where the checkout lacks that commit. */
export async function releasedEvaluator(): Promise<Evaluator | undefined> {
  if (!existsSync(BUNDLE)) {
    if (!checkOut()) return undefined;
    await bundle();
  }
  return (await import(pathToFileURL(BUNDLE).href)) as Evaluator;
}
