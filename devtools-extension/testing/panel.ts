import { readFileSync } from 'node:fs';
import { type BrowserContext, expect, type Frame, type Page, type Worker } from '@playwright/test';
import { launchWithExtension, openPanel } from '../../testing/devtools.ts';
import { test as base } from '../../testing/site.ts';
import { complaintsFixture, type Fixtures, inspectWith } from './fixtures.ts';

export { embeddedTest } from './embedded.ts';
export { traced } from './fixtures.ts';

/** A test whose `inspect` opens the real DevTools. A worker's tests share one browser: add scripts to the page only. */
export const test = base.extend<Fixtures, { browserArgs: string[]; sharedContext: BrowserContext }>({
  browserArgs: [[], { option: true, scope: 'worker' }],
  sharedContext: [
    async ({ browserArgs }, use) => {
      const { context, close } = await launchWithExtension({ args: browserArgs });
      await use(context);
      await close();
    },
    { scope: 'worker' },
  ],
  context: async ({ sharedContext }, use) => {
    const before = sharedContext.pages();
    await use(sharedContext);
    // DevTools' own frame for device mode is listed as a page, but closes only with DevTools.
    const opened = sharedContext.pages().filter((page) => !before.includes(page) && !/device_mode/.test(page.url()));
    for (const page of opened.reverse()) await page.close();
  },
  inspect: ({ page, serve }, use) => use(inspectWith(page, serve, openPanel)),
  complaints: complaintsFixture,
});

type View = Frame | Page;

export function button(panel: View, name: string) {
  return panel.getByRole('button', { name, exact: true });
}

export function showTab(panel: View, name: string) {
  return panel.getByRole('tab', { name }).click();
}

export function keys(panel: View, grid = 'Fields') {
  return panel.getByRole('treegrid', { name: grid }).getByRole('rowheader');
}

export function row(panel: View, key: string, grid = 'Fields') {
  const header = panel.getByRole('rowheader', { name: key, exact: true });
  return panel.getByRole('treegrid', { name: grid }).getByRole('row').filter({ has: header });
}

/** A row's cells after its key. In the tree: value, rate, trend, calls, total and p95. */
export function cells(panel: View, key: string, grid?: string) {
  return row(panel, key, grid).getByRole('gridcell');
}

export function value(panel: View, key: string) {
  return cells(panel, key).first();
}

export function picker(panel: View) {
  return panel.getByRole('combobox', { name: 'Trace' });
}

export function connection(panel: View) {
  return panel.getByRole('status', { name: 'Connection' });
}

/** A figure in the detail pane. */
export function fact(panel: View, section: string, name: string) {
  return panel.getByRole('region', { name: section, exact: true }).locator(`dt:text-is("${name}") + dd`);
}

/** Clicks Save or an export, and resolves to the path of the file. */
export async function download(panel: Frame, name: string) {
  if (name !== 'Save') await button(panel, 'More').click();
  const [file] = await Promise.all([panel.page().waitForEvent('download'), button(panel, name).click()]);
  return file.path();
}

export async function downloadJson(panel: Frame, name: string) {
  return JSON.parse(readFileSync(await download(panel, name), 'utf8'));
}

export async function chooseFile(panel: Frame, name: string, file) {
  const [chooser] = await Promise.all([panel.page().waitForEvent('filechooser'), button(panel, name).click()]);
  await chooser.setFiles(file);
}

/** Waits until the whole tree in the panel equals `snapshot()` of the trace in `owner`. */
export async function expectSnapshot(panel: Frame, owner: View | Worker, index = -1) {
  const text = await owner.evaluate((i) => JSON.stringify(sdk.toJSON(traces.at(i).snapshot())), index);
  const shown = async () => JSON.parse(JSON.stringify(await downloadJson(panel, 'Export tree as JSON')));
  await expect.poll(shown).toEqual(JSON.parse(text));
}

/** Runs `write` in the page and waits for it to arrive, so that each call is one batch of the history. */
export async function batch(panel: Frame, page: Page, write) {
  const slider = panel.getByRole('slider', { name: 'History' });
  const before = await slider.getAttribute('max');
  await page.evaluate(write);
  await expect(slider).not.toHaveAttribute('max', before);
}

export function timelineOf(panel: View) {
  return panel.getByRole('application', { name: 'Timeline' });
}

/** The times in ms at the timeline's two edges. */
export async function rangeOf(panel: View) {
  const text = await timelineOf(panel).getAttribute('aria-description');
  return text.match(/-?[\d.]+(?= s)/g).map((seconds) => seconds * 1000);
}
