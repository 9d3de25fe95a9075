import type { Page } from '@playwright/test';
import { invoke } from '../../electron/workbench/calls/operation';
import { analyse } from '../../electron/workbench/operations/rules';
import { percentile } from '../statistics';
import { sessionOf, type Setting, SNAPSHOT, stopwatch } from './step';
import { goTo, withWindow } from './window';

/** Each value is typed a letter at a time between its quotes, so that every keystroke asks for a new count. */
const TYPED: [before: string, value: string][] = [
  ['user.department -eq ', 'Engineering'],
  ['user.accountEnabled -eq true -and user.jobTitle -startsWith ', 'Sales Manager'],
  ['user.userPrincipalName -contains ', 'marason'],
  ['user.userType -eq "Member" -and user.displayName -notContains ', 'Alia Bera'],
  ['user.mail -match ', '^ala.+ton\\d+@'],
  ['user.proxyAddresses -contains ', 'fernway'],
  ['device.deviceOSType -eq "Windows" -and device.deviceOSVersion -startsWith ', '10.0.22631'],
  ['device.displayName -startsWith ', 'US100-LT-10'],
  ['device.devicePhysicalIds -any _ -contains ', 'OrderID]:LT-US'],
  ['device.deviceOwnership -ne "Personal" -and device.deviceModel -contains ', 'ThinkPad T1'],
];

/** Resolves once the count for this text has been drawn, with the time since the last key went down. */
function shown(page: Page, text: string): Promise<number> {
  return page.evaluate(
    (wanted) =>
      new Promise<number>((resolve) => {
        let pressed = 0;
        addEventListener('keydown', (event) => (pressed = event.timeStamp), { once: true, capture: true });
        const observer = new MutationObserver(() => {
          if (document.querySelector<HTMLElement>('[data-rule]')?.dataset['rule'] !== wanted) return;
          observer.disconnect();
          // A task queued from a frame's callback runs after that frame is painted.
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
        });
        observer.observe(document.body, { subtree: true, attributeFilter: ['data-rule'] });
      }),
    text,
  );
}

/** The evaluator's part of a keystroke: the same texts, without a window. */
export async function evaluatorAlone(setting: Setting): Promise<{ median: number; p95: number }> {
  const session = sessionOf(setting);
  await session.tenant(SNAPSHOT);
  const samples: number[] = [];
  for (const [before, value] of TYPED) {
    for (let length = 0; length <= value.length; length++) {
      const elapsed = stopwatch();
      await invoke(session, analyse, {
        snapshot: SNAPSHOT,
        dialect: 'group',
        text: `${before}"${value.slice(0, length)}"`,
      });
      if (length > 0) samples.push(elapsed() * 1000);
    }
  }
  return { median: percentile(samples, 0.5), p95: percentile(samples, 0.95) };
}

/** The gap between the keys of a quick typist. */
const PAUSE_MS = 120;

/** Milliseconds from a key going down to the frame that shows the new count. */
export function keystrokes(setting: Setting): Promise<{ count: number; median: number; p95: number }> {
  return withWindow(setting, async (page) => {
    await goTo(page, 'Rule editor');
    await page.getByRole('grid', { name: 'Matching objects' }).waitFor();
    const samples: number[] = [];
    for (const [before, value] of TYPED) {
      await page.getByRole('textbox', { name: 'Rule', exact: true }).fill(`${before}""`);
      await page.keyboard.press('ArrowLeft');
      for (let length = 1; length <= value.length; length++) {
        const drawn = shown(page, `${before}"${value.slice(0, length)}"`);
        await page.waitForTimeout(PAUSE_MS);
        await page.keyboard.press(value.charAt(length - 1));
        samples.push(await drawn);
      }
    }
    return { count: samples.length, median: percentile(samples, 0.5), p95: percentile(samples, 0.95) };
  });
}
