/** npm's `prepare` step: before it packs, after it installs, and in its temporary clone of a git URL. */
import { execFileSync } from 'node:child_process';
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { npmScript, ROOT, setUp } from './setup.js';

/** npm sets this for the inner install with which it prepares its clone. */
const isTemporaryClone = Boolean(process.env['_PACOTE_NO_PREPARE_']);

/**
 * The inner install inherits `-g`. So it fetches no dependencies, and puts a link to the clone where the outer one is about
 * to unpack the package. The package would land in the clone, and be deleted with it. What lay there is lost,
 * which is why package.json bundles its dependencies.
 * @returns {void}
 */
function restoreGlobalFolder() {
  const packages = execFileSync(process.execPath, [npmScript(), 'root', '--global'], { encoding: 'utf8' });
  const folder = join(packages.trim(), 'rulebench');
  const isLink = lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(folder) !== realpathSync(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

if (isTemporaryClone) restoreGlobalFolder();
setUp();
