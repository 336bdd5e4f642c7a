import { expect } from '@playwright/test';
import { openPanel } from '../../testing/devtools.ts';
import { app } from '../../testing/site.ts';
import { button, connection, expectSnapshot, picker, row, test, traced, value } from '../testing/panel.ts';

const options = (panel) => picker(panel).getByRole('option');

test('pushState, another site and the back/forward cache', async ({ page, serve, inspect }) => {
  const other = (await serve(app(traced(`connect('other').set('site', 'other')`)))).replace('127.0.0.1', 'localhost');
  const panel = await inspect(`connect().count('n'); onpageshow = ({ persisted }) => t.set('restored', persisted);`);
  await expect(value(panel, 'n')).toHaveText('1');
  await page.evaluate(() => history.pushState(null, '', '/next') ?? t.count('n'));
  await expect(value(panel, 'n')).toHaveText('2');
  await expect(button(panel, 'Previous batch')).toBeEnabled();

  await page.goto(other);
  await expect(options(panel)).toHaveText(['other · top frame']);
  await expectSnapshot(panel, page);

  await page.goBack({ waitUntil: 'commit' });
  await expect(value(panel, 'restored')).toHaveText('true');
  await expect(value(panel, 'n')).toHaveText('2');
  await expect(options(panel)).toHaveText(['app · top frame']);
  await button(panel, 'Reset').click();
  await expect(panel.getByText('The trace is empty')).toBeVisible();
});

test('DevTools can be closed and reopened, and remembers its settings by origin', async ({ page, serve, inspect }) => {
  const code = `connect().set('a', { n: 1 }); t.set('b', { m: 2 });`;
  const first = await inspect(code);
  await row(first, 'b').dblclick();
  await row(first, 'n').click();
  await button(first, 'Pin chart').click();
  await button(first, 'Key').click();
  const separator = (panel) => panel.getByRole('separator');
  const sizeBefore = await separator(first).getAttribute('aria-valuenow');
  await separator(first).press('ArrowLeft');
  await expect(separator(first)).not.toHaveAttribute('aria-valuenow', sizeBefore);
  const size = await separator(first).getAttribute('aria-valuenow');
  await first.page().close();

  await page.evaluate(() => t.zoom('a').count('n'));
  const panel = await openPanel(page);
  await expect(panel.getByRole('figure', { name: 'a.n' })).toContainText('2');
  await expect(row(panel, 'b')).toHaveAttribute('aria-expanded', 'false');
  await expect(panel.getByRole('columnheader', { name: 'Key' })).toHaveAttribute('aria-sort', 'ascending');
  await row(panel, 'n').click();
  await expect(separator(panel)).toHaveAttribute('aria-valuenow', size);
  await expectSnapshot(panel, page);

  await page.goto(await serve(app(traced(code))));
  await expect(value(panel, 'm')).toHaveText('2');
  await expect(panel.getByRole('figure')).toHaveCount(0);
});

test('two tabs with their own DevTools never see or disturb each other', async ({ page, context, inspect }) => {
  const panel = await inspect(`connect(location.hash || 'first').count('n')`);
  const tab = await context.newPage();
  await tab.goto(`${page.url()}#second`);
  const tabPanel = await openPanel(tab);
  await tab.reload();
  await tab.evaluate(() => t.count('n', 10));
  await expect(value(tabPanel, 'n')).toHaveText('11');
  await button(tabPanel, 'Reset').click();
  await expectSnapshot(tabPanel, tab);
  await expect(options(tabPanel)).toHaveText(['#second · top frame']);
  await tabPanel.page().close();

  await page.evaluate(() => t.count('n'));
  await expect(value(panel, 'n')).toHaveText('2');
  await expect(options(panel)).toHaveText(['first · top frame']);
});

test('Preserve log keeps earlier page loads', async ({ page, inspect }) => {
  const panel = await inspect(`connect().set('load', (sessionStorage.n = +(sessionStorage.n ?? 0) + 1))`);
  const preserve = panel.getByRole('checkbox', { name: 'Preserve log' });
  await preserve.check();
  for (const load of [1, 2]) {
    await expect(value(panel, 'load')).toHaveText(`${load}`);
    await page.reload();
  }
  await expect(value(panel, 'load')).toHaveText('3');
  await expect(options(panel)).toHaveText([/earlier/, /earlier/, 'app · top frame']);
  await picker(panel).selectOption({ index: 0 });
  await expect(value(panel, 'load')).toHaveText('1');
  await expect(connection(panel)).toHaveText('ended');

  await preserve.uncheck();
  await expect(options(panel)).toHaveText(['app · top frame']);
  await expectSnapshot(panel, page);
});
