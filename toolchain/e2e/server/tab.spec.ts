import { expect } from '@playwright/test';
import { connection, picker, showTab, value } from '../../../devtools-extension/testing/panel.ts';
import { findFunction } from '../find-function.ts';
import { callsAt, openOverlay, test } from './site-test.ts';

const pagePicker = (tab) => tab.getByRole('combobox', { name: 'Page' });

async function add(page, times) {
  for (let click = 0; click < times; click++) await page.getByRole('button', { name: 'Add' }).click();
}

test('the tab picks among the open pages, and follows one through a reload and a restart', async ({
  page: tab,
  context,
  site,
  complaints,
}) => {
  await tab.goto(site.tracerUrl);
  await expect(tab.getByText('No page is open')).toBeVisible();

  const [first, second] = [await context.newPage(), await context.newPage()];
  await first.goto(`${site.url}#<b>one`);
  await add(first, 1);
  await findFunction(tab, 'add', (row) => row.getByRole('link').click());
  await expect.poll(site.opened).toMatch(/^src\/shop.js 7 \d+$/);
  await showTab(tab, 'Tree');
  await picker(tab).selectOption('shop · page');
  await expect(value(tab, 'adds')).toHaveText('1');

  await second.goto(`${site.url}index.html?key=secret#two`);
  await add(second, 2);
  await expect(pagePicker(tab).getByRole('option')).toHaveText([
    /^Shop two · [\d.:]+\/index.html · /,
    /^Shop %3Cb%3Eone · /,
  ]);
  await expect(value(tab, 'adds')).toHaveText('1');
  await pagePicker(tab).selectOption({ index: 0 });
  await expect(value(tab, 'adds')).toHaveText('2');

  await second.reload();
  await add(second, 3);
  await expect(value(tab, 'adds')).toHaveText('3');

  await site.process.stop();
  await expect(tab.getByText('The server has stopped')).toBeVisible();
  await expect(connection(tab)).toHaveText('ended');
  // Vite reloads its pages when it is back.
  await Promise.all([site.resume(), second.waitForEvent('load'), first.waitForEvent('load')]);
  await add(second, 4);
  await expect(value(tab, 'adds')).toHaveText('4');
  await expect(tab.getByText('The server has stopped')).toBeHidden();
  expect(complaints.splice(0).filter((text) => !/ERR_CONNECTION|WebSocket/.test(text))).toEqual([]);

  // The overlay's link is to its own page, and not to the last one.
  await second.reload();
  await openOverlay(first);
  const [linked] = await Promise.all([
    context.waitForEvent('page'),
    first.getByRole('link', { name: 'Open in a tab' }).click(),
  ]);
  await expect(linked).toHaveTitle(/^Shop %3Cb%3Eone/);
});

test('a hot update starts afresh, and one with no use of the app before it keeps the baseline', async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  const calls = async () => [await callsAt(site.origin), await callsAt(site.origin, 'before:auto:calls')];

  await add(page, 3);
  for (const _ of ['first', 'second']) {
    await site.save(page);
    await expect.poll(calls).toEqual([{ tiny: 1 }, { add: 3, parse: 3 }]);
  }
  await add(page, 1);
  const panel = await openOverlay(page);
  await showTab(panel, 'Compare');
  await expect(panel.getByRole('tabpanel')).toContainText('hot update');
  await site.save(page);
  await expect.poll(calls).toEqual([{ tiny: 1 }, { add: 1, parse: 1, tiny: 1 }]);
});
