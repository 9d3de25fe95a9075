import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { exportFolder, type Setting, stopwatch } from './step';
import { withWindow } from './window';

/** Imports the largest file of the export through the window, into an inventory of its own. */
export function upload(setting: Setting): Promise<{ seconds: number; megabytes: number }> {
  const folder = exportFolder(setting);
  const [largest] = readdirSync(folder)
    .map((name) => ({ path: join(folder, name), size: statSync(join(folder, name)).size }))
    .sort((a, b) => b.size - a.size);
  return withWindow({ ...setting, folder: join(setting.folder, 'upload') }, async (page) => {
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Import files', exact: true }).click();
    const elapsed = stopwatch();
    await (await chooser).setFiles(largest!.path);
    await page
      .getByRole('link', { name: /[1-9][\d,]* Users/ })
      .first()
      .waitFor();
    return { seconds: elapsed(), megabytes: largest!.size / 2 ** 20 };
  });
}
