import { expect } from '@playwright/test';
import { launchWithExtension, openPanel } from '../../testing/devtools.ts';
import { app } from '../../testing/site.ts';
import { value } from '../testing/panel.ts';
import { loadedPage } from './load.ts';
import { installProbes } from './probes.ts';

export const at = (samples, q) => samples.toSorted((a, b) => a - b)[Math.ceil(q * samples.length) - 1];
export const ms = (time) => `${Math.round(time)} ms`;
export const spread = (samples) => `${ms(at(samples, 0.5))}, worst ${ms(at(samples, 1))}`;

/** Runs `body` with the loaded page and a panel that was opened on it late. */
export async function underLoad(serve, scale, body) {
  const { context, close } = await launchWithExtension();
  try {
    await context.addInitScript(installProbes);
    const page = await context.newPage();
    await page.goto(await serve(app(loadedPage(scale))));
    // By now the page's span buffer is as full as it gets at the full load.
    await page.waitForFunction((spans) => work.spans > spans, 100_000 * scale);
    // DevTools itself gets time to start, so that opening is timed from the click on our tab.
    const panel = await openPanel(page, () => page.waitForTimeout(2000));
    await expect(value(panel, 'clock')).toHaveText(/\d{13}/);
    const [pageMeter, panelMeter] = await Promise.all([page, panel].map(meterOf));
    return await body({ page, panel, pageMeter, panelMeter });
  } finally {
    await close();
  }
}

async function meterOf(target) {
  const session = await (target.context?.() ?? target.page().context()).newCDPSession(target);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  return {
    busyMs: async () =>
      1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value,
    async heapMb() {
      await session.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize, embedderHeapUsedSize } = await session.send('Runtime.getHeapUsage');
      return Math.round((usedSize + backingStorageSize + embedderHeapUsedSize) / 2 ** 20);
    },
  };
}
