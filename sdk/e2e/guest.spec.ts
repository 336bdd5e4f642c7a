// The SDK in a browser with no extension.
import { expect } from '@playwright/test';
import { app, test } from '../../testing/site.ts';

const IMPORTS = `
  import { createTrace, show } from 'json-tracer';
  import { connectDevtools, connectWorker } from 'json-tracer/devtools';
  const trace = createTrace({ name: 'app' });`;

test('with no panel the page sees one greeting, and the SDK sets no timer and posts nothing more', async ({
  page,
  serve,
}) => {
  const code = `${IMPORTS}
    window.run = () => {
      const calls = [];
      const spy = (owner, name) => {
        const original = owner[name];
        owner[name] = function (...args) {
          calls.push(name);
          return original.apply(this, args);
        };
      };
      for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback']) spy(window, name);
      spy(MessagePort.prototype, 'postMessage');
      connectDevtools(trace);
      trace.tracer.span('job', (t) => t.count('n'));
      postMessage('last');
      const seen = [];
      return new Promise((resolve) => {
        onmessage = ({ data }) => seen.push(data) && data === 'last' && resolve({ seen, calls });
      });
    };`;
  await page.goto(await serve(app(code)));
  expect(await page.evaluate(() => run())).toEqual({ seen: [{ 'json-tracer': 'port' }, 'last'], calls: [] });
});

test('a DOM node is described and not retained', async ({ page, serve }) => {
  const code = `${IMPORTS}
    const record = (node) => {
      trace.tracer.set('nodes', [node, document, document.createTextNode('secret')]);
      trace.tracer.set('error', Object.assign(new Error('bad'), { node }));
      return new WeakRef(node);
    };
    window.held = record(Object.assign(document.createElement('button'), { id: 'buy' }));
    window.shown = () => show(trace.snapshot());`;
  await page.goto(await serve(app(code)));
  await page.requestGC();
  expect(await page.evaluate(() => [shown(), held.deref()])).toEqual([
    '{"nodes": ["<button#buy>", "<#document>", "<#text>"], "error": "Error: bad"}',
    undefined,
  ]);
});

test('only a listener added before connectWorker sees the handover', async ({ page, serve }) => {
  const worker = `${IMPORTS}
    connectDevtools(trace);
    const seen = [];
    onmessage = ({ data }) => seen.push(data) && postMessage(seen);`;
  const code = `${IMPORTS}
    const worker = new Worker('/worker.js', { type: 'module' });
    const seen = { before: [], onmessage: [], after: [] };
    worker.addEventListener('message', ({ data }) => seen.before.push(data));
    worker.onmessage = ({ data }) => seen.onmessage.push(data);
    connectWorker(worker);
    // The page greets the extension once it has the worker's trace.
    onmessage = () => worker.postMessage('ping');
    window.seen = new Promise((resolve) => {
      worker.addEventListener('message', ({ data }) => seen.after.push(data) && resolve(seen));
    });`;
  await page.goto(await serve({ ...app(code), '/worker.js': worker }));
  expect(await page.evaluate(() => seen)).toEqual({
    before: [{ 'json-tracer': 'worker' }, ['ping']],
    onmessage: [['ping']],
    after: [['ping']],
  });
});
