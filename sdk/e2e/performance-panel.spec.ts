import { expect } from '@playwright/test';
import { app, test } from '../../testing/site.ts';
import { BLOCK } from './spans.ts';

const CODE = `
  import { createTrace } from 'json-tracer';
  import { mirrorToPerformancePanel } from 'json-tracer/browser';
  ${BLOCK}
  const trace = createTrace({ name: 'shop' });
  const stop = mirrorToPerformancePanel(trace);
  window.run = async () => {
    const mirrored = new Promise((resolve) => {
      const { timeStamp } = console;
      console.timeStamp = (...args) => resolve(timeStamp(...args));
    });
    const open = trace.tracer.start('checkout');
    trace.tracer.span('search', (t) => t.span('parse', () => block(5)));
    await mirrored;
    await open.span('pay', () => Promise.reject()).catch(() => {});
    open.end();
    stop();
    trace.tracer.span('late', () => {});
    stop();
    return trace.snapshot().search.parse.$time.sum;
  };`;

test("spans reach a CDP trace, and DevTools' own engine puts them on a custom track", async ({
  browser,
  page,
  serve,
}) => {
  await page.goto(await serve(app(CODE)));
  await browser.startTracing(page, { categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'] });
  const parseMs = await page.evaluate(() => run());
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));

  const { TraceModel } = await import('@paulirish/trace_engine');
  const model = TraceModel.Model.createWithAllHandlers();
  await model.parse(traceEvents);
  const [group, ...others] = model.parsedTrace().data.ExtensionTraceData.extensionTrackData;
  expect([group.name, Object.keys(group.entriesByTrack), others]).toEqual(['json-tracer', ['shop'], []]);
  const entries = group.entriesByTrack.shop;
  expect(entries.map((entry) => `${entry.name} ${entry.devtoolsObj.color}`).sort()).toEqual([
    'checkout primary',
    'parse primary',
    'pay error',
    'search primary',
  ]);
  expect(entries.find((entry) => entry.name === 'parse').dur / 1000).toBeCloseTo(parseMs, 1);
});
