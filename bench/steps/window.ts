/** The real renderer in an installed browser, on the real operations through the web host. */
import { ok, strictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Browser, Page } from '@playwright/test';
import { findBrowser } from '../../test/support/browser.js';
import { CLI } from './command-line';
import { dataFolder, type Setting } from './step';

const PATIENCE_MS = 300_000;

export async function withWindow<T>(setting: Setting, use: (page: Page) => Promise<T>): Promise<T> {
  const executablePath = findBrowser();
  ok(executablePath, 'No Chromium, Chrome or Edge is installed.');
  // Loaded only here, since it would count towards the memory of every other step.
  const { chromium } = await import('@playwright/test');
  const host = spawn(process.execPath, [CLI, '--data-dir', dataFolder(setting), 'serve', '--no-open'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let browser: Browser | undefined;
  try {
    const [output] = await once(host.stdout, 'data');
    browser = await chromium.launch({ executablePath });
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(PATIENCE_MS);
    strictEqual((await page.goto(/http:\S+/.exec(String(output))![0]))?.status(), 200);
    return await use(page);
  } finally {
    host.kill();
    await browser?.close();
  }
}

export function goTo(page: Page, screen: string): Promise<void> {
  return page
    .getByRole('navigation', { name: 'Screens' })
    .getByRole('link', { name: screen, exact: true })
    .click();
}

/** The value that this share of the samples stay under. */
export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1]!;
}
