import { ok } from 'node:assert';
import { type Setting, stopwatch } from './step';
import { goTo, percentile, withWindow } from './window';

const JUMPS = 30;

/** Milliseconds until the table of all users shows the rows that were asked for. */
export function tables(setting: Setting): Promise<{ firstSort: number; reverse: number; jump: number }> {
  const { users } = setting.size;
  return withWindow(setting, async (page) => {
    await goTo(page, 'Browse');
    const grid = page.locator(`[role=grid][aria-rowcount="${users + 1}"]`);
    const topName = (): Promise<string> => grid.getByRole('gridcell').first().innerText();
    const sort = async (): Promise<number> => {
      const before = await topName();
      const elapsed = stopwatch();
      await grid.getByRole('columnheader').first().getByRole('button').dispatchEvent('click');
      await page.waitForFunction(
        (old) => document.querySelector('[role=gridcell]')?.textContent?.trim() !== old,
        before,
      );
      return elapsed() * 1000;
    };
    const firstSort = await sort();
    const lowest = await topName();
    const reverse = await sort();

    const jumps: number[] = [];
    for (let jump = 1; jump <= JUMPS; jump++) {
      const milliseconds = await grid.evaluate(async (scroller, share) => {
        const start = performance.now();
        const firstRow = (): unknown => scroller.querySelector('[role=rowgroup] [role=row]')?.ariaRowIndex;
        const before = firstRow();
        scroller.scrollTop = scroller.scrollHeight * share;
        while (firstRow() === before) await new Promise(requestAnimationFrame);
        return performance.now() - start;
      }, jump / JUMPS);
      jumps.push(milliseconds);
    }
    const last = await grid.locator(`[aria-rowindex="${users + 1}"]`).innerText();
    ok(last.startsWith(lowest), 'The last row in descending order is not the first in ascending order.');
    return { firstSort, reverse, jump: percentile(jumps, 0.95) };
  });
}
