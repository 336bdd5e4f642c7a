import { expect, test } from '@playwright/test';
import { indexHtml, startViteApp } from '../../../testing/vite-app.ts';

const signalsAt = (version) => `
  import { traceBrowser } from 'json-tracer/browser';
  import { trace } from './trace.js';
  traceBrowser(trace.tracer.zoom('browser'), { vitals: false });
  window.version = ${version};
  import.meta.hot.accept();`;

test('a hot update of the module that calls traceBrowser leaves one set of observers', async ({ page }) => {
  const app = await startViteApp({
    'index.html': indexHtml('/signals.js'),
    'signals.js': signalsAt(0),
    'trace.js': `import { createTrace } from 'json-tracer';
      export const trace = (window.trace = createTrace({ name: 'app' }));
      performance.measure('boot');`,
  });
  try {
    await page.goto(app.url);
    await page.waitForFunction(() => window.trace?.snapshot().browser?.measures);
    for (const version of [1, 2]) {
      app.project.write({ 'signals.js': signalsAt(version) });
      await page.waitForFunction((version) => window.version === version, version);
    }
    await page.evaluate(() => performance.measure('after'));
    const counts = () =>
      page.evaluate(() => Object.values(trace.snapshot().browser.measures).map(({ $time }) => $time.count));
    await expect.poll(counts).toEqual([1, 1]);
  } finally {
    await app.close();
  }
});
