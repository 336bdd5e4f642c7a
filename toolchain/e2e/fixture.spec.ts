// The fixture acts when a test fails, so these tests run Playwright on a project of their own and read its report.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { binOf, root } from '../../scripts/run.js';
import { launchOptions } from '../../testing/launch-options.ts';
import { manifest, Project } from '../../testing/project.ts';
import { app, test } from '../../testing/site.ts';

const PRELUDE = `
  import { createTrace } from 'json-tracer';
  import { connectDevtools, connectWorker } from 'json-tracer/devtools';
  const name = globalThis.document ? location.search.slice(1) || 'my/shop' : 'jobs';
  const trace = (globalThis.trace = createTrace({ name }));
  connectDevtools(trace);
  globalThis.connect = (name) => connectDevtools(createTrace({ name }));
`;
const routes = {
  ...app(`${PRELUDE} window.startWorker = () => void connectWorker(new Worker('/worker.js', { type: 'module' }));`),
  '/worker.js': `${PRELUDE} trace.tracer.count('done', 7); trace.tracer.start('job');`,
};

const SPEC = `
  import { expect, readTrace, test } from 'json-tracer/playwright';

  // Resolves once the recorder has taken a batch that holds the key.
  const streamed = (key) => new Promise((resolve) => {
    const send = __jsonTracerBatch;
    __jsonTracerBatch = (batch) => send(batch).then(() => batch.text.includes(key) && resolve());
    trace.tracer.count(key);
  });

  test.beforeEach(({ page }) => page.goto('/'));

  test('passes', async ({ page, browser }) => {
    await (await browser.newPage()).goto('/?leftOpen');
    await page.evaluate(() => trace.tracer.count('renders'));
    expect(await readTrace(page, 'my/shop')).toBeWithinBudget({ renders: 1 });
  });

  test('over budget', async ({ page }) => {
    await page.evaluate(streamed, 'beforeReload');
    await page.reload();
    await page.evaluate(streamed, 'renders');
    await page.evaluate(() => startWorker());
    await readTrace(page, 'jobs', { timeout: 20_000 });
    await page.evaluate(() => {
      trace.tracer.count('renders', 4);
      trace.tracer.set('id', 10n ** 20n);
      const checkout = trace.tracer.start('checkout');
      return checkout.span('pay', () => Promise.reject()).catch(() => {});
    });
    expect(await readTrace(page, 'my/shop')).toBeWithinBudget({ renders: 3 });
  });

  test.describe(() => {
    let shared;
    test.beforeAll(async ({ browser }) => {
      shared = await browser.newPage();
      await shared.goto('/?shared');
    });

    test('contexts of its own', async ({ browser }) => {
      const closed = await browser.newContext();
      const page = await closed.newPage();
      await page.goto('/?closed');
      await page.evaluate(() => {
        trace.tracer.start('search', 0, { query: 'red shoes' }).end(5);
        for (const name of ['auto:calls', 'auto:renders', 'before:auto:calls']) connect(name);
      });
      await closed.close();

      const faked = await (await browser.newContext()).newPage();
      await faked.clock.install({ time: new Date('2020-01-01') });
      await faked.clock.pauseAt(new Date('2020-01-02'));
      await faked.goto('/?faked');
      await faked.evaluate(streamed, 'whilePaused');
      await faked.evaluate(() => void (globalThis.span = trace.tracer.start('wait')) ?? startWorker());
      await faked.clock.fastForward('24:00:00');
      await readTrace(faked, 'jobs', { timeout: 20_000 });
      await faked.evaluate(() => span.end());
      throw new Error('failed');
    });
  });

  test('stuck', async ({ page }) => {
    await page.evaluate(streamed, 'beforeHang');
    const hanging = page.waitForEvent('console');
    page.evaluate(() => { console.log('hanging'); for (;;); }).catch(() => {});
    await hanging;
    throw new Error('the page is stuck');
  });
`;

test('a failed test, and no other, gets recordings that the command reads', async ({ serve }) => {
  // Playwright starts a browser anew after each failure.
  test.slow();
  const config = {
    reporter: 'json',
    timeout: 60_000,
    workers: 1,
    use: { launchOptions, baseURL: await serve(routes) },
  };
  const project = new Project({
    'playwright.config.js': `export default ${JSON.stringify(config)};`,
    'app.spec.js': SPEC,
  }).link('json-tracer', '@playwright/test');
  try {
    const startedMs = Date.now();
    const { stdout } = await project.run(process.execPath, [binOf('@playwright/test', 'playwright'), 'test']);
    const [{ specs, suites }] = JSON.parse(stdout).suites;
    const [passes, over, stuck, own] = [...specs, ...suites[0].specs].map((spec) => spec.tests[0].results[0]);
    const recordings = (result) => result.attachments.filter(({ name }) => name.endsWith('.trace.json'));
    const command = join(root, manifest.bin['json-tracer']);
    const print = async ({ name, path }) => [
      name,
      JSON.parse(await project.output(process.execPath, [command, 'print', path])),
    ];
    const trees = async (result) => Object.fromEntries(await Promise.all(recordings(result).map(print)));

    expect(passes).toMatchObject({ status: 'passed', attachments: [] });

    expect(over.errors).toMatchObject([{ message: expect.stringMatching(/✗ renders +3 +5/) }]);
    expect(await trees(over)).toEqual({
      'my-shop.trace.json': { beforeReload: 1 },
      'my-shop.2.trace.json': {
        renders: 5,
        id: '100000000000000000000',
        checkout: { pay: { $time: expect.objectContaining({ count: 1, errors: 1 }) } },
      },
      'jobs.trace.json': { done: 7 },
    });
    const { history, spans } = JSON.parse(readFileSync(recordings(over)[1].path, 'utf8'));
    const renders = history.flatMap(({ paths, values }) =>
      values.filter((_, i) => i % 2 && paths[2 * values[i - 1] - 1] === 'renders'),
    );
    expect(renders).toEqual([1, 5]);
    const [checkout, pay] = spans.rows.map(([, id, parentId, , endMs, , failed]) => ({ id, parentId, endMs, failed }));
    expect(pay).toMatchObject({ parentId: checkout.id, endMs: expect.any(Number), failed: true });
    expect(checkout).toMatchObject({ parentId: 0, endMs: null });
    expect(spans).toMatchObject({ paths: [0, 'checkout', 1, 'pay'], missed: 0, rows: { length: 2 } });

    expect(own.errors).toMatchObject([{ message: expect.stringContaining('Error: failed') }]);
    const files = Object.fromEntries(
      recordings(own).map(({ name, path }) => [
        name.replace('.trace.json', ''),
        JSON.parse(readFileSync(path, 'utf8')),
      ]),
    );
    expect(Object.keys(files).sort()).toEqual(['auto', 'closed', 'faked', 'jobs', 'my-shop', 'shared']);
    expect(files.auto).toMatchObject({ name: 'auto:calls', others: [{ name: 'auto:renders' }] });
    expect(files.closed.tree.search.$slowest).toEqual([{ ms: 5, span: expect.any(Number) }]);
    expect(JSON.stringify(files)).not.toContain('red shoes');
    // Under `page.clock` the times are the real ones, in the page and in its worker alike.
    for (const { originMs, history, spans } of [files.faked, files.jobs]) {
      const [[, , , startMs, endMs]] = spans.rows;
      for (const ms of [0, startMs, endMs ?? startMs, ...history.map(({ timeMs }) => timeMs)]) {
        expect([originMs + ms > startedMs, originMs + ms < Date.now()]).toEqual([true, true]);
      }
    }

    expect(stuck.errors).toMatchObject([{ message: expect.stringContaining('the page is stuck') }]);
    expect(await trees(stuck)).toEqual({ 'my-shop.trace.json': { beforeHang: 1 } });
  } finally {
    project.remove();
  }
});
