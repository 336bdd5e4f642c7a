// What the panel costs in thread CPU time, which other work on the machine hardly bends.
import { expect } from '@playwright/test';
import { printTable } from '../../sdk/bench/markdown.ts';
import { test } from '../../testing/site.ts';
import { keys, showTab, value } from '../testing/panel.ts';
import { spread, underLoad } from './under-load.ts';

const WATCH_MS = Number(process.env.WATCH_MS ?? 10_000);

/** Rates take a second to fall to 0, and a row's flash to fade. */
const SETTLE_MS = 2000;

/** Each with the key of the first row that it leaves. The last two keep every field. */
const FILTERS = [
  ['field777', 'group0'],
  ['group42.field9', 'group42'],
  ['/^field1.3$/', 'group0'],
  ['group7', 'group7'],
  ['field12 group3 -field120', 'group3'],
  ['ield', 'group0'],
  ['f', 'group0'],
];

/** The share of WATCH_MS for which the page's thread and the panel's were busy, and how often the panel's DOM changed. */
async function watch({ page, panel, pageMeter, panelMeter }) {
  await page.waitForTimeout(SETTLE_MS);
  const changes = await panel.evaluateHandle(() => {
    const changes = { count: 0 };
    const observer = new MutationObserver(() => changes.count++);
    observer.observe(document, { subtree: true, childList: true, characterData: true });
    return Object.assign(changes, { stop: () => observer.disconnect() ?? changes.count });
  });
  const busy = () => Promise.all([pageMeter.busyMs(), panelMeter.busyMs()]);
  const [before, startMs] = [await busy(), performance.now()];
  await page.waitForTimeout(WATCH_MS);
  const [after, elapsedMs] = [await busy(), performance.now() - startMs];
  const shares = after.map((ms, index) => `${((100 * (ms - before[index])) / elapsedMs).toFixed(2)}%`);
  return [...shares, await changes.evaluate(({ stop }) => stop())];
}

test('the threads at a tenth of the load, and when nothing changes', async ({ serve }) => {
  const rows = await underLoad(serve, 0.1, async (run) => {
    const { page, panel } = run;
    const rows = [];
    for (const tab of ['Tree', 'Timeline', 'Functions']) {
      await showTab(panel, tab);
      rows.push([`A tenth of the load, ${tab}`, ...(await watch(run))]);
    }
    await showTab(panel, 'Tree');
    const lastClock = await page.evaluate(async () => {
      work.isStopped = true;
      await new Promise(requestAnimationFrame);
      return trace.snapshot().clock;
    });
    await expect(value(panel, 'clock')).toHaveText(`${lastClock}`);
    for (const tab of ['Tree', 'Timeline']) {
      await showTab(panel, tab);
      rows.push([`Nothing changes, ${tab}`, ...(await watch(run))]);
    }
    return rows;
  });
  printTable(['Work and view', 'Page thread busy', 'Panel thread busy', 'Changes to the panel’s text'], rows);
});

test('the filter at 100,000 fields', async ({ serve }) => {
  const rows = await underLoad(serve, 1, async ({ page, panel, panelMeter }) => {
    const typeEach = async () => {
      const [waits, costs] = [[], []];
      const enter = async (text) => {
        const busyMs = await panelMeter.busyMs();
        waits.push(await panel.evaluate((text) => probes.enter('Filter', text), text));
        costs.push((await panelMeter.busyMs()) - busyMs);
      };
      for (const [text, first] of FILTERS) {
        await enter(text);
        await expect(keys(panel).first()).toHaveText(first);
        await enter('');
      }
      return [spread(waits), spread(costs)];
    };
    const loaded = await typeEach();
    await page.evaluate(() => void Object.assign(work, { isStopped: true }));
    await page.waitForTimeout(SETTLE_MS);
    return [
      ['At full load', ...loaded],
      ['When nothing changes', ...(await typeEach())],
    ];
  });
  printTable(['Filtering', 'Key to paint, median', 'Thread CPU, median'], rows);
});
