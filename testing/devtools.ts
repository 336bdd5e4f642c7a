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

/** A profile folder in which DevTools opens undocked. */
export function freshProfile(theme = 'systemPreferred') {
  const profile = mkdtempSync(join(tmpdir(), 'json-tracer-'));
  // Each of DevTools' preferences is itself JSON.
  const preferences = { currentDockState: '"undocked"', 'ui-theme': JSON.stringify(theme) };
  mkdirSync(join(profile, 'Default'));
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify({ devtools: { preferences } }));
  return { profile, remove: () => rmSync(profile, { recursive: true, force: true, maxRetries: 3 }) };
}

export function extensionArgs(extension = builtExtension) {
  return [...launchOptions.args, `--load-extension=${extension}`, `--disable-extensions-except=${extension}`];
}

/** Starts Chromium on a fresh profile with the extension loaded. */
export async function launchWithExtension({ extension = builtExtension, theme = undefined, args = [] } = {}) {
  const { profile, remove } = freshProfile(theme);
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: launchOptions.executablePath,
    viewport: null,
    colorScheme: null,
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    args: [...extensionArgs(extension), ...args],
  });
  const close = async () => {
    await context.close();
    remove();
  };
  return { context, close };
}

/** Opens the real DevTools on `page`, selects the Tracer tab and resolves to the panel's frame. */
export async function openPanel(page: Page, beforeSelecting = async (_devtools: Page) => {}): Promise<Frame> {
  const context = page.context();
  const { targetInfo } = await (await context.newCDPSession(page)).send('Target.getTargetInfo');
  const browser = await context.browser().newBrowserCDPSession();
  const [devtools] = await Promise.all([
    context.waitForEvent('page'),
    browser.send('Target.openDevTools', { targetId: targetInfo.targetId }),
  ]);
  // DevTools gets its window only once it has loaded.
  await devtools.getByRole('tab', { name: 'Elements' }).waitFor();
  // Any narrower, and the tab hides in the overflow menu.
  await resize(devtools, { width: 1400, height: 800 });
  await beforeSelecting(devtools);
  await devtools.getByRole('tab', { name: 'Tracer' }).click();
  const findPanel = () => devtools.frames().find((frame) => frame.url().endsWith('panel.html'));
  await expect.poll(findPanel, { intervals: [20] }).toBeDefined();
  await takesInput(findPanel());
  return findPanel();
}

/** Goes back to the Tracer tab from another of DevTools' own. */
export async function returnToPanel(panel: Frame) {
  await panel.page().getByRole('tab', { name: 'Tracer' }).click();
  await takesInput(panel);
}

/** Resizes the window itself. With only an emulated viewport, the panel gets no mouse events beyond the window's edge. */
export async function resize(devtools: Page, size: { width: number; height: number }) {
  const session = await devtools.context().newCDPSession(devtools);
  const { windowId } = await session.send('Browser.getWindowForTarget');
  await session.send('Browser.setContentsSize', { windowId, ...size });
  await devtools.waitForFunction(({ width, height }) => innerWidth === width && innerHeight === height, size);
}

/** Chromium drops the mouse events for an out-of-process frame that was just shown, until it knows where that is. */
async function takesInput(panel: Frame) {
  await panel.getByRole('region', { name: 'Tracer' }).waitFor();
  const heard = await panel.evaluateHandle(() => {
    const moves = [];
    addEventListener('pointermove', (event) => moves.push(event), { once: true });
    return moves;
  });
  let x = 1000;
  const move = async () => {
    // On the toolbar, where there is nothing to hover.
    await panel.page().mouse.move(x++, 40);
    return heard.evaluate((moves) => moves.length);
  };
  await expect.poll(move, { intervals: [20] }).toBe(1);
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
