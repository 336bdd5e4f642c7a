// Playwright drives only its own patched Firefox, so the stock one is driven by Puppeteer.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { findFirefox } from '../../../scripts/browser.js';
import { NodeProcess } from '../../../testing/node-process.ts';
import { installStack } from '../../../testing/stack.ts';
import { COMMAND, callsAt, siteTest } from './site-test.ts';

const test = siteTest.extend({
  firefox: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const puppeteer = createRequire(join(await installStack('firefox'), 'package.json'))('puppeteer-core');
      const defaultViewport = { width: 1280, height: 720 };
      const browser = await puppeteer.launch({
        browser: 'firefox',
        executablePath: findFirefox(),
        defaultViewport,
        timeout: 0,
      });
      await use(browser);
      await browser.close();
    },
    { timeout: 300_000 },
  ],
});

const BUTTON = 'json-tracer-overlay >>> button.toggle';

/** The text of the panel in a tab, or in the overlay of a page. */
function panelText(page) {
  return page.evaluate(() => {
    const frame = document.querySelector('json-tracer-overlay')?.shadowRoot.querySelector('iframe');
    // biome-ignore lint/performance/useDomNodeTextContent: only this keeps the cells apart
    return (frame?.contentDocument ?? document).body?.innerText.replace(/\s+/g, ' ');
  });
}

test('the overlay and the tab work in Firefox, and its 1 ms clock gives honest figures', async ({ firefox, site }) => {
  test.slow();
  const page = await firefox.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));

  await test.step('the overlay, over a modal dialog', async () => {
    await page.goto(site.url);
    for (const _ of [1, 2, 3]) await page.click('#add');
    await page.waitForSelector(BUTTON);
    await page.$eval('dialog', (dialog) => dialog.showModal());
    await page.click(BUTTON);
    await expect.poll(() => panelText(page)).toMatch(/parse .* src\/work.js:2/);
    const link = await page.evaluate(() => {
      const frame = document.querySelector('json-tracer-overlay').shadowRoot.querySelector('iframe');
      const { x, y, width, height } = frame.contentDocument
        .querySelector('[title="src/work.js:2"]')
        .getBoundingClientRect();
      return [x + width / 2, frame.getBoundingClientRect().y + y + height / 2];
    });
    await page.mouse.click(...link);
    await expect.poll(site.opened).toMatch(/^src\/work.js 2 /);
    expect(await page.$eval('dialog', (dialog) => dialog.open && (dialog.close() ?? true))).toBe(true);
  });

  await test.step('the figures', async () => {
    const wholeMs = await page.evaluate(() => {
      const startMs = performance.now();
      for (let call = 0; call < 50_000; call++) work.tiny(call);
      return performance.now() - startMs;
    });
    const { functions, warnings } = JSON.parse(
      await new NodeProcess('.', [COMMAND, 'report', site.origin, '--json']).succeeded(),
    );
    const [parse, tiny] = ['parse', 'tiny'].map((name) => functions.find((row) => row.name === name));
    expect([parse.calls, tiny.calls]).toEqual([3, 50_000]);
    // Each waits for the clock to move by 3, and a tick may fall before that begins or after it ends.
    expect(parse.selfMs).toBeGreaterThan(8);
    expect(tiny.selfMs ?? 0).toBeLessThanOrEqual(wholeMs);
    expect(warnings.join()).toMatch(/clock.*1 ms/);
    await expect.poll(() => panelText(page)).toMatch(/clock.*1 ms.*Cross-Origin-Opener-Policy/i);
  });

  await test.step("the tab, through a navigation, with a worker's calls", async () => {
    const tab = await firefox.newPage();
    tab.on('pageerror', (error) => errors.push(error.message));
    await tab.goto(site.tracerUrl);
    await expect.poll(() => panelText(tab)).toMatch(/parse .* src\/work.js:2/);
    await page.goto(`${site.url}workers.html`);
    await page.evaluate(() => ask(3));
    await expect.poll(() => panelText(tab)).toMatch(/square .* src\/worker.js:3/);
    expect([await callsAt(site.origin), await page.evaluate(() => heard)]).toMatchObject([{ square: 3 }, [3]]);
  });
  expect(errors).toEqual([]);
});
