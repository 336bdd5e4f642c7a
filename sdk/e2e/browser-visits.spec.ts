import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { launchOptions } from '../../testing/launch-options.ts';
import { app, test } from '../../testing/site.ts';
import { installStack } from '../../testing/stack.ts';
import { BLOCK } from './spans.ts';

const PRELUDE = `
  import { createTrace } from 'json-tracer';
  import { mirrorToPerformancePanel, traceBrowser } from 'json-tracer/browser';
  ${BLOCK}
  window.trace = createTrace({ name: 'page' });
  document.querySelector('button').onclick = () => block(80);`;
const BODY = '<h1>Shop</h1><button>Save</button>';

const vitals = (page) => page.evaluate(() => trace.snapshot().vitals ?? {});

async function clickSlowly(page) {
  await expect.poll(() => vitals(page)).toHaveProperty('FCP');
  await page.getByRole('button').click();
  await expect.poll(() => vitals(page)).toHaveProperty('INP');
}

test('back from the back/forward cache, the vitals are those of the new visit alone', async ({ playwright, serve }) => {
  const code = `${PRELUDE}
    traceBrowser(trace.tracer);
    addEventListener('pageshow', ({ persisted }) => persisted && trace.subscribe(() => console.log(JSON.stringify(trace.snapshot().vitals))));`;
  const origin = await serve({
    ...app(code, BODY),
    '/away': '<script>onload = () => setTimeout(() => history.back())</script>',
  });
  const browser = await playwright.chromium.launch({
    ...launchOptions,
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
  try {
    const page = await browser.newPage();
    await page.goto(origin);
    await clickSlowly(page);
    // Playwright cannot run code in a page that has come back from the cache, so the page speaks for itself.
    const session = await page.context().newCDPSession(page);
    const said = [];
    session.on('Runtime.consoleAPICalled', ({ args }) => said.push(args[0].value));
    await session.send('Runtime.enable');
    await page.evaluate(() => location.assign('/away'));
    const again = { TTFB: 0, CLS: 0, FCP: expect.any(Number), LCP: expect.any(Number) };
    await expect.poll(() => JSON.parse(said.at(-1) ?? '{}')).toEqual(again);
  } finally {
    await browser.close();
  }
});

test("under zone.js, nothing that it starts is a task of the app's zone", async ({ page, serve }) => {
  const zone = readFileSync(join(await installStack('guests'), 'node_modules/zone.js/bundles/zone.umd.js'));
  const code = `${PRELUDE}
    window.tasks = [];
    const onScheduleTask = (delegate, _, target, task) => (tasks.push(task.source), delegate.scheduleTask(target, task));
    Zone.current.fork({ name: 'app', onScheduleTask }).run(() => {
      traceBrowser(trace.tracer);
      mirrorToPerformancePanel(trace);
      trace.tracer.span('boot', () => setTimeout(() => {}));
    });`;
  const routes = { ...app(code, `${BODY}<script src="/zone"></script>`), '/zone': (_, response) => response.end(zone) };
  await page.goto(await serve(routes));
  await clickSlowly(page);
  await page.waitForFunction(() => trace.snapshot().fps !== undefined && trace.snapshot().interactions);
  expect(await page.evaluate(() => tasks)).toEqual(['setTimeout']);
});
