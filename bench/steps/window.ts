/** The real renderer in an installed browser, on the real operations through the web host. */
import { ok, strictEqual } from 'node:assert';
import type { Page } from '@playwright/test';
import { findBrowser } from '../../test/support/browser.js';
import { withHost } from './host';
import type { Setting } from './step';

const PATIENCE_MS = 300_000;

export async function withWindow<T>(setting: Setting, use: (page: Page) => Promise<T>): Promise<T> {
  const executablePath = findBrowser();
  ok(executablePath, 'No Chromium, Chrome or Edge is installed.');
  // Loaded only here, since it would count towards the memory of every other step.
  const { chromium } = await import('@playwright/test');
  return withHost(setting, async ({ url }) => {
    const browser = await chromium.launch({ executablePath });
    try {
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
      page.setDefaultTimeout(PATIENCE_MS);
      strictEqual((await page.goto(url.href))?.status(), 200);
      return await use(page);
    } finally {
      await browser.close();
    }
  });
}

export function goTo(page: Page, screen: string): Promise<void> {
  return page
    .getByRole('navigation', { name: 'Screens' })
    .getByRole('link', { name: screen, exact: true })
    .click();
}
