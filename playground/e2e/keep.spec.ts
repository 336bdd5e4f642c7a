import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { Playground, test } from './playground.ts';

const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`../src/keep/fixtures/${name}.json`, import.meta.url), 'utf8'));

test('edits survive a reload, per example, and the original can be restored', async ({ page, playground }) => {
  await playground.open();
  await playground.write("console.log('mine');");
  await playground.choose('Call graph');
  await expect(playground.editor).toContainText('interface Fibonacci');
  await page.reload();
  await playground.choose('Dicts and lenses');
  await expect(playground.console).toContainText(['mine']);

  await playground.button('Restore original').click();
  await expect(playground.console).toContainText(['initial is still']);
  await playground.button('Undo').click();
  await expect(playground.editor).toHaveText("console.log('mine');");

  await playground.button('Restore original').click();
  await page.reload();
  await expect(playground.editor).toContainText('interface Player');
});

test('two tabs on one example do not overwrite each other', async ({ context, playground }) => {
  const other = new Playground(await context.newPage(), playground.address);
  await other.open();
  await expect(other.editor).toContainText('interface Player');
  await playground.open();
  await playground.write('// from the first tab');
  await expect(other.editor).toHaveText('// from the first tab');
});

test('when storage is full the page says so, and keeps the edits while it is open', async ({ page, playground }) => {
  await playground.open();
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
      } catch {}
    }
  });
  await playground.write('// not saved');
  await expect(page.getByRole('alert')).toContainText("not being saved: this browser's storage is full");
  await playground.choose('Call graph');
  await expect(playground.editor).toContainText('interface Fibonacci');
  await playground.choose('Dicts and lenses');
  await expect(playground.editor).toHaveText('// not saved');
});

test('a share link holds the code, which waits for a click', async ({ page, context, playground }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await playground.open();
  await playground.write("console.log('shared ✓');");
  await page.getByRole('checkbox', { name: 'Run on edit' }).check();
  await playground.button('Share').click();
  await playground.button('Copy link').click();
  await expect(page.getByRole('dialog').getByRole('status')).toHaveText('Copied.');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toContain(`${playground.address}#code=1.`);

  await page.goto('about:blank');
  await page.clock.install();
  await page.goto(link);
  await expect(playground.editor).toHaveText("console.log('shared ✓');");
  // Neither "Run on edit" nor restoring counts as the click.
  await playground.write('// reading');
  await page.clock.runFor(2000);
  await playground.button('Restore original').click();
  await expect(playground.editor).toHaveText("console.log('shared ✓');");
  expect(page.frames()).toHaveLength(1);
  await playground.button('Run shared code').click();
  await expect(playground.console).toContainText(['shared ✓']);
});

test('a bad link gets its reason over a working playground, and one of version 1 runs', async ({
  page,
  playground,
}) => {
  for (const [fragment, reason] of [
    [fixture('share-link-v1').fragment.slice(0, -9), 'This link is damaged'],
    [`#code=1.${'A'.repeat(70_000)}`, 'This link is too large'],
    ['#example=<i>nope</i>', 'There is no example called “<i>nope</i>”'],
  ]) {
    await playground.open(fragment);
    await expect(page.getByRole('alert')).toContainText(reason);
  }
  await expect(playground.row('count')).toBeVisible();

  await playground.open(fixture('share-link-v1').fragment);
  await playground.button('Run shared code').click();
  await expect(playground.value('greeting')).toContainText('Grüße, 世界 🌍');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('edits and preferences of version 1 take effect', async ({ page, playground }) => {
  await playground.openWith({ ...fixture('saved-edits-v1').storage, ...fixture('preferences-v1').storage }, '');
  await expect(playground.value('greeting')).toContainText('Grüße, 世界 🌍');
  await expect(playground.button('Switch to the light theme')).toBeVisible();
  await expect(page.getByRole('checkbox', { name: 'Run on edit' })).toBeChecked();
  await expect(page.getByRole('separator', { name: 'Resize the editor' })).toHaveAttribute('aria-valuenow', '60');
  await expect(page.getByRole('region', { name: 'Guide' }).getByRole('button')).toHaveAttribute(
    'aria-expanded',
    'false',
  );
});
