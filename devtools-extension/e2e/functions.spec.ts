import { expect } from '@playwright/test';
import { audit } from '../testing/audit.ts';
import { button, cells, fact, keys, picker, row, showTab, embeddedTest as test } from '../testing/panel.ts';

/** An `auto:calls` with given times, so that every figure and pixel is known. `run(parses)` fills it afresh. */
const known = `
  connect('auto:browser').set('vitals', { LCP: 1 });
  const calls = connect('auto:calls');
  const idOf = (name) => (name.startsWith('(') ? name : name + ' (src/app.ts)');
  const fieldsOf = (name) => calls.zoom('functions').zoom(idOf(name));
  const call = (path, count, selfMs, totalMs = selfMs, waitingMs = 0) => {
    const names = path.split(' ');
    const name = names.pop();
    const caller = names.reduce((above, key) => above.zoom(idOf(key)), calls.zoom('calls'));
    for (const [key, value] of Object.entries({ name, file: 'src/app.ts', line: name.length })) fieldsOf(name).set(key, value);
    fieldsOf(name).count('calls', count);
    for (let i = 0; i < count; i++) {
      const span = caller.start(idOf(name), 0);
      for (const [key, ms] of Object.entries({ selfMs, totalMs, waitingMs })) span.count(key, ms);
      span.end(totalMs);
    }
  };
  globalThis.run = (parses) => {
    traces[1].reset();
    call('(click) save', 1, 20, 520 + parses, 500);
    call('(click) save parse', parses, 1);
    call('load', 1, 10, 60);
    call('load parse', 40, 1);
    call('load clamp', 1000, 0.01);
    fieldsOf('clamp').count('calls', 9000);
    fieldsOf('clamp').set('throttled', true);
    fieldsOf('parse').set('$slowest', [{ ms: 1, span: 1, values: { text: '<b>hi</b>' }, result: 7 }]);
    fieldsOf('save').set('$failed', [{ ms: 620, span: 2, error: 'Error: offline' }]);
    calls.set('overheadMs', 3);
  };
  run(120);`;

test('Functions is about the whole page, and leads from a row to its callers, callees and calls', async ({
  page,
  inspect,
}) => {
  const panel = await inspect(known);
  await expect(panel.getByRole('tab', { selected: true })).toHaveText('Functions');
  await expect(picker(panel).getByRole('option')).toHaveText(['Whole page']);
  await expect(keys(panel, 'Functions')).toHaveText(['parse', 'save', /^(load|clamp)/, /^(load|clamp)/]);
  await expect(cells(panel, 'save', 'Functions')).toHaveText([
    '20 ms',
    '1',
    '640 ms',
    '500 ms',
    '640 ms',
    '0',
    'src/app.ts:4',
  ]);
  await expect(row(panel, 'clamp throttled', 'Functions')).toContainText('10,000');
  await expect(panel.getByText('4 functions ran for 200 ms. Tracing cost about 3 ms more')).toBeVisible();

  const edges = (name) => panel.getByRole('region', { name }).getByRole('listitem');
  await row(panel, 'parse', 'Functions').click();
  await expect(edges('Callers')).toHaveText(['save 120 calls 120 ms', 'load 40 calls 40 ms']);
  await expect(panel.getByRole('region', { name: 'Slowest calls' })).toContainText('"<b>hi</b>"');
  await edges('Callers').getByRole('button', { name: 'save' }).click();
  await expect(row(panel, 'save', 'Functions')).toHaveAttribute('aria-selected', 'true');
  await expect(edges('Callers')).toHaveText(['(click) 1 call 640 ms']);
  await expect(edges('Callees')).toHaveText(['parse 120 calls 120 ms']);
  await expect(panel.getByRole('region', { name: 'Failed calls' })).toContainText('Error: offline');

  await page.evaluate(() => t.set('pathlessCalls', 12) ?? t.set('clockTickMs', 1));
  await expect(panel.getByRole('note')).toHaveText([
    /limit on call paths/,
    /ticks every 1 ms.*Cross-Origin-Opener-Policy/,
  ]);
  await button(panel, 'Call tree').click();
  await expect(keys(panel, 'Functions')).toHaveText(['(click)', 'save', 'parse', 'load', 'parse', 'clamp throttled']);
  await row(panel, 'clamp throttled', 'Functions').click();
  await expect(fact(panel, 'Details', 'Timed')).toHaveText('1,000');
  await audit(panel);

  await panel.page().setViewportSize({ width: 500, height: 700 });
  await button(panel, 'Ranked').click();
  await expect(cells(panel, 'parse', 'Functions').first()).toHaveText('160 ms');
  await expect(button(panel, 'Self')).toBeInViewport({ ratio: 0.95 });

  await button(panel, 'Reset').click();
  await expect(panel.getByRole('heading', { name: 'Nothing has run yet' })).toBeVisible();
  expect(await page.evaluate(() => traces.map((trace) => trace.snapshot()))).toEqual([{}, {}]);
});

test('a tab shows once the page has something for it', async ({ page, inspect }) => {
  const panel = await inspect(`connect('before:auto:calls').count('n'); connect().count('n');`);
  await expect(panel.getByRole('tab')).toHaveText(['Tree', 'Compare']);
  await expect(picker(panel).getByRole('option')).toHaveText(['app · page']);
  await page.evaluate(() => t.start('load', 0).end(5));
  await expect(panel.getByRole('tab')).toHaveText(['Tree', 'Timeline', 'Functions', 'Compare']);
  await showTab(panel, 'Functions');
  await row(panel, 'load', 'Functions').click();
  await button(panel, 'Show in Tree').click();
  await expect(row(panel, 'load')).toHaveAttribute('aria-selected', 'true');
});

test('the flame graph has keys, zoom, search, bottom-up and colours by change', async ({ page, inspect }) => {
  const panel = await inspect(known);
  await button(panel, 'Flame graph').click();
  const flame = panel.getByRole('application', { name: 'Flame graph' });
  const status = panel.getByRole('status', { name: 'Frame' });
  const spot = async (share, depth) => ({ x: (await flame.boundingBox()).width * share, y: depth * 20 + 10 });
  const expectAt = async (share, depth, text) => {
    await flame.hover({ position: await spot(share, depth) });
    await expect(status).toContainText(text);
  };
  await expectAt(0.5, 3, 'parse 120 ms (60%) · 120 calls');
  await expectAt(0.92, 2, 'clamp throttled 10 ms');

  for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await flame.press(key);
  await expect(status).toHaveText('load 60 ms (30%) · 1 call');
  await expect(fact(panel, 'Details', 'Self')).toHaveText('10 ms');
  await expectAt(0.1, 2, 'parse 40 ms');
  await flame.press('Home');
  await expectAt(0.11, 2, 'save');
  await flame.dblclick({ position: await spot(0.8, 2) });
  await expectAt(0.05, 2, 'parse 40 ms');
  await button(panel, 'Show all').click();
  await flame.hover({ position: await spot(0.95, 0) });
  for (let notch = 0; notch < 3; notch++) await panel.page().mouse.wheel(0, -200);
  await expectAt(0.05, 1, 'load');

  const filter = panel.getByRole('searchbox', { name: 'Filter' });
  await filter.fill('parse');
  await expect(panel.getByRole('status', { name: 'Matches' })).toHaveText('Matches: 160 ms (80%)');
  for (const text of ['parse 120 ms', 'parse 40 ms']) {
    await filter.press('Enter');
    await expect(status).toContainText(text);
  }
  await filter.clear();
  await button(panel, 'Bottom-up').click();
  await expectAt(0.5, 1, 'parse 160 ms');
  await expectAt(0.7, 2, 'load 40 ms');
  await button(panel, 'Bottom-up').click();

  await flame.press('b');
  await button(panel, 'Colour by change').click();
  const tintAt = async (share, depth) => {
    const { x, y } = await spot(share, depth);
    const read = (canvas, [x, y]) => [...canvas.getContext('2d').getImageData(x, y - 8, 1, 1).data];
    const [red, , blue] = await flame.locator('canvas').evaluate(read, [x, y]);
    return Math.abs(red - blue) < 20 ? 'plain' : red > blue ? 'red' : 'blue';
  };
  await page.evaluate(() => run(400));
  await expect.poll(() => tintAt(0.5, 3)).toBe('red');
  await expectAt(0.5, 3, 'parse 400 ms (83.3%) · 400 calls · was 120 ms');
  await page.evaluate(() => run(50));
  await expect.poll(() => tintAt(0.2, 3)).toBe('blue');
  expect(await tintAt(0.8, 1)).toBe('plain');
  await audit(panel);
});
