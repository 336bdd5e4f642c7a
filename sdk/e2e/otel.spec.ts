import { text } from 'node:stream/consumers';
import { expect } from '@playwright/test';
import { app, test } from '../../testing/site.ts';
import { installStack } from '../../testing/stack.ts';

/** The SDK is set to export so seldom that whatever arrives was flushed by the bridge. */
const site = (receiver) =>
  app(`
    import { OTLPMetricExporter } from '@opentelemetry/exporter-metrics-otlp-http';
    import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
    import { MeterProvider, PeriodicExportingMetricReader } from '@opentelemetry/sdk-metrics';
    import { BatchSpanProcessor, WebTracerProvider } from '@opentelemetry/sdk-trace-web';
    import { createTrace } from 'json-tracer';
    import { connectOpenTelemetry } from 'json-tracer/otel';
    const to = (path) => ({ url: '${receiver}' + path, timeoutMillis: 1000 });
    window.spans = new BatchSpanProcessor(new OTLPTraceExporter(to('/v1/traces')), { scheduledDelayMillis: 1e9 });
    const exporter = new OTLPMetricExporter(to('/v1/metrics'));
    const metrics = new PeriodicExportingMetricReader({ exporter, exportIntervalMillis: 1e9 });
    window.errors = [];
    window.trace = createTrace({ name: 'shop', onError: (error) => errors.push(String(error)) });
    window.bridge = connectOpenTelemetry(trace, {
      tracerProvider: new WebTracerProvider({ spanProcessors: [spans] }),
      meterProvider: new MeterProvider({ readers: [metrics] }),
    });`);

/** An OTLP/HTTP receiver on another origin, which keeps what it is sent. */
async function startReceiver(serve, answer = (response) => response.end('{}')) {
  const bodies = [];
  const receive = async (request, response) => {
    response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*');
    if (request.method === 'OPTIONS') return response.end();
    bodies.push(JSON.parse(await text(request)));
    answer(response);
  };
  const all = (resources, scopes, items) =>
    bodies.flatMap((body) => body[resources] ?? []).flatMap((each) => each[scopes].flatMap((scope) => scope[items]));
  return {
    origin: await serve({ '/v1/traces': receive, '/v1/metrics': receive }),
    bodies,
    spans: () => all('resourceSpans', 'scopeSpans', 'spans'),
    points: (name) =>
      all('resourceMetrics', 'scopeMetrics', 'metrics')
        .filter((metric) => metric.name === name)
        .flatMap((metric) => (metric.gauge ?? metric.sum ?? metric.histogram).dataPoints),
  };
}

test('spans and metrics reach the receiver, and other values do not', async ({ page, serve }) => {
  const receiver = await startReceiver(serve);
  await page.goto(await serve(site(receiver.origin)));
  const beforeMs = Date.now();
  const searchMs = await page.evaluate(async () => {
    trace.tracer.set('email', 'secret@example.com');
    await trace.tracer.span('search', async (t) => {
      t.count('requests', 2);
      t.observe('results', 30);
      t.push('queries', 'secret');
      await t.span('load', () => Promise.reject(new Error('secret'))).catch(() => {});
    });
    await bridge.flush();
    return trace.snapshot().search.$time.sum;
  });
  const afterMs = Date.now();

  await expect.poll(() => receiver.spans().length).toBe(2);
  const { search, load } = Object.fromEntries(receiver.spans().map((span) => [span.name, span]));
  expect(search.parentSpanId).toBeUndefined();
  expect(load).toMatchObject({ traceId: search.traceId, parentSpanId: search.spanId, status: { code: 2 } });
  expect(search.status.code).toBe(0);
  expect(Number(BigInt(search.endTimeUnixNano) - BigInt(search.startTimeUnixNano)) / 1e6).toBeCloseTo(searchMs, 3);
  // The bridge lets the page's clock be 100 ms from the wall clock.
  expect(search.startTimeUnixNano / 1e6).toBeGreaterThan(beforeMs - 101);
  expect(search.endTimeUnixNano / 1e6).toBeLessThan(afterMs + 101);

  await expect.poll(() => receiver.points('json_tracer.value')).toMatchObject([{ asDouble: 2 }]);
  expect(receiver.points('json_tracer.value')[0].attributes).toEqual([
    { key: 'json_tracer.trace', value: { stringValue: 'shop' } },
    { key: 'json_tracer.path', value: { stringValue: 'search.requests' } },
  ]);
  expect(receiver.points('json_tracer.samples')).toMatchObject([{ count: 1, sum: 30 }]);
  expect(JSON.stringify(receiver.bodies)).not.toMatch(/secret|email|queries/);
});

const hide = () => {
  // Headless Chromium keeps every tab visible.
  Object.defineProperty(document, 'visibilityState', { value: 'hidden' });
  document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
};
for (const [how, action] of [
  ['is left', () => location.assign('/elsewhere')],
  ['is hidden', hide],
]) {
  test(`the last writes arrive when the page ${how}`, async ({ page, serve }) => {
    const receiver = await startReceiver(serve);
    await page.goto(await serve({ ...site(receiver.origin), '/elsewhere': '<title>Elsewhere</title>' }));
    await page.evaluate(`trace.tracer.span('leave', (t) => t.count('clicks')); (${action})()`);
    await expect.poll(() => receiver.spans().map((span) => span.name)).toEqual(['leave']);
    await expect.poll(() => receiver.points('json_tracer.value')[0]?.asDouble).toBe(1);
  });
}

const makeSpans = (count) => {
  for (let n = 0; n < count; n++) trace.tracer.span('render', () => {});
};

test('of more spans than can outlive the page, those that fit arrive and the rest are counted', async ({
  page,
  serve,
}) => {
  const receiver = await startReceiver(serve);
  // Just before the bridge hears of it, so that its timer cannot come between.
  await page.addInitScript(`addEventListener('pagehide', () => (${makeSpans})(400))`);
  await page.goto(await serve({ ...site(receiver.origin), '/elsewhere': '<title>Elsewhere</title>' }));
  await page.evaluate(() => location.assign('/elsewhere'));
  await expect.poll(() => receiver.points('json_tracer.dropped')).toHaveLength(1);
  const [{ asDouble: dropped }] = receiver.points('json_tracer.dropped');
  await expect.poll(() => receiver.spans().length).toBe(400 - dropped);
  expect(JSON.stringify(receiver.bodies).length).toBeGreaterThan(50 * 1024);
});

test('a page that is only hidden loses none of them, and none wait long in the provider', async ({ page, serve }) => {
  const receiver = await startReceiver(serve);
  await page.goto(await serve(site(receiver.origin)));
  await page.evaluate(makeSpans, 150);
  await expect.poll(() => receiver.spans().length).toBe(150);
  await page.evaluate(`(${makeSpans})(400); (${hide})()`);
  await expect.poll(() => receiver.spans().length).toBe(550);
  await expect.poll(() => receiver.points('json_tracer.span.calls').at(-1)?.asDouble).toBe(550);
  expect(await page.evaluate(() => bridge.dropped.spans)).toBe(0);
});

test('under zone.js, none of the work of the bridge or its exporters is a task of the app', async ({ page, serve }) => {
  const receiver = await startReceiver(serve);
  await page.addInitScript({ path: `${await installStack('guests')}/node_modules/zone.js/bundles/zone.umd.js` });
  await page.goto(await serve(site(receiver.origin)));
  await page.evaluate(() => {
    globalThis.tasks = [];
    const onScheduleTask = (parent, _current, target, task) =>
      tasks.push(task.source) && parent.scheduleTask(target, task);
    Zone.current.fork({ name: 'app', onScheduleTask }).run(() => {
      trace.tracer.span('click', (t) => t.count('checks'));
      setTimeout(() => {});
    });
  });
  // The bridge's own timer has fired once the provider has the span.
  await expect.poll(() => page.evaluate(() => spans.forceFlush()).then(() => receiver.spans().length)).toBe(1);
  expect(await page.evaluate(() => tasks)).toEqual(['setTimeout']);
});

for (const [fault, answer] of [
  ['answers 500', (response) => response.writeHead(500).end()],
  ['never answers', () => {}],
  ['is not there'],
]) {
  test(`a receiver that ${fault} does not trouble the page`, async ({ page, serve }) => {
    const receiver = await startReceiver(serve, answer);
    if (!answer) await page.route(`${receiver.origin}/**`, (route) => route.abort('connectionrefused'));
    await page.goto(await serve(site(receiver.origin)));
    const attempt = page.waitForRequest(`${receiver.origin}/v1/traces`);
    const outcome = await page.evaluate(async () => {
      trace.tracer.span('work', (t) => t.count('n'));
      await bridge.flush();
      trace.tracer.zoom('work').count('n');
      return [trace.snapshot().work.n, errors];
    });
    await attempt;
    expect(outcome).toEqual([2, []]);
    expect(await page.pageErrors()).toEqual([]);
  });
}
