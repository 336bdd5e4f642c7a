import { expect } from '@playwright/test';
import { resize } from '../../testing/devtools.ts';
import { audit } from '../testing/audit.ts';
import { batch, button, embeddedTest, keys, row, showTab, test, value } from '../testing/panel.ts';

const shop = `connect().set('user', { name: 'Ada', tags: ['vip', { since: 2020 }] });
  t.zoom('search').zoom('cache').zoom('hot').count('hits', 17);
  t.zoom('search').count('requests');`;

const selected = (panel) => panel.getByRole('row', { selected: true }).getByRole('rowheader');

test("the filter and DevTools' own search show matches with their ancestors", async ({ inspect }) => {
  const panel = await inspect(shop);
  const filter = panel.getByRole('searchbox', { name: 'Filter' });
  await filter.fill('/^17$/');
  await expect(keys(panel)).toHaveText(['search', 'cache', 'hot', 'hits']);
  await filter.fill('/(/');
  await expect(panel.getByRole('alert')).toContainText('Unterminated group');
  await filter.fill('nowhere');
  await expect(panel.getByText('No field matches')).toBeVisible();

  const devtools = panel.page();
  await filter.press('Control+f');
  await devtools.getByRole('searchbox', { name: 'Find' }).fill('/hits|since/');
  await expect(keys(panel)).toHaveText(['user', 'tags', '1', 'since', 'search', 'cache', 'hot', 'hits']);
  for (const key of ['since', 'hits', 'since']) {
    await devtools.keyboard.press('Enter');
    await expect(selected(panel)).toHaveText(key);
  }
  await devtools.keyboard.press('Escape');
  await expect(filter).toBeEmpty();
});

embeddedTest('only what is changing, and sorting that holds still under the pointer', async ({ page, inspect }) => {
  const panel = await inspect(`connect().count('a', 1); t.count('b', 3); t.count('c', 2);`);
  await button(panel, 'Value').click();
  await expect(keys(panel)).toHaveText(['b', 'c', 'a']);
  await row(panel, 'c').hover();
  await page.evaluate(() => t.count('a', 10) ?? t.count('new', 99));
  await expect(keys(panel)).toHaveText(['b', 'c', 'a', 'new']);
  await expect(value(panel, 'a')).toHaveText('11');
  await button(panel, 'Pause').hover();
  await expect(keys(panel)).toHaveText(['new', 'a', 'b', 'c']);
  await button(panel, 'Value').click();
  await expect(keys(panel)).toHaveText(['c', 'b', 'a', 'new']);

  await page.evaluate(() => setInterval(() => t.zoom('x').zoom('y').zoom('z').count('n'), 50));
  await button(panel, 'Show only what is changing').click();
  await expect(keys(panel)).toHaveText(['x', 'y', 'z', 'n']);
});

test('the keyboard does it all', async ({ page, context, inspect }) => {
  const panel = await inspect(shop);
  await context.grantPermissions(['clipboard-read']);
  const { keyboard } = panel.page();
  const press = async (...presses) => {
    for (const key of presses) await keyboard.press(key);
  };
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await panel.getByRole('treegrid').focus();
  await press('Home', 'Alt+ArrowLeft', 'ArrowDown', 'Alt+ArrowRight');
  await expect(keys(panel)).toHaveText(['user', 'search', 'cache', 'hot', 'hits', 'requests']);
  await press('ArrowUp', 'Alt+ArrowRight', 'ArrowRight', 'ArrowDown');
  await expect(keys(panel)).toContainText(['tags', '0', '1', 'since']);
  await press('c');
  await expect.poll(async () => JSON.parse((await clipboard()) || '0')).toEqual(['vip', { since: 2020 }]);
  await press('ArrowDown', 'C');
  await expect.poll(clipboard).toBe('user.tags[0]');
  await press('ArrowLeft');
  await expect(selected(panel)).toHaveText('tags');

  await press('End', 'p', 'b', 'Space');
  await expect(panel.getByRole('figure', { name: 'search.requests' })).toBeVisible();
  await expect(button(panel, 'Resume')).toBeVisible();
  await page.evaluate(() => t.zoom('search').count('requests'));
  // The pin has added the timeline, so Compare is the third tab.
  await press('l', '3');
  await expect(keys(panel, 'Differences')).toHaveText(['search.requests']);
  await press('1', '/', 'v', 'i', 'p', 'Enter');
  await expect(selected(panel)).toHaveText('0');
  await press('ArrowDown', '?');
  await expect(panel.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Pause or resume');
  await press('Escape');
  await expect(panel.getByRole('dialog')).toBeHidden();
});

embeddedTest('long lists and strings stay usable', async ({ inspect }) => {
  const panel = await inspect(
    `connect().set('text', 'a'.repeat(4999) + 'z'); for (let i = 0; i < 10_000; i++) t.push('list', i);`,
  );
  await row(panel, 'text').click();
  const full = panel.getByRole('region', { name: 'Details' }).locator('pre');
  await expect(full).toHaveText(`${'a'.repeat(1000)}…`);
  await button(panel, 'Show more').click();
  await expect(full).toHaveText(`${'a'.repeat(4999)}z`);
  await row(panel, 'list').dblclick();
  await panel.getByRole('treegrid').press('End');
  await expect(value(panel, '9999')).toBeInViewport();
});

test('the panel follows the theme, and axe finds no serious fault in any view of either', async ({ page, inspect }) => {
  const panel = await inspect(`${shop}
    t.set('odd', [1n, new Date(0), new Error('bad'), true, null]);
    try { t.span('load', (load) => { load.observe('size', 4); throw 1; }); } catch {}`);
  const devtools = panel.page();
  await row(panel, 'odd').dblclick();
  await row(panel, 'requests').getByRole('button', { name: 'Pin' }).click();
  await devtools.keyboard.press('b');
  await batch(panel, page, () => t.zoom('search').count('requests') ?? t.start('load', 0).end(9));
  await row(panel, 'load').click();
  await button(panel, 'Previous change').click();

  for (const [colorScheme, surface] of [
    ['light', 'rgb(255, 255, 255)'],
    ['dark', 'rgb(40, 40, 40)'],
  ]) {
    // DevTools is set to follow the system.
    await devtools.emulateMedia({ colorScheme });
    await expect(panel.getByRole('region', { name: 'Tracer' })).toHaveCSS('background-color', surface);
    for (const tab of ['Timeline', 'Functions', 'Compare', 'Tree']) {
      await showTab(panel, tab);
      await audit(panel);
    }
  }
});

test('every control stays in view at 450 px wide and at 250 px high', async ({ inspect }) => {
  const panel = await inspect(`${shop} t.start('load', 0).end(5)`);
  await row(panel, 'user').click();
  for (const size of [
    { width: 450, height: 600 },
    { width: 1000, height: 250 },
  ]) {
    await resize(panel.page(), size);
    for (const name of ['Pause', 'Reset', 'Open', 'Save', 'More', 'Live', 'Close details', 'p95']) {
      await expect(button(panel, name)).toBeInViewport({ ratio: 0.95 });
    }
    await expect(panel.getByRole('tab', { name: 'Compare' })).toBeInViewport({ ratio: 0.95 });
    await expect(value(panel, 'tags')).toBeInViewport({ ratio: 0.95 });
  }
});
