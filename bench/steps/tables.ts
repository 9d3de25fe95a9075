import { ok, strictEqual } from 'node:assert';
import type { Locator } from '@playwright/test';
import { percentile } from '../statistics';
import type { Setting } from './step';
import { goTo, withWindow } from './window';

const JUMPS = 30;
const FRAMES = 240;
const SEARCHED = 'alia bera';

/** Milliseconds. */
interface Figures {
  /** The slowest of the default columns. */
  firstSort: number;
  reverse: number;
  /** 95% of jumps to a place not yet sorted are quicker. */
  jump: number;
  /** 95% of frames are quicker, under a fast wheel and under a drag from end to end. */
  wheel: number;
  drag: number;
  /** The slowest letter of a search. */
  search: number;
}

/** Does something to the page, and resolves with the time until the table has drawn the rows that it then asks for. */
function untilDrawn(
  target: Locator,
  action: 'click' | { scroll: number } | { type: string },
): Promise<number> {
  return target.evaluate(
    (element, what) =>
      new Promise<number>((resolve) => {
        const start = performance.now();
        const observer = new PerformanceObserver((list) => {
          if (!list.getEntries().some(({ name }) => name.endsWith('/api/rows'))) return;
          observer.disconnect();
          // The reply is read in a later task, and painted by the frame after that.
          setTimeout(() => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start))));
        });
        observer.observe({ type: 'resource' });
        if (what === 'click') (element as HTMLElement).click();
        else if ('scroll' in what) element.scrollTop = element.scrollHeight * what.scroll;
        else
          Object.assign(element, { value: what.type }).dispatchEvent(new Event('input', { bubbles: true }));
      }),
    action,
  );
}

/** The time between frames while the table moves by some pixels in each. No frame may lack rows. */
async function scrolling(grid: Locator, pixels: number): Promise<number> {
  const { gaps, blank } = await grid.evaluate(
    async (scroller, [frames, step]) => {
      const { x, y, width, height } = scroller.getBoundingClientRect();
      const result = { gaps: [] as number[], blank: 0 };
      scroller.scrollTop = 0;
      for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < frames!; frame++) {
        if (!document.elementFromPoint(x + width / 2, y + height / 2)?.closest('[role=row]')) result.blank++;
        scroller.scrollTop += step!;
        const now = await new Promise(requestAnimationFrame);
        result.gaps.push(now - last);
        last = now;
      }
      return result;
    },
    [FRAMES, pixels],
  );
  strictEqual(blank, 0, 'The table was blank while it scrolled.');
  return percentile(gaps, 0.95);
}

/** The table of all users, in the window. */
export function tables(setting: Setting): Promise<Figures> {
  const { users } = setting.size;
  return withWindow(setting, async (page) => {
    await goTo(page, 'Browse');
    const grid = page.locator(`[role=grid][aria-rowcount="${users + 1}"]`);
    await grid.waitFor();
    const headers = await grid.getByRole('columnheader').getByRole('button').all();
    const sorts: number[] = [];
    for (const header of headers.toReversed()) sorts.push(await untilDrawn(header, 'click'));
    const topName = (): Promise<string> => grid.getByRole('gridcell').first().innerText();
    const lowest = await topName();
    const reverse = await untilDrawn(headers[0]!, 'click');
    ok((await topName()).localeCompare(lowest, 'en') > 0, 'The order was not reversed.');

    const jumps: number[] = [];
    for (let jump = 1; jump <= JUMPS; jump++) jumps.push(await untilDrawn(grid, { scroll: jump / JUMPS }));
    const last = await grid.locator(`[aria-rowindex="${users + 1}"]`).innerText();
    ok(last.startsWith(lowest), 'The last row in descending order is not the first in ascending order.');
    const wheel = await scrolling(grid, 120);
    const drag = await scrolling(grid, (await grid.evaluate(({ scrollHeight }) => scrollHeight)) / FRAMES);

    await untilDrawn(grid, { scroll: 0 });
    const letters: number[] = [];
    for (let length = 1; length <= SEARCHED.length; length++)
      letters.push(await untilDrawn(page.getByRole('searchbox'), { type: SEARCHED.slice(0, length) }));
    return {
      firstSort: Math.max(...sorts),
      reverse,
      jump: percentile(jumps, 0.95),
      wheel,
      drag,
      search: Math.max(...letters),
    };
  });
}
