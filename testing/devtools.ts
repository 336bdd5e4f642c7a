import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BrowserContext, chromium, expect, type Frame, type Page } from '@playwright/test';
import { launchOptions } from './launch-options.ts';
import { test as base } from './site.ts';

// Without this Playwright internal, DevTools opens but never becomes a page. It is why the version is pinned.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';

const builtExtension = fileURLToPath(new URL('../devtools-extension/dist', import.meta.url));

/** Starts Chromium on a fresh profile with the extension loaded. */
export async function launchWithExtension({ extension = builtExtension, theme = 'default', args = [] } = {}) {
  const profile = mkdtempSync(join(tmpdir(), 'json-tracer-'));
  // Each of DevTools' preferences is itself JSON.
  const preferences = { currentDockState: '"undocked"', 'ui-theme': JSON.stringify(theme) };
  mkdirSync(join(profile, 'Default'));
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify({ devtools: { preferences } }));
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: launchOptions.executablePath,
    viewport: null,
    colorScheme: null,
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    args: [...launchOptions.args, `--load-extension=${extension}`, `--disable-extensions-except=${extension}`, ...args],
  });
  const close = async () => {
    await context.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
  };
  return { context, close };
}

/** Opens the real DevTools on `page`, selects the Tracer tab and resolves to the panel's frame. */
export async function openPanel(page: Page): Promise<Frame> {
  const context = page.context();
  const { targetInfo } = await (await context.newCDPSession(page)).send('Target.getTargetInfo');
  const browser = await context.browser().newBrowserCDPSession();
  const [devtools] = await Promise.all([
    context.waitForEvent('page'),
    browser.send('Target.openDevTools', { targetId: targetInfo.targetId }),
  ]);
  // Any narrower, and the tab hides in the overflow menu.
  await devtools.setViewportSize({ width: 1400, height: 800 });
  await devtools.getByRole('tab', { name: 'Tracer' }).click();
  const findPanel = () => devtools.frames().find((frame) => frame.url().endsWith('panel.html'));
  await expect.poll(findPanel).toBeDefined();
  return findPanel();
}

/** A test whose `context` and `page` have the built extension. */
export const test = base.extend<{ context: BrowserContext }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  context: async ({}, use) => {
    const { context, close } = await launchWithExtension();
    await use(context);
    await close();
  },
});
