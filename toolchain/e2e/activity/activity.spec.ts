import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { readReport, readTrace } from '@json-tracer/toolchain/playwright';
import { test as base, expect } from '@playwright/test';
import { startViteApp } from '../../../testing/vite-app.ts';
import { APP } from './app.ts';

const test = base.extend({
  app: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const app = await startViteApp(APP);
      await use(app);
      await app.close();
    },
    { scope: 'worker' },
  ],
  page: async ({ page, app }, use) => {
    await page.goto(app.url);
    await expect(page.getByRole('listitem')).toHaveCount(2);
    await use(page);
  },
});
test.describe.configure({ mode: 'default' });

const button = (page, name) => page.getByRole('button', { name, exact: true });
const named = (rows, name) => rows.find((row) => row.name === name);
const counts = ({ interactions }) => Object.fromEntries(interactions.map(({ name, count }) => [name, count]));

async function loadMore(page, rows) {
  await button(page, 'Load more').click();
  await expect(page.getByRole('listitem')).toHaveCount(rows);
}

test('every interaction is listed, named as a person would, and never by what was typed', async ({ page }) => {
  await page.evaluate(() => (window.saveMs = 0));
  await page.getByText('Save').click();
  await button(page, 'Save').press('Enter');
  await button(page, 'Close').click();
  await page.getByRole('link').click();
  await page.getByText('Gift wrap').click();
  await page.getByLabel('Note').pressSequentially('hi');
  await page.getByPlaceholder('Search').fill('red shoes');
  await page.getByPlaceholder('Search').evaluate((field) => (field.value = ''));
  await page.locator('#echo').click();
  await page.getByLabel('Password').fill('hunter2');
  await page.getByText('draft').click();
  await button(page, 'In shadow').click();
  await page.locator('#cart').dblclick();
  await page.keyboard.press('Escape');
  await button(page, 'Tracer').click();

  expect(counts(await readReport(page, { values: true }))).toEqual({
    'click button "Save"': 2,
    'click button "Close"': 1,
    'click link "Home"': 1,
    'click checkbox "Gift wrap"': 1,
    'type in textbox "Note"': 2,
    'type in textbox "Search"': 1,
    'click button "Find …"': 1,
    'type in textbox "Password"': 1,
    'click textbox': 1,
    'click button "In shadow"': 1,
    'click button "0 in cart"': 2,
    'press key on button "2 in cart"': 1,
  });
  const report = await readReport(page);
  expect(counts(report)).toMatchObject({ 'click button#save': 2, 'click button': 1, 'click button (2)': 1 });
  expect(JSON.stringify(report)).not.toMatch(/Gift wrap|Close|Home|shoes|hunter2|draft/);
});

test('an interaction has the phases and functions of its worst run, and what its request set off', async ({ page }) => {
  await button(page, 'Save').click();
  const first = await readReport(page);
  const save = named(first.interactions, 'click button#save');
  expect(save.handlersMs).toBeGreaterThan(119);
  expect(save.delayMs + save.handlersMs + save.paintMs).toBeCloseTo(save.worstMs, 1);
  expect(save.functions).toMatchObject([{ name: 'block', file: 'src/work.js', line: 1, calls: 1 }, { name: 'save' }]);

  // Its span is written once it has settled.
  const spans = async () => (await readTrace(page, 'auto:browser')).interactions['click button#save'].$time?.count;
  await expect.poll(spans).toBe(1);
  await page.evaluate(() => unrelated());
  await page.evaluate(() => (window.saveMs = 0));
  await button(page, 'Save').click();
  await loadMore(page, 4);
  const all = await readReport(page);
  expect(named(all.interactions, 'click button#save').count).toBe(2);
  expect(named(named(all.interactions, 'click button#save').functions, 'format')).toBeUndefined();

  const { interactions } = await readReport(page, { since: first });
  expect(named(interactions, 'click button#save').count).toBe(1);
  expect(named(named(interactions, 'click button#save').functions, 'block').selfMs).toBeLessThan(
    save.functions[0].selfMs,
  );
  // StrictMode calls a component twice.
  expect(named(named(interactions, 'click button').functions, 'Row').calls).toBe(8);
});

test('under a fake clock, an interaction still has its real times', async ({ page }) => {
  await page.clock.install();
  await page.clock.fastForward(3_600_000);
  await loadMore(page, 4);
  const [{ delayMs, worstMs, functions }] = (await readReport(page)).interactions;
  expect(delayMs).toBeGreaterThanOrEqual(0);
  expect(worstMs).toBeLessThan(test.info().timeout);
  expect(named(functions, 'Row').calls).toBe(8);
});

test('components have their places, React is what starts their calls, and modules are one row', async ({ page }) => {
  await button(page, 'Count').click();
  await button(page, 'Tracer').click();
  await expect(page.frameLocator('json-tracer-overlay iframe').getByRole('tab', { name: 'Renders' })).toBeVisible();
  const { renders, functions } = await readReport(page);
  const file = 'src/main.jsx';
  expect(renders[0]).toMatchObject({ name: 'Row', file, line: 5, mounts: 2, needless: 2, causes: { parent: 2 } });
  expect(named(renders, 'Pick')).toMatchObject({ file, line: 9, causes: { 'identity.onPick': 1 } });
  expect(named(renders, 'Clock')).toMatchObject({ file, line: 11, needless: 1 });
  expect(named(renders, 'List')).toMatchObject({ file, line: 15, needless: 0, causes: { state: 1 } });
  expect(named(functions, 'Row').callers).toMatchObject([{ name: '(React render)' }]);
  expect(functions.find(({ name }) => name.includes('mounted')).callers).toMatchObject([{ name: '(React effect)' }]);

  const { resources } = await readTrace(page, 'auto:browser');
  expect(Object.keys(resources).sort()).toEqual(['(dev server)', 'script']);
  expect(Object.keys(resources.script)).toEqual(['/vendor-BxK3a9Zq.js']);
  expect(Object.keys(resources['(dev server)'])).toEqual(expect.arrayContaining(['/src/work.js', '/@vite/client']));
  expect(JSON.stringify(resources)).not.toMatch(/json-tracer|toolchain/);
});

test('the panel says which component renders needlessly, why, and in which click', async ({ page, app, context }) => {
  await loadMore(page, 4);
  await loadMore(page, 6);
  const panel = await context.newPage();
  await panel.goto(app.tracerUrl);
  await panel.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const audit = async () => {
    for (const [colorScheme, width] of [
      ['dark', 500],
      ['light', 1280],
    ]) {
      await panel.emulateMedia({ colorScheme });
      await panel.setViewportSize({ width, height: 720 });
      await expect(panel.getByRole('region', { name: 'Tracer' })).toHaveCSS('color-scheme', colorScheme);
      const { violations } = await panel.evaluate(() => axe.run('[role=tabpanel], [aria-label=Details]'));
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`))).toEqual([]);
    }
  };
  const details = panel.getByRole('region', { name: 'Details' });
  const list = (name) => details.getByRole('region', { name }).getByRole('listitem');

  await panel.getByRole('tab', { name: 'Renders' }).click();
  await expect(panel.getByRole('tabpanel')).toContainText(
    /^Row updated needlessly 6 times, for [\d.]+ ms: its parent rendered, and nothing changed. All came from click button "Load more"/,
  );
  await panel.getByRole('rowheader', { name: 'Row' }).click();
  await expect(details.getByRole('link')).toHaveText('src/main.jsx:5');
  await expect(details).toContainText('Wrap Row in memo()');
  await expect(list('Needless after a real update of')).toHaveText([/^List\s+6$/]);
  await audit();

  await list('Needless in').getByRole('button').click();
  await expect(panel.getByRole('row', { selected: true })).toContainText('click button "Load more"');
  await expect(panel.getByRole('list', { name: 'Web Vitals' })).toContainText(/FCP [\d.]+ m?s (good|needs|poor)/);
  await expect(list('Renders').first()).toHaveText(/^Row \d of \d needless [\d.]+ ms$/);
  await expect(list('Requests')).toHaveText([/^\/rows.json (200|304) /]);
  await audit();

  await list('Functions').getByRole('button', { name: 'block' }).click();
  await expect(details.getByRole('link')).toHaveText('src/work.js:1');
});
