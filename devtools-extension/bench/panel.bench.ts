import { expect } from '@playwright/test';
import { printTable } from '../../sdk/bench/markdown.ts';
import { test } from '../../testing/site.ts';
import { button, showTab, timelineOf, value } from '../testing/panel.ts';
import { tasksDuring } from './tasks.ts';
import { at, ms, spread, underLoad } from './under-load.ts';

const STEADY_MS = 20_000;
const SOAK_MINUTES = Number(process.env.SOAK_MINUTES ?? 10);

/** Watches the Tree view for STEADY_MS. */
async function steady({ page, panel, pageMeter, panelMeter }) {
  const firstRowsMs = await (await panel.waitForFunction(() => probes.firstRowsMs)).jsonValue();
  await page.waitForTimeout(2000);
  const busy = () => Promise.all([pageMeter.busyMs(), panelMeter.busyMs()]);
  await panel.evaluate(() => void Object.assign(probes, { paints: [] }));
  const before = await page.evaluate(() => Object.assign(work, { clocks: [] }));
  const busyBefore = await busy();
  await page.waitForTimeout(STEADY_MS);
  const [pageBusy, panelBusy] = (await busy()).map((after, i) => ((after - busyBefore[i]) * 1000) / STEADY_MS);
  const after = await page.evaluate(() => work);
  await panel.waitForFunction((clock) => probes.paints.at(-1)?.[0] >= clock, after.clocks.at(-1));
  const paints = await panel.evaluate(() => probes.paints);
  const [pageTasks, panelTasks] = await tasksDuring([page, panel], () => page.waitForTimeout(STEADY_MS));
  return {
    firstRowsMs,
    // Each frame's write waits for the first paint that includes it.
    latencies: after.clocks.map((clock) => paints.find(([shown]) => shown >= clock)[1] - clock),
    frames: ((after.frames - before.frames) * 1000) / STEADY_MS,
    spans: ((after.spans - before.spans) * 1000) / STEADY_MS,
    pageTasks,
    panelTasks,
    pageBusy,
    panelBusy,
    pageMb: await pageMeter.heapMb(),
    panelMb: await panelMeter.heapMb(),
  };
}

test('the panel under load', async ({ serve }) => {
  const tenth = await underLoad(serve, 0.1, steady);
  const full = await underLoad(serve, 1, async (run) => {
    const { panel } = run;
    const figures = await steady(run);
    const enter = (label, text) => panel.evaluate((args) => probes.enter(...args), [label, `${text}`]);

    const seeks = [];
    const slider = panel.getByRole('slider');
    for (const share of [0.5, 0.9, 0.3, 0.7, 0.2, 0.8, 0.4, 0.6]) {
      const moment = await slider.evaluate(({ min, max }, share) => Math.round(+min + (max - min) * share), share);
      seeks.push(await enter('History', moment));
      await expect(panel.getByRole('heading', { name: `Batch ${(moment + 1).toLocaleString('en')} ` })).toBeVisible();
    }
    await button(panel, 'Live').click();

    await showTab(panel, 'Timeline');
    // The panel drops its oldest spans only once it holds 1,048,576.
    await expect(panel.getByText(/the oldest [\d,]+ in the panel/)).toBeVisible();
    const pans = [];
    for (const zooms of [0, 6, 12]) {
      await button(panel, 'Fit all').click();
      for (let i = 0; i < zooms; i++) await timelineOf(panel).press('w');
      const { times, moves } = await panel.evaluate(() => probes.pan(120));
      expect(moves).toBeGreaterThan(100);
      pans.push(at(times, 0.95));
    }
    return { ...figures, seeks, pans };
  });

  expect(full.spans).toBeGreaterThan(45_000);
  const tasks = (list) =>
    `${list.filter((time) => time > 50).length} of ${list.length.toLocaleString('en')}, longest ${ms(at(list, 1))}`;
  const both = (name, show) => [name, show(tenth), show(full)];
  const growth = (name, key, unit) => both(name, (run) => `${Math.round(run[key])} ${unit}`);
  printTable(
    ['Measure', 'A tenth of the load', 'Full load'],
    [
      both(
        'Page frames, spans a second',
        (run) => `${Math.round(run.frames)}, ${Math.round(run.spans).toLocaleString('en')}`,
      ),
      both('Write to paint, p50, p95', (run) => `${ms(at(run.latencies, 0.5))}, ${ms(at(run.latencies, 0.95))}`),
      both('Tasks over 50 ms in the page', (run) => tasks(run.pageTasks)),
      both('Tasks over 50 ms in the panel', (run) => tasks(run.panelTasks)),
      both('Opening to first rows', (run) => ms(run.firstRowsMs)),
      ['Seeking, median', '', spread(full.seeks)],
      ['Panning 1,048,576 spans at three zooms, p95 a frame', '', full.pans.map(ms).join(', ')],
      growth('Page thread, busy each second', 'pageBusy', 'ms'),
      growth('Panel thread, busy each second', 'panelBusy', 'ms'),
      growth('Page heap', 'pageMb', 'MB'),
      growth('Panel heap', 'panelMb', 'MB'),
    ],
  );
});

test('the heaps over a long run', async ({ serve }) => {
  const samples = await underLoad(serve, 1, async ({ page, panel, pageMeter, panelMeter }) => {
    const heaps = [];
    for (let minute = 0; minute < SOAK_MINUTES; minute++) {
      const clock = await value(panel, 'clock').textContent();
      await page.waitForTimeout(60_000);
      await expect(value(panel, 'clock')).not.toHaveText(clock);
      heaps.push([await pageMeter.heapMb(), await panelMeter.heapMb()]);
    }
    return heaps;
  });
  printTable(
    ['Heap in MB after minute', ...samples.map((_, minute) => minute + 1)],
    ['Page', 'Panel'].map((name, column) => [name, ...samples.map((sample) => sample[column])]),
  );
});
