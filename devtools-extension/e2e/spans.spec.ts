import { expect } from '@playwright/test';
import {
  button,
  cells,
  fact,
  keys,
  rangeOf,
  row,
  showTab,
  embeddedTest as test,
  timelineOf,
} from '../testing/panel.ts';

/** Times are given, so that every figure and pixel is known. */
const known = `connect();
  const page = t.start('page', 0);
  page.start('a', 100).end(400);
  page.start('b', 200).end(600);
  page.end(700);
  for (let i = 0; i < 100; i++) t.start('tick', 800 + i).end(800 + i + (i + 1) / 100);
  t.start('page', 900).end(1000);
  for (let i = 1; i <= 100; i++) t.observe('sizes', i);`;

/** The middle of a row of the timeline, for lanes of two rows and then one. */
const ROW_Y = { page: 72, a: 90, b: 108 };

async function spotAt(panel, timeMs, y) {
  const timeline = timelineOf(panel);
  const [fromMs, toMs] = await rangeOf(panel);
  return { x: ((timeMs - fromMs) / (toMs - fromMs)) * (await timeline.boundingBox()).width, y };
}

test('the tree and the profile give the figures of known spans', async ({ inspect }) => {
  const panel = await inspect(known);
  await expect(keys(panel)).toHaveText(['page', 'a', 'b', 'tick', 'sizes']);
  await expect(cells(panel, 'page')).toHaveText(['mean 400 ms', '0', '', '2', '800 ms', '700 ms']);
  await row(panel, 'sizes').click();
  await expect(fact(panel, 'Details', 'p50')).toHaveText(/^50(\.\d)?$/);
  await expect(fact(panel, 'Details', 'Samples')).toHaveText('100');
  await expect(panel.getByRole('application', { name: 'Histogram' }).locator('.recharts-rectangle')).toHaveCount(24);

  await showTab(panel, 'Functions');
  await expect(keys(panel, 'Functions')).toHaveText(['page', 'b', 'a', 'tick']);
  await expect(cells(panel, 'page', 'Functions')).toHaveText([
    '2',
    '800 ms',
    '300 ms',
    '400 ms',
    '100 ms',
    '700 ms',
    '700 ms',
    '700 ms',
    '0',
  ]);
  await button(panel, 'Ranked').click();
  await expect(keys(panel, 'Functions').first()).toHaveText('b');
  await button(panel, 'Calls').click();
  await expect(keys(panel, 'Functions').first()).toHaveText('tick');
});

test('the timeline has lanes, tooltips, zoom, pan, a minimap and ranges', async ({ inspect }) => {
  const panel = await inspect(known);
  const { mouse } = panel.page();
  const timeline = timelineOf(panel);
  await showTab(panel, 'Timeline');
  const tooltips = {
    page: 'page 700 ms (self 200 ms)',
    a: 'page.a 300 ms (self 300 ms)',
    b: 'page.b 400 ms (self 400 ms)',
  };
  for (const [key, text] of Object.entries(tooltips)) {
    await timeline.hover({ position: await spotAt(panel, 300, ROW_Y[key]) });
    await expect(panel.getByRole('tooltip')).toHaveText(text);
  }

  const width = async () => (await rangeOf(panel)).reduce((from, to) => to - from);
  const start = async () => (await rangeOf(panel))[0];
  const whole = await width();
  await mouse.wheel(0, -200);
  await expect.poll(width).toBeLessThan(whole * 0.7);
  await expect(panel.getByRole('tooltip')).toHaveText(tooltips.b);
  for (const [key, measure, sign] of [
    ['w', width, -1],
    ['d', start, 1],
    ['a', start, -1],
    ['s', width, 1],
  ]) {
    const before = await measure();
    await timeline.press(key);
    await expect.poll(async () => Math.sign((await measure()) - before)).toBe(sign);
  }
  await timeline.click({ position: { x: (await timeline.boundingBox()).width * 0.9, y: 10 } });
  await expect.poll(start).toBeGreaterThan(500);

  await button(panel, 'Fit all').click();
  await timeline.dragTo(timeline, {
    sourcePosition: await spotAt(panel, 450, 200),
    targetPosition: await spotAt(panel, 750, 200),
  });
  await button(panel, 'Profile range').click();
  await expect(keys(panel, 'Functions')).toHaveText(['page', 'b']);
  await expect(cells(panel, 'page', 'Functions').nth(1)).toHaveText('700 ms');
  await button(panel, 'Clear range').click();
  await expect(keys(panel, 'Functions')).toHaveCount(4);

  await showTab(panel, 'Timeline');
  await timeline.click({ position: await spotAt(panel, 500, ROW_Y.b) });
  await expect(fact(panel, 'Span', 'Parent')).toHaveText('page');
  await showTab(panel, 'Tree');
  await expect(row(panel, 'b')).toHaveAttribute('aria-selected', 'true');
});
