import { expect, readTrace } from '@json-tracer/toolchain/playwright';
import { app, test } from '../../testing/site.ts';

const PRELUDE = `
  import { createTrace } from 'json-tracer';
  import { connectDevtools, connectWorker } from 'json-tracer/devtools';
  function connect(name, initial) {
    const trace = createTrace({ name, initial });
    connectDevtools(trace);
    return trace;
  }
  Object.assign(globalThis, { connect });
`;
const site = (code, body) => app(PRELUDE + code, body);

test('it has every write so far, with the exact values', async ({ page, serve }) => {
  await page.goto(await serve(site(`window.trace = connect('app');`)));
  for (let clicks = 1; clicks <= 20; clicks++) {
    await page.evaluate(() => trace.tracer.count('clicks'));
    expect(await readTrace(page, 'app')).toEqual({ clicks });
  }
  const values = { big: 10n ** 30n, when: new Date(5), nan: Number.NaN, nested: { list: [1, { a: null }] } };
  const expected = await page.evaluate((values) => {
    for (const [key, value] of Object.entries(values)) trace.tracer.set(key, value);
    trace.tracer.set('long', ['a'.repeat(900_000), 'b'.repeat(900_000)]);
    trace.tracer.span('load', (t) => t.observe('bytes', 300));
    const tree = trace.snapshot();
    trace.tracer.set('tags', new Map([['a', new Set([1])]]));
    return tree;
  }, values);
  expect(expected).toMatchObject(values);
  expect(await readTrace(page, 'app')).toEqual({ ...expected, tags: new Map([['a', new Set([1])]]) });
});

test('it finds traces in workers and in frames of other origins, the top frame first', async ({ page, serve }) => {
  const inner = await serve(site(`connect('widget', { n: 1 }); connect('app', { from: 'frame' });`));
  const code = `connect('app', { from: 'top' }); connectWorker(new Worker('/worker.js', { type: 'module' }));`;
  const frame = `<iframe src="${inner.replace('127.0.0.1', 'localhost')}"></iframe>`;
  await page.goto(await serve({ ...site(code, frame), '/worker.js': `${PRELUDE} connect('jobs', { n: 2 });` }));
  const read = (from, name) => readTrace(from, name, { timeout: 20_000 });
  expect(await read(page, 'widget')).toEqual({ n: 1 });
  expect(await read(page, 'jobs')).toEqual({ n: 2 });
  expect(await read(page, 'app')).toEqual({ from: 'top' });
  expect(await read(page.frames()[1], 'app')).toEqual({ from: 'frame' });
});

test('it waits for a trace that connects late, though a lazy frame never answers', async ({ page, serve }) => {
  const lazy = '<div style="height: 99999px"></div><iframe loading="lazy" src="/never"></iframe>';
  await page.goto(await serve(site('', lazy)));
  const reading = readTrace(page, 'late', { timeout: Number.POSITIVE_INFINITY });
  await expect(readTrace(page, 'late', { timeout: 200 })).rejects.toThrow('Does the page call connectDevtools');
  await page.evaluate(() => void connect('late', { n: 1 }));
  expect(await reading).toEqual({ n: 1 });
});

test('it works while the clock is paused, and under a strict content security policy', async ({ page, serve }) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.goto(await serve(site(`connect('app', { n: 1 });`), { 'content-security-policy': "default-src 'self'" }));
  expect(await readTrace(page, 'app')).toEqual({ n: 1 });
});

test('a wrong name is answered with the names that there are', async ({ page, serve }) => {
  await page.goto(await serve(site(`connect('shop'); connect('cart'); connect('gone').dispose();`)));
  await readTrace(page, 'cart');
  await expect(readTrace(page, 'shpo', { timeout: 1000 })).rejects.toThrow(
    'readTrace: no trace is called "shpo" after 1000 ms. Connected: "shop", "cart".',
  );
});

test('wrong arguments and a closed page are named as the cause', async ({ page }) => {
  await expect(readTrace('app', page)).rejects.toThrow("takes a page or a frame, and then the trace's name");
  await expect(readTrace(page.locator('p'), 'app')).rejects.toThrow('takes a page or a frame');
  await expect(readTrace(page, 'app', { timeout: 0 })).rejects.toThrow('timeout must be more than 0 ms, not 0');
  await page.close();
  await expect(readTrace(page, 'app')).rejects.toThrow('the page is closed');
});

test('a budget refuses a `since` from before a reset or a reload', async ({ page, serve }) => {
  await page.goto(await serve(site(`window.trace = connect('app', { list: { renders: 5 } });`)));
  for (const restart of [() => page.evaluate(() => trace.reset()), () => page.reload()]) {
    const since = await readTrace(page, 'app');
    await expect.poll(() => readTrace(page, 'app')).toBeWithinBudget({ list: { renders: 0 } }, { since });
    await restart();
    const { list } = await readTrace(page, 'app');
    expect(() => expect(list).toBeWithinBudget({ renders: 0 }, { since: since.list })).toThrow('a reload or a reset');
  }
});
