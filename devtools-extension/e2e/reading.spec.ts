// What makes the tree, the timeline and their side pane quick to read.
import { expect } from '@playwright/test';
import { indexHtml, startViteApp } from '../../testing/vite-app.ts';
import { embedIn } from '../testing/embedded.ts';
import {
  batch,
  button,
  cells,
  fact,
  keys,
  picker,
  rangeOf,
  row,
  showTab,
  embeddedTest as test,
  timelineOf,
  traced,
  value,
} from '../testing/panel.ts';

const region = (panel, name) => panel.getByRole('region', { name, exact: true });
const titles = (panel) => timelineOf(panel).locator('..').getByRole('button');

test('a dict and its spans show their kept values, as text', async ({ inspect }) => {
  const panel = await inspect(`connect();
    try { t.span('save', () => { throw new RangeError('full'); }, { id: 7 }); } catch {}
    const now = Math.ceil(performance.now());
    for (let i = 1; i <= 6; i++) t.start('search', now + i * 100, { query: '<b>' + i, page: { size: i } }).end(now + i * 110);`);
  await row(panel, 'save').click();
  await expect(region(panel, 'Failed calls').getByRole('listitem')).toContainText([/id: 7.*threw RangeError: full/]);
  await row(panel, 'search').click();
  const slowest = region(panel, 'Slowest calls').getByRole('listitem');
  await expect(slowest).toHaveText([6, 5, 4, 3, 2].map((i) => `${i}0 msquery: "<b>${i}"page: {size: ${i}}`));
  await slowest.first().getByText('page:').click();
  await expect(slowest.first().getByText('size: 6', { exact: true })).toBeVisible();

  await showTab(panel, 'Timeline');
  await button(panel, 'Fit all').click();
  await timelineOf(panel).press('ArrowRight');
  await expect(region(panel, 'Span')).toContainText('threw RangeError: full');
  await timelineOf(panel).press('ArrowRight');
  await expect(region(panel, 'Span')).toContainText('Only the slowest and the newest failed calls keep their values.');
  await timelineOf(panel).press('ArrowRight');
  await expect(region(panel, 'Span')).toContainText('query: "<b>2"');
});

test('under the plugin a span has its function’s name, source and values, and the dev server one row', async ({
  page,
}) => {
  const app = await startViteApp({
    'index.html': indexHtml('/src/main.ts'),
    'src/main.ts': `import { parse } from './markdown.ts'; Object.assign(globalThis, { parse });`,
    'src/markdown.ts': `
      export function parse(text: string) {
        for (const endMs = performance.now() + 20; performance.now() < endMs; );
        return text.length;
      }`,
  });
  try {
    await page.goto(app.url);
    await page.waitForFunction(() => globalThis.parse);
    const panel = await embedIn(page);
    await showTab(panel, 'Tree');
    await picker(panel).selectOption({ label: 'auto:browser · page' });
    await expect(row(panel, '(dev server)')).toHaveAttribute('aria-expanded', 'false');

    await showTab(panel, 'Timeline');
    await button(panel, 'Fit all').click();
    const devServer = titles(panel).filter({ hasText: '(dev server)' });
    await expect(devServer).toHaveAttribute('aria-expanded', 'false');
    await devServer.click();
    await expect(devServer).toHaveAttribute('aria-expanded', 'true');
    await devServer.click();

    await page.evaluate(() => parse('# Title'));
    await expect(async () => {
      await button(panel, 'Fit all').click();
      expect(await titles(panel).first().textContent()).toContain('auto:calls');
    }).toPass();
    await timelineOf(panel).press('ArrowDown');
    await expect(region(panel, 'Details').getByRole('heading', { level: 2 })).toHaveText('parse');
    await expect(region(panel, 'Details')).toContainText('src/markdown.ts:2');
    await expect(region(panel, 'Span')).toContainText(/text: "# Title".*returned 7/);
  } finally {
    await app.close();
  }
});

test('lanes are labelled, Follow shows the latest burst, and a dropped end is marked', async ({ page, inspect }) => {
  const panel = await inspect(`connect('app', { limits: { spans: 3 } });
    t.zoom('requests').zoom('fetch').start('/user', -60_000).end(-59_000);
    t.start('click', -30_000).end(-29_990);
    t.start('paint', -29_900).end(-29_800);`);
  await showTab(panel, 'Timeline');
  await expect(titles(panel)).toHaveText(['click, paint']);
  expect((await rangeOf(panel)).map((ms) => Math.round(ms / 100))).toEqual([-300, -298]);
  await button(panel, 'Fit all').click();
  await expect(titles(panel)).toHaveText(['requests › fetch', 'click, paint']);

  await page.evaluate(() => void Object.assign(globalThis, { upload: t.zoom('uploads').start('photo') }));
  await button(panel, 'Follow').click();
  await expect(titles(panel).last()).toHaveText('uploads');
  for (const title of ['requests › fetch', 'click, paint']) {
    await button(panel, 'Fit all').click();
    await titles(panel).getByText(title).click();
  }
  await timelineOf(panel).press('ArrowDown');
  await expect(fact(panel, 'Span', 'State')).toHaveText('running');
  await page.evaluate(() => {
    upload.end();
    for (let i = 0; i < 3; i++) t.span('paint', () => {});
  });
  await expect(fact(panel, 'Span', 'State')).toHaveText('ended');
  await expect(fact(panel, 'Span', 'End')).toContainText('unknown');
  await expect(panel.getByText('Spans dropped: 1 in the page')).toBeVisible();
});

test('times and bytes have units, and a narrow table keeps the column that ranks it', async ({ page, inspect }) => {
  const panel = await inspect(`connect().set('heapBytes', 12_345_678); t.set('wait_ms', 0.25); t.set('items', 1500);
    t.zoom('vitals').set('LCP', 2500); t.observe('bodyBytes', 2000); t.start('load', 0).end(40);`);
  const shown = panel.getByRole('row').locator('td:first-of-type');
  await expect(shown).toHaveText([
    '12.3 MB',
    '250 µs',
    '1500',
    '',
    '2.5 s',
    '1 sample · p50 2 kB · max 2 kB',
    'mean 40 ms',
  ]);
  await batch(panel, page, () => t.set('wait_ms', 3));
  await row(panel, 'wait_ms').click();
  await button(panel, 'Previous change').click();
  await expect(value(panel, 'wait_ms')).toHaveText('250 µs → 3 ms');

  await button(panel, 'Total').click();
  await panel.page().setViewportSize({ width: 500, height: 700 });
  await expect(button(panel, 'Total')).toBeInViewport({ ratio: 0.95 });
  await expect(cells(panel, 'load').nth(4)).toHaveText('40 ms');
  await button(panel, 'Calls').click();
  await expect(button(panel, 'Total')).toBeHidden();
});

test('it opens on the trace that has data, and then rests while nothing changes', async ({ page, inspect }) => {
  const panel = await inspect(
    `connectWorker(new Worker('/worker.js', { type: 'module' })); globalThis.connect = connect;`,
    {
      routes: { '/worker.js': traced(`connect('empty')`) },
    },
  );
  await expect(picker(panel)).toHaveText('empty · worker of page');
  await page.evaluate(() => connect().count('n') ?? void t.start('never ends'));
  await expect(keys(panel)).toHaveText(['n']);

  // The panel asks the page who is there once a second. It has come to rest when a whole round passes without a frame.
  await panel.evaluate(() => {
    const [askForFrame, post] = [requestAnimationFrame, MessagePort.prototype.postMessage];
    globalThis.quietAsks = 0;
    globalThis.requestAnimationFrame = (callback) =>
      Object.assign(globalThis, { quietAsks: 0 }) && askForFrame(callback);
    MessagePort.prototype.postMessage = function (message) {
      if (message?.type === 'who') quietAsks++;
      post.call(this, message);
    };
  });
  await expect.poll(() => panel.evaluate(() => quietAsks), { intervals: [100] }).toBeGreaterThan(2);
  await expect(cells(panel, 'n').nth(1)).toHaveText('0');
  await page.evaluate(() => t.count('n'));
  await expect(value(panel, 'n')).toHaveText('2');
});
