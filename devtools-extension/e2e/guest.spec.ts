// The stream in pages that are not the stock ones, and what it must leave as it was.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { build } from 'esbuild';
import { app, bundle } from '../../testing/site.ts';
import { installStack } from '../../testing/stack.ts';
import { connection, embeddedTest, picker, test, traced, value } from '../testing/panel.ts';

/** The import of one of the libraries that the SDK lives beside. */
async function guest(path) {
  return JSON.stringify(join(await installStack('guests'), 'node_modules', path));
}

embeddedTest('under zone.js the stream runs no task in the app’s zone', async ({ page, inspect }) => {
  const code = `
    globalThis.checks = 0;
    // As Angular's change detection does, after each task.
    const onInvokeTask = (parent, _, zone, ...task) => { parent.invokeTask(zone, ...task); t.set('checks', ++checks); };
    globalThis.zone = Zone.current.fork({ name: 'app', onInvokeTask });
    zone.run(() => {
      connect();
      connectWorker(new Worker('/worker.js', { type: 'module' }));
    });`;
  const panel = await inspect(code, {
    body: '<script type="module" src="/zone.js"></script>',
    routes: { '/zone.js': `import ${await guest('zone.js')};`, '/worker.js': traced(`connect('jobs')`) },
  });
  await expect(picker(panel).getByRole('option')).toHaveCount(2);
  for (const checks of ['1', '2', '3']) {
    await page.evaluate(() => void zone.run(() => setTimeout(() => {})));
    await expect(value(panel, 'checks')).toHaveText(checks);
  }
  expect(await page.evaluate(() => checks)).toBe(3);
});

embeddedTest(
  'it streams on under fake timers, and with other globals replaced or frozen',
  async ({ page, inspect }) => {
    const entryPoints = [JSON.parse(await guest('@sinonjs/fake-timers'))];
    const [{ text }] = (
      await build({ entryPoints, bundle: true, globalName: 'FakeTimers', external: ['util'], write: false })
    ).outputFiles;
    await page.addInitScript(`${text}; globalThis.FakeTimers = FakeTimers;`);
    const panel = await inspect(`
    connect().count('n');
    globalThis.another = (name) => void connect(name);
    globalThis.meddle = () => {
      globalThis.fake = FakeTimers.install();
      Array.prototype.toJSON = () => 'old library';
      Math.random = () => 0.5;
      Object.freeze(Error);
    };`);
    await expect(value(panel, 'n')).toHaveText('1');
    await page.evaluate(() => meddle() ?? t.count('n'));
    await expect(value(panel, 'n')).toHaveText('2');
    await page.evaluate(() => t.count('n') ?? another('second') ?? another('third'));
    await expect(value(panel, 'n')).toHaveText('3');
    await expect(picker(panel).getByRole('option')).toHaveText([/^app/, /^second/, /^third/]);
    await page.evaluate(() => trace.dispose());
    await expect(picker(panel).getByRole('option').last()).toContainText('ended');
    expect(await page.evaluate(() => fake.countTimers())).toBe(0);
  },
);

test('connectWorker leaves a page in the back/forward cache, and works after it', async ({ page, serve }) => {
  const worker = traced(`connect('off', { enabled: false }); onmessage = () => connect('late'); postMessage('ready');`);
  const code = traced(`
    onpageshow = ({ persisted }) => (globalThis.restored = persisted);
    globalThis.worker = new Worker('/worker.js', { type: 'module' });
    connectWorker(worker);
    worker.onmessage = () => (globalThis.ready = true);`);
  const origin = await serve({ ...app(code), '/next': app(code)['/'], '/worker.js': worker });
  for (const path of ['/', '/next']) {
    await page.goto(origin + path);
    await page.waitForFunction(() => globalThis.ready);
  }
  await page.goBack({ waitUntil: 'commit' });
  await page.waitForFunction(() => location.pathname === '/' && 'restored' in globalThis);
  expect(await page.evaluate(() => worker.postMessage('connect') ?? restored)).toBe(true);
  await page.waitForFunction(() => globalThis[Symbol.for('json-tracer.hub')]?.sources.size === 1);
});

embeddedTest('a worker that is terminated, or closes itself, has ended', async ({ page, inspect, complaints }) => {
  const worker = traced(`connect(name).count('jobs'); onmessage = () => { t.count('jobs'); close(); };`);
  const panel = await inspect(
    `globalThis.workers = ['stopped', 'done'].map((name) => new Worker('/worker.js', { name, type: 'module' }));
    for (const worker of [...workers, new EventTarget()]) connectWorker(worker);`,
    { routes: { '/worker.js': worker } },
  );
  for (const [name, end, jobs] of [
    ['stopped', () => workers[0].terminate(), '1'],
    ['done', () => workers[1].postMessage('last job'), '2'],
  ]) {
    await picker(panel).selectOption({ label: `${name} · worker of page` });
    await expect(value(panel, 'jobs')).toHaveText('1');
    await page.evaluate(end);
    await expect(connection(panel)).toHaveText('ended');
    await expect(value(panel, 'jobs')).toHaveText(jobs);
  }
  await expect.poll(() => page.workers().length).toBe(0);
  await page.waitForFunction(() => globalThis[Symbol.for('json-tracer.hub')].sources.size === 0);
  expect(complaints.splice(0)).toEqual([expect.stringContaining('pass connectWorker a Worker')]);
});

test('the messages of the SDK as it was first released still show', async ({ page, inspect }) => {
  const messages = readFileSync(new URL('../src/model/stream/fixtures/messages-v1.json', import.meta.url), 'utf8');
  const panel = await inspect(`
    const [hello, ...rest] = ${messages};
    const { port1, port2 } = new MessageChannel();
    const next = () => {
      const message = rest.shift();
      port1.postMessage(message.spans ? { ...message, spans: Float64Array.from(message.spans, (n) => n ?? NaN) } : message);
    };
    port1.onmessage = ({ data }) => {
      if (data.type === 'who') port1.postMessage({ ...hello, round: data.round });
      else if (data.type === 'attach') next();
    };
    globalThis.finish = () => next() ?? next();
    postMessage({ 'json-tracer': 'port' }, '*', [port2]);`);
  const shown = panel.getByRole('row').locator('td:first-of-type');
  await expect(connection(panel)).toHaveText('live');
  await expect(value(panel, 'gone')).toHaveText('true');
  await page.evaluate(() => finish());
  await expect(connection(panel)).toHaveText('ended');
  await expect(shown).toHaveText([
    '',
    '3',
    '(2) ["added", "paid"]',
    '',
    '"Ada"',
    '1970-01-01T00:00:00.000Z',
    '12n',
    /^2 samples/,
    'mean 100 ms',
    'mean 30 ms',
  ]);
});

embeddedTest('under jsdom, which has no MessageChannel, connecting does nothing and says nothing', async () => {
  const { JSDOM, VirtualConsole } = createRequire(import.meta.url)(JSON.parse(await guest('jsdom')));
  const said = [];
  const virtualConsole = new VirtualConsole();
  for (const kind of ['error', 'warn', 'jsdomError']) virtualConsole.on(kind, (message) => said.push(message));
  const { window } = new JSDOM('', { runScripts: 'outside-only', virtualConsole });
  window.eval(
    await bundle(traced(`connect().count('n'); connectWorker(undefined)(); globalThis.n = trace.snapshot().n;`)),
  );
  expect([window.MessageChannel, window.n, said]).toEqual([undefined, 1, []]);
  window.close();
});
