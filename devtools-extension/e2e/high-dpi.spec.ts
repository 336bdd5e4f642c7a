import { expect } from '@playwright/test';
import { button, fact, rangeOf, row, showTab, embeddedTest as test, timelineOf } from '../testing/panel.ts';

test.use({ deviceScaleFactor: 2 });

test('the timeline follows the live edge and shows running, failed and pinned things, and is sharp', async ({
  page,
  inspect,
}) => {
  const panel = await inspect(`connect().set('level', 7); t.start('instant', 1).end(1);`);
  await row(panel, 'level').getByRole('button', { name: 'Pin' }).click();
  await showTab(panel, 'Timeline');
  await expect(panel.getByRole('note')).toHaveText('1 of 1 span fell below the clock’s resolution and read 0 ms.');
  const timeline = timelineOf(panel);
  await timeline.hover({ position: { x: 700, y: 60 } });
  await expect(panel.getByRole('tooltip')).toHaveText(/^level 7 at/);

  await page.evaluate(() => {
    t.span('upload', () => new Promise((_, reject) => Object.assign(globalThis, { reject }))).catch(() => {});
  });
  await timeline.press('ArrowRight');
  await timeline.press('ArrowRight');
  await timeline.press('ArrowRight');
  await expect(fact(panel, 'Span', 'State')).toHaveText('running');
  await button(panel, 'Follow').click();
  const startMs = await page.evaluate(() => t.span('poll', () => performance.now()));
  await expect.poll(async () => (await rangeOf(panel))[1]).toBeGreaterThan(startMs + 400);

  const canvas = timeline.locator('canvas');
  const hasRed = () =>
    canvas.evaluate((element) =>
      new Uint32Array(element.getContext('2d').getImageData(0, 100, element.width, 200).data.buffer).includes(
        0xff2530d9,
      ),
    );
  expect(await hasRed()).toBe(false);
  await page.evaluate(() => reject(new Error('offline')));
  await expect(fact(panel, 'Span', 'State')).toHaveText('failed');
  await expect.poll(hasRed).toBe(true);
  expect(await canvas.evaluate((element) => element.width / element.clientWidth)).toBe(2);
});
