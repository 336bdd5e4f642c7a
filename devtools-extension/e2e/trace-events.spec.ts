import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { analyzeEvents } from '@paulirish/trace_engine/analyze-trace.mjs';
import { expect } from '@playwright/test';
import { batch, cells, download, showTab, embeddedTest as test } from '../testing/panel.ts';

const TOTALS = { load: 700, 'load.fetch': 930, 'load.fetch.parse': 30, 'load.late': 400 };

test('speedscope and the Performance panel’s engine read the export, with the totals of Functions', async ({
  page,
  context,
  inspect,
}) => {
  // Three fetches overlap, and one child outlives its parent.
  const panel = await inspect(`const load = connect().start('load', 0);
    for (const i of [0, 1, 2]) {
      const fetch = load.start('fetch', 10 + i * 50);
      fetch.start('parse', 300 + i * 50).end(310 + i * 50);
      fetch.end(320 + i * 50);
    }
    const late = load.start('late', 600);
    load.end(700);
    late.end(1000);
    t.count('items', 5);`);
  await batch(panel, page, () => t.count('items'));
  await showTab(panel, 'Functions');
  for (const [path, total] of Object.entries(TOTALS)) {
    await expect(cells(panel, path.replace(/.*\./, ''), 'Functions').nth(1)).toHaveText(`${total} ms`);
  }
  const buffer = readFileSync(await download(panel, 'Export Trace Event file'));
  const { traceEvents } = JSON.parse(buffer);
  expect(traceEvents.filter(({ ph }) => ph === 'C').map(({ name, args }) => [name, args.value])).toEqual([
    ['items', 5],
    ['items', 6],
  ]);

  const { parsedTrace } = await analyzeEvents(traceEvents);
  const threads = [...parsedTrace.data.Renderer.processes.values()].flatMap((process) => [...process.threads.values()]);
  const engineTotals = {};
  for (const { name, dur } of threads.flatMap(({ entries }) => entries))
    engineTotals[name] = (engineTotals[name] ?? 0) + dur / 1000;
  expect(engineTotals).toEqual(TOTALS);

  const speedscope = await context.newPage();
  await speedscope.goto(
    pathToFileURL(createRequire(import.meta.url).resolve('speedscope/dist/release/index.html')).href,
  );
  await speedscope
    .locator('input[type=file]')
    .setInputFiles({ name: 'app.trace.json', mimeType: 'application/json', buffer });
  await speedscope.getByText('Sandwich').click();
  // speedscope shows one thread at a time, so its totals are added up over them.
  const totals = {};
  for (let lane = 1; lane <= threads.length; lane++) {
    await expect(speedscope.getByText(`(${lane}/${threads.length})`)).toBeVisible();
    for (const text of await speedscope.getByRole('row', { name: 'load' }).allInnerTexts()) {
      const [, total, name] = /^\s*([\d.]+)ms.*?(load[\w.]*)/s.exec(text);
      totals[name] = (totals[name] ?? 0) + Number(total);
    }
    await speedscope.keyboard.press('n');
  }
  expect(totals).toEqual(TOTALS);
});
