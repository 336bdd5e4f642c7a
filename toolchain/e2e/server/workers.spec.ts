import { expect } from '@playwright/test';
import { launchWithExtension, openPanel } from '../../../testing/devtools.ts';
import { readReport } from '../../src/playwright/index.ts';
import { fetchPages } from '../../src/server/fetch-pages.ts';
import { findFunction } from '../find-function.ts';
import { callsAt, openOverlay, overlayOf, test, treesAt } from './site-test.ts';

async function callsIn(page) {
  const { functions } = await readReport(page);
  return Object.fromEntries(functions.map(({ name, calls }) => [name, calls]));
}

test("workers' calls reach their own page's readers, and the app hears nothing of it", async ({
  page,
  context,
  site,
}) => {
  const other = await context.newPage();
  await Promise.all([page, other].map((tab) => tab.goto(`${site.url}workers.html`)));
  await Promise.all([page.evaluate(() => ask(3)), other.evaluate(() => ask(500))]);
  await expect.poll(() => callsIn(page)).toMatchObject({ square: 3, echo: 1 });
  await expect.poll(() => callsIn(other)).toMatchObject({ square: 500, echo: 1 });
  await other.close();
  await expect.poll(() => callsAt(site.origin)).toMatchObject({ square: 3, echo: 1 });
  await findFunction(await openOverlay(page), 'square');

  await site.save(page);
  await expect.poll(() => callsAt(site.origin, 'before:auto:calls')).toMatchObject({ square: 3, echo: 1 });
  await page.evaluate(() => ask(2));
  await expect.poll(() => callsAt(site.origin)).toMatchObject({ square: 2, echo: 1 });

  await page.evaluate(() => worker.terminate());
  await expect.poll(async () => (await treesAt(site.origin)).filter(([name]) => name === 'auto:calls')).toHaveLength(1);
  await findFunction(overlayOf(page), 'square');

  // A shared worker is listed apart, and is not taken for the page that was loaded last.
  await page.evaluate(() => {
    window.shared = new SharedWorker('/src/shared-worker.js', { type: 'module' });
  });
  await expect.poll(async () => (await fetchPages(site.origin)).map(({ kind }) => kind)).toEqual(['page', 'worker']);
  expect(await callsAt(site.origin)).toHaveProperty(['window.ask']);

  // Anything that a worker heard would have been echoed.
  expect(await page.evaluate(() => [heard, `${Worker}`.includes('[native code]')])).toEqual([[3, 2], true]);
});

test('the extension shows them in a traced build, which asks no server and keeps the back/forward cache', async ({
  site,
}) => {
  const { context, close } = await launchWithExtension();
  try {
    const page = await context.newPage();
    const sockets = [];
    page.on('websocket', (socket) => sockets.push(socket.url()));
    const built = await site.preview();
    await page.goto(`${built}workers.html`);
    await page.evaluate(() => ask(3));
    await expect.poll(() => callsIn(page)).toMatchObject({ square: 3, echo: 1 });

    await page.goto(`${built}other.html`);
    await page.goBack({ waitUntil: 'commit' });
    const panel = await openPanel(page);
    await findFunction(panel, 'square');
    // The site forces the overlay, so the build holds the panel's files.
    await findFunction(await openOverlay(page), 'square');
    expect([await page.evaluate(() => [wasRestored, heard]), sockets]).toEqual([[true, [3]], []]);
  } finally {
    await close();
  }
});
