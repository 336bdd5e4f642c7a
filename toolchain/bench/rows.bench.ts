// A React app under all three traces: what a click costs, and whether the heap stays level.
import { readReport } from '@json-tracer/toolchain/playwright';
import { expect, type Page, test } from '@playwright/test';
import { figure, printTable } from '../../sdk/bench/markdown.ts';
import { indexHtml } from '../../testing/vite-app.ts';
import { functionRow, median, openPanelOn, startTwins, times } from './twin-apps.ts';

const ROWS = 1000;
const WARM_UP_CLICKS = 15;
const CLICKS = Number(process.env.ROUNDS ?? 15) * 4;
const SOAK_MINUTES = Number(process.env.SOAK_MINUTES ?? 10);

/** A pause after each click, in which the page sends its batch and the panel draws. */
const REST_MS = 250;

const FILES = {
  'index.html': indexHtml('/main.jsx'),
  'main.jsx': `
    import { useState } from 'react';
    import { createRoot } from 'react-dom/client';
    const price = (cents) => '$' + (cents / 100).toFixed(2);
    function Row({ item, onPick }) {
      return <tr><td>{item.id}</td><td><a onClick={() => onPick(item.id)}>{item.name}</a></td><td>{price(item.cents)}</td></tr>;
    }
    async function save(items) {
      await fetch('/index.html?' + items[0].cents);
      if (items[0].cents % 3 === 0) throw new Error('refused ' + items[0].cents);
    }
    function Table() {
      const [items, setItems] = useState(() => Array.from({ length: ${ROWS} }, (_, id) => ({ id, name: 'Item ' + id, cents: id })));
      const [picked, setPicked] = useState();
      function raise() {
        setItems(items.map((item) => ({ ...item, cents: item.cents + 1 })));
        if (window.saves) save(items).catch(() => {});
      }
      return <>
        <button onClick={raise}>Raise</button>{picked}
        <table><tbody>{items.map((item) => <Row key={item.id} item={item} onPick={setPicked} />)}</tbody></table>
      </>;
    }
    createRoot(document.getElementById('root')).render(<Table />);`,
};

/** The ms from a real click to the end of the frame that shows it, and the thread's time until it is quiet again. */
async function clicker(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const busyMs = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
  const { x, y } = await page.getByText('Raise').boundingBox();
  await page.evaluate(() => {
    const { port1, port2 } = new MessageChannel();
    const onClick = () => {
      const startMs = performance.now();
      window.painted = new Promise((resolve) => {
        port1.onmessage = () => resolve(performance.now() - startMs);
      });
      requestAnimationFrame(() => port2.postMessage(0));
    };
    addEventListener('click', onClick, true);
  });
  return async () => {
    const before = await busyMs();
    await page.mouse.click(x + 5, y + 5);
    const paintMs = await page.evaluate(() => window.painted);
    await page.waitForTimeout(REST_MS);
    return { paintMs, busyMs: (await busyMs()) - before };
  };
}

test('a click that updates 1,000 rows', async ({ browser }) => {
  const app = await startTwins(FILES);
  const [plain, traced] = [await browser.newPage(), await browser.newPage()];
  await Promise.all([plain.goto(app.plainUrl), traced.goto(app.tracedUrl)]);
  const panel = await openPanelOn(browser, app.tracerUrl, 'Row');
  const clicks = [await clicker(plain), await clicker(traced)];
  const samples = [[], []];
  for (let round = 0; round < WARM_UP_CLICKS + CLICKS; round++) {
    for (const [index, click] of clicks.entries()) samples[index].push(await click());
  }

  const total = WARM_UP_CLICKS + CLICKS;
  const { functions, renders, interactions } = await readReport(traced, { values: true });
  expect(functions.find(({ name }) => name === 'Row')).toMatchObject({
    calls: ROWS * (total + 1),
    slowest: { 0: { values: { item: {} } } },
  });
  expect(renders.find(({ name }) => name === 'Row').updates).toBe(ROWS * total);
  expect(interactions[0]).toMatchObject({ name: 'click button "Raise"', count: total });
  await expect(functionRow(panel, 'Row')).toContainText((ROWS * (total + 1)).toLocaleString('en-US'));

  const row = (title, key, from, to) => {
    const [before, after] = samples.map((all) => median(all.slice(from, to).map((sample) => sample[key])));
    return [title, `${figure(before)} ms`, `${figure(after)} ms`, times(after, before)];
  };
  printTable(
    ['A click on 1,000 rows', 'Untraced', 'Traced', 'Ratio'],
    [
      row('Click to paint', 'paintMs', WARM_UP_CLICKS),
      row("The page's thread, batches included", 'busyMs', WARM_UP_CLICKS),
      row('Click to paint, the first five', 'paintMs', 0, 5),
    ],
  );
  await app.close();
});

test('the heap of a busy app, with the panel open and closed', async ({ browser }) => {
  const apps = [await startTwins(FILES), await startTwins(FILES)];
  const [watched, alone] = [await browser.newPage(), await browser.newPage()];
  await Promise.all([watched.goto(apps[0].tracedUrl), alone.goto(apps[1].tracedUrl)]);
  const panel = await openPanelOn(browser, apps[0].tracerUrl, 'Row');
  const heaps = await Promise.all([watched, alone, panel].map((page) => page.context().newCDPSession(page)));
  const rows = ['The page, with the panel open', 'The page, with no panel', 'The panel'].map((title) => [title]);
  const clicks = [await clicker(watched), await clicker(alone)];
  for (const page of [watched, alone]) await page.evaluate(() => Object.assign(window, { saves: true }));

  let count = 0;
  for (let minute = 0; minute < SOAK_MINUTES; minute++) {
    for (const untilMs = Date.now() + 60_000; Date.now() < untilMs; count++)
      await Promise.all(clicks.map((click) => click()));
    for (const [index, session] of heaps.entries()) {
      await session.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
      rows[index].push(((usedSize + backingStorageSize) / 2 ** 20).toFixed(1));
    }
  }
  for (const page of [watched, alone]) {
    expect((await readReport(page)).functions.find(({ name }) => name === 'save').calls).toBe(count);
  }
  printTable(['Heap in MB after minute', ...rows[0].slice(1).map((_, index) => `${index + 1}`)], rows);
  await Promise.all(apps.map((app) => app.close()));
});
