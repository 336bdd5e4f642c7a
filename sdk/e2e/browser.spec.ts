import { expect } from '@playwright/test';
import { app, test } from '../../testing/site.ts';
import { BLOCK, SPANS_OF } from './spans.ts';

const PRELUDE = `
  import { createTrace } from 'json-tracer';
  import { traceBrowser } from 'json-tracer/browser';
  ${SPANS_OF} ${BLOCK}
  const errors = [];
  const trace = createTrace({ name: 'page', onError: (error) => errors.push(error.message) });
  Object.assign(window, { trace, errors, createTrace, traceBrowser });
`;
const BUTTON = '<h1>Shop</h1><button id="save">Save</button>';
const SLOW_SAVE = `document.querySelector('button').addEventListener('click', function save() { block(80); });`;
const FIELDS = ['fps', 'heapBytes', 'interactions', 'longFrames', 'measures', 'resources', 'vitals'];

const site = (code) => app(PRELUDE + code, BUTTON);
const snapshot = (page) => page.evaluate(() => trace.snapshot());
const keys = (dict) => Object.keys(dict ?? {}).sort();
const ok = (_, response) => response.end('ok');

/** Gives every collector something to report. */
async function exercise(page) {
  await painted(page);
  await page.getByRole('button').click();
  await page.evaluate(async () => {
    performance.measure('work');
    await (await fetch('/')).text();
  });
}

/** Chromium times no event that comes before the first paint. */
function painted(page) {
  return page.waitForFunction(() => performance.getEntriesByName('first-contentful-paint').length);
}

test('a slow click is one interaction, a long frame that blames its handler, and the INP', async ({ page, serve }) => {
  await page.goto(await serve(site(`${SLOW_SAVE} traceBrowser(trace.tracer);`)));
  await painted(page);
  await page.getByRole('button').click();
  const script = 'save (BUTTON#save.onclick, /app.js)';
  await expect
    .poll(() => snapshot(page))
    .toMatchObject({
      interactions: { 'click button#save': { $time: { count: 1 } } },
      longFrames: { [script]: { $time: { count: 1 } } },
    });
  await expect.poll(async () => (await snapshot(page)).vitals.INP).toBeGreaterThanOrEqual(72);

  const { interactions, longFrames } = await snapshot(page);
  expect(interactions['click button#save'].handlers.$time.sum).toBeGreaterThan(79);
  expect(interactions['click button#save'].$time.self).toBeCloseTo(0);
  expect(longFrames[script].$time.sum).toBeGreaterThan(78);
  expect(await page.evaluate(() => spansOf(trace))).toContainEqual(
    expect.objectContaining({ path: `longFrames > ${script}`, parent: 'longFrames' }),
  );
});

test('the load vitals agree with the browser, and a layout shift moves CLS', async ({ page, serve }) => {
  await page.goto(await serve(site('traceBrowser(trace.tracer);')));
  await expect.poll(async () => keys((await snapshot(page)).vitals)).toEqual(['CLS', 'FCP', 'LCP', 'TTFB']);
  const expected = await page.evaluate(() => ({
    FCP: performance.getEntriesByName('first-contentful-paint')[0].startTime,
    TTFB: performance.getEntriesByType('navigation')[0].responseStart,
    CLS: 0,
  }));
  expect((await snapshot(page)).vitals).toMatchObject(expected);
  await page.evaluate(() => document.body.style.setProperty('padding-top', '300px'));
  await expect.poll(async () => (await snapshot(page)).vitals.CLS).toBeGreaterThan(0);
});

test('fps falls when frames are slow, and the heap grows with what the page holds', async ({ page, serve }) => {
  const code = `
    traceBrowser(trace.tracer);
    (function frame() { block(100); requestAnimationFrame(frame); })();`;
  const isolated = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
  await page.goto(await serve(site(code), isolated));
  const before = (await snapshot(page)).heapBytes;
  await page.evaluate(() => {
    window.held = new Array(5_000_000).fill(0.5);
  });
  await expect.poll(async () => (await snapshot(page)).heapBytes).toBeGreaterThan(before + 30e6);
  await expect.poll(async () => (await snapshot(page)).fps).toBeLessThanOrEqual(11);
});

test('requests are grouped, and no id or query reaches the trace', async ({ page, serve }) => {
  const routes = { ...site('traceBrowser(trace.tracer);'), '/users/70001': ok, '/users/70002': ok };
  await page.goto(await serve(routes));
  await page.evaluate(async () => {
    for (const id of [70001, 70002, 70003]) await (await fetch(`/users/${id}?token=secret`)).text();
  });
  await expect
    .poll(async () => (await snapshot(page)).resources)
    .toMatchObject({
      script: { '/app.js': { $time: { count: 1 } } },
      fetch: { '/users/:id': { $time: { count: 3 }, httpErrors: 1, transferredBytes: expect.any(Number) } },
    });
  expect(JSON.stringify(await snapshot(page))).not.toMatch(/secret|token|\/7000/);
  const [span, entry] = await page.evaluate(() => [
    spansOf(trace).find(({ path }) => path.includes('users')),
    performance
      .getEntriesByType('resource')
      .find(({ name }) => name.includes('users'))
      .toJSON(),
  ]);
  expect(span.startMs).toBe(entry.startTime);
  expect(span.endMs).toBeCloseTo(entry.responseEnd);
});

test('a request with no answer has failed, and what the browser hides is counted as unknown', async ({
  page,
  serve,
}) => {
  const drop = (request) => request.socket.destroy();
  const open = (headers) => (_, response) =>
    response.writeHead(200, { 'access-control-allow-origin': '*', ...headers }).end('ok');
  const other = await serve({
    '/drop': drop,
    '/cors': open({}),
    '/timed': open({ 'timing-allow-origin': '*' }),
    '/logo': ok,
  });
  const kept = open({ 'cache-control': 'max-age=600' });
  await page.goto(
    await serve({ ...site('traceBrowser(trace.tracer);'), '/drop': drop, '/kept': kept, '/__json-tracer/panel': ok }),
  );
  await page.evaluate(async (other) => {
    for (const url of [
      '/__json-tracer/panel',
      '/drop',
      '/kept',
      '/kept',
      `${other}/drop`,
      `${other}/cors`,
      `${other}/timed`,
    ]) {
      await fetch(url).then((response) => response.text(), String);
    }
    new Image().src = `${other}/logo`;
  }, other);

  const { host } = new URL(other);
  const outcomes = async () => {
    const { fetch, img } = (await snapshot(page)).resources;
    const rows = Object.entries({ ...fetch, ...img });
    return Object.fromEntries(rows.map(([url, { $time, ...counts }]) => [url, { failed: $time.errors, ...counts }]));
  };
  await expect.poll(outcomes).toEqual({
    '/drop': { failed: 1, networkErrors: 1 },
    '/kept': { failed: 0, transferredBytes: 302 },
    [`${host}/drop`]: { failed: 1, networkErrors: 1 },
    [`${host}/cors`]: { failed: 0, unknownSizes: 1 },
    [`${host}/timed`]: { failed: 0, transferredBytes: 302 },
    [`${host}/logo`]: { failed: 0, unknownSizes: 1, unknownOutcomes: 1 },
  });
});

test('started again on the same dict, it does not count what it has counted', async ({ page, serve }) => {
  await page.goto(
    await serve(site(`performance.measure('early'); window.stop = traceBrowser(trace.tracer.zoom('browser'));`)),
  );
  const counts = async () =>
    Object.values((await snapshot(page)).browser.measures ?? {}).map(({ $time }) => $time.count);
  await expect.poll(counts).toEqual([1]);
  await page.evaluate(() => {
    stop();
    performance.measure('between', { start: 0, end: performance.now() + 1 });
    traceBrowser(trace.tracer.zoom('browser'));
  });
  await expect.poll(counts).toEqual([1, 1]);
});

test('nameUrl renames and skips requests, and what it throws goes to onError', async ({ page, serve }) => {
  const code = `traceBrowser(trace.tracer, { longFrames: false, nameUrl(url, name) {
    if (name === '/broken') throw new Error('no name');
    return name === '/skip' ? undefined : name.replace(/users.*/, 'users/:name');
  } });`;
  await page.goto(await serve(site(code)));
  await page.evaluate(async () => {
    for (const path of ['/skip', '/broken', '/users/ada']) await (await fetch(path)).text();
  });
  await expect.poll(async () => keys((await snapshot(page)).resources?.fetch)).toEqual(['/users/:name']);
  expect(await page.evaluate(() => errors)).toEqual(['no name']);
  expect(await page.pageErrors()).toEqual([]);
});

test("the app's measures are spans, earlier ones too, and React's own are not", async ({ page, serve }) => {
  const code = `
    import { useState } from 'react';
    import { createRoot } from 'react-dom/client';
    performance.measure('boot', { start: 1, end: 4 });
    traceBrowser(trace.tracer);
    window.seen = [];
    new PerformanceObserver((list) => seen.push(...list.getEntries())).observe({ type: 'measure' });
    const Label = ({ n }) => (block(2), n);
    function Counter() {
      const [n, setN] = useState(0);
      return <a href="#" onClick={() => setN(n + 1)}><Label n={n} /></a>;
    }
    createRoot(document.querySelector('h1')).render(<Counter />);`;
  await page.goto(await serve(site(code)));
  await page.getByRole('link').click();
  await page.waitForFunction(() => seen.length);
  await page.evaluate(() => performance.measure('$time'));
  await expect.poll(async () => keys((await snapshot(page)).measures)).toEqual(['($time)', 'boot']);
  expect((await snapshot(page)).measures.boot.$time).toMatchObject({ count: 1, sum: 3 });
});

test('each collector can be switched off, stop ends them all, and no global changes', async ({ page, serve }) => {
  const code = `${SLOW_SAVE}
    const globals = () => [window, performance, Performance.prototype, XMLHttpRequest.prototype, EventTarget.prototype,
      History.prototype, console].flatMap((owner) => Object.values(Object.getOwnPropertyDescriptors(owner)))
      .map(({ value, get }) => value ?? get);
    window.without = {};
    window.stopped = createTrace({ name: 'stopped' });
    window.changedGlobals = () => after.filter((value) => !before.includes(value)).length;
    const before = globals();
    for (const field of ${JSON.stringify(FIELDS)}) {
      without[field] = createTrace({ name: field });
      traceBrowser(without[field].tracer, { [field]: false });
    }
    traceBrowser(stopped.tracer)();
    stopped.reset();
    const after = globals();`;
  await page.goto(await serve(site(code)));
  await exercise(page);
  await expect
    .poll(() => page.evaluate(() => Object.values(without).map((trace) => Object.keys(trace.snapshot()).sort())))
    .toEqual(FIELDS.map((off) => FIELDS.filter((field) => field !== off)));
  expect(await page.evaluate(() => stopped.snapshot())).toEqual({});
  expect(await page.evaluate(() => changedGlobals())).toBe(0);
});

test('a disabled tracer starts no observer, timer or frame callback', async ({ page, serve }) => {
  await page.goto(await serve(site('')));
  const calls = await page.evaluate(() =>
    [false, true].map((enabled) => {
      let count = 0;
      const spy = () => count++;
      PerformanceObserver.prototype.observe = window.setInterval = window.requestAnimationFrame = spy;
      traceBrowser(createTrace({ name: 'page', enabled }).tracer);
      return count;
    }),
  );
  expect(calls[0]).toBe(0);
  expect(calls[1]).toBeGreaterThan(0);
});

test('what the browser lacks is skipped', async ({ page, serve }) => {
  const code = `${SLOW_SAVE}
    delete Performance.prototype.memory;
    Object.defineProperty(PerformanceObserver, 'supportedEntryTypes', { value: ['measure', 'resource'] });
    traceBrowser(trace.tracer);`;
  await page.goto(await serve(site(code)));
  await exercise(page);
  await expect.poll(async () => keys(await snapshot(page))).toEqual(['fps', 'measures', 'resources', 'vitals']);
  expect(await page.evaluate(() => errors)).toEqual([]);
});

test('in a worker it records requests and measures', async ({ page, serve }) => {
  const worker = `
    import { createTrace } from 'json-tracer';
    import { traceBrowser } from 'json-tracer/browser';
    self.errors = [];
    self.trace = createTrace({ name: 'worker', onError: (error) => errors.push(error) });
    traceBrowser(trace.tracer);
    performance.measure('work');
    await (await fetch('/')).text();
    postMessage('ready');`;
  const code = `new Worker('/worker.js', { type: 'module' }).onmessage = () => (window.ready = true);`;
  await page.goto(await serve({ ...site(code), '/worker.js': worker }));
  await page.waitForFunction(() => window.ready);
  const [inside] = page.workers();
  await expect.poll(async () => keys(await snapshot(inside))).toEqual(['measures', 'resources']);
  expect(await inside.evaluate(() => errors)).toEqual([]);
});
