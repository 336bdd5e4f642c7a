import { expect } from '@playwright/test';
import axe from 'axe-core';
import { test } from './playground.ts';

const background = (locator) => locator.evaluate((element) => getComputedStyle(element).backgroundColor);

/** What axe finds outside the panel, which has its own tests, and the preview, which is the user's. */
async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    axe.run({ exclude: ['[aria-label="Tracer"]', 'iframe'] }, { iframes: false, preload: false }),
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test('both themes are accessible and reach the preview', async ({ page, playground }) => {
  const surfaces = () => Promise.all([playground.previewPane, playground.preview.locator('body')].map(background));
  await playground.open();
  await expect(playground.console).toHaveCount(1);
  await expect(playground.editor).toBeVisible();
  expect(await surfaces()).toEqual(['rgb(255, 255, 255)', 'rgb(255, 255, 255)']);
  expect(await violations(page)).toEqual([]);

  await playground.button('Switch to the dark theme').click();
  await expect.poll(surfaces).toEqual(['rgb(28, 29, 33)', 'rgb(28, 29, 33)']);
  expect(await violations(page)).toEqual([]);
});

test("the theme and a pane's size are kept, and a narrower window keeps the panel fed", async ({
  page,
  playground,
}) => {
  const handle = page.getByRole('separator', { name: 'Resize the editor' });
  const width = async () => (await page.getByRole('region', { name: 'Editor' }).boundingBox()).width;
  await playground.open();
  await expect(playground.console).toHaveCount(1);
  const before = await width();
  const { x, y } = await handle.boundingBox();
  await page.mouse.move(x + 5, y + 100);
  // The browser routes the mouse by the last frame that it drew.
  await page.screenshot();
  await page.mouse.down();
  // Onto the preview's frame, which must not swallow the drag.
  await page.mouse.move(x + 205, y + 100, { steps: 4 });
  await page.mouse.up();
  await playground.button('Switch to the dark theme').click();
  await page.reload();
  await expect(playground.button('Switch to the light theme')).toBeVisible();
  await expect.poll(width).toBeGreaterThan(before + 180);

  await expect(playground.value('health')).toHaveText('70');
  await page.setViewportSize({ width: 700, height: 900 });
  await expect(page.getByRole('separator')).toHaveCount(0);
  await playground.preview.getByRole('button', { name: 'Take a hit' }).click();
  await expect(playground.value('health')).toHaveText('55');
});

test('a phone opens at the top, has everything, and is shown the result of a run', async ({ page, playground }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.open();
  await expect(playground.editor).toContainText('interface Player');
  await expect(playground.value('health')).toHaveText('70');
  await expect(page.getByRole('heading', { name: 'json-tracer' })).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  await playground.write("document.body.append('on a phone');");
  await playground.button('Clear the console').click();
  await playground.button('Run').click();
  await expect(playground.preview.getByText('on a phone')).toBeVisible();
  await expect(playground.previewPane).toBeInViewport({ ratio: 0.9 });
});
