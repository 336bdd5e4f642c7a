import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import { WebSocketServer } from 'ws';
import { connection, value } from '../../../devtools-extension/testing/panel.ts';
import { NodeProcess } from '../../../testing/node-process.ts';
import { app, test as base } from '../../../testing/site.ts';
import { COMMAND } from './site-test.ts';

const folder = fileURLToPath(new URL('../..', import.meta.url));

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  run: async ({}, use) => {
    const processes = [];
    await use((...args) => processes[processes.push(new NodeProcess(folder, args)) - 1]);
    await Promise.all(processes.map((process) => process.stop()));
  },
});

const connecting = (name, address) => `
  import { createTrace } from 'json-tracer';
  import { connectRemote } from 'json-tracer/remote';
  const trace = createTrace({ name: '${name}', initial: { from: '${name}' } });
  connectRemote(trace, '${address}');`;

async function show(tab, label) {
  const picker = tab.getByRole('combobox', { name: 'Page' });
  await picker.selectOption(await picker.getByRole('option', { name: label }).getAttribute('value'));
}

test('serve shows a page with no plugin and its service worker, also after a restart', async ({
  page: tab,
  context,
  serve,
  run,
}) => {
  let server = run(COMMAND, 'serve', '--port=0');
  const [address] = await server.printed(/^http\S+(?=\n)/);
  const { origin, port } = new URL(address);
  const page = await context.newPage();
  const register = "navigator.serviceWorker.register('/sw.js', { type: 'module' }); window.trace = trace;";
  await page.goto(await serve({ ...app(connecting('page', origin) + register), '/sw.js': connecting('sw', origin) }));

  await tab.goto(address);
  await show(tab, 'Service worker');
  await expect(value(tab, 'from')).toHaveText('"sw"');
  await show(tab, 'App');
  await expect(value(tab, 'from')).toHaveText('"page"');

  await server.stop();
  await expect(connection(tab)).toHaveText('ended');
  await page.evaluate(() => trace.tracer.count('meanwhile'));
  server = run(COMMAND, 'serve', `--port=${port}`);
  await expect(value(tab, 'meanwhile')).toHaveText('1');
  await expect(run(COMMAND, 'serve', `--port=${port}`).succeeded()).rejects.toThrow(`Port ${port} is in use`);
});

test('a Node process shows up to its last write, and ends by itself with a server or with none', async ({
  page: tab,
  run,
}) => {
  const server = run(COMMAND, 'serve', '--port=0');
  const [address] = await server.printed(/^http\S+(?=\n)/);
  const work = `
    const busy = setInterval(() => trace.tracer.count('ticks'), 10);
    process.once('SIGTERM', () => { clearInterval(busy); trace.tracer.set('last', 'word'); });`;
  const job = run('--input-type=module', '-e', connecting('job', address) + work);
  await tab.goto(address);
  await expect(value(tab, 'ticks')).toHaveText(/\d/);
  await job.stop();
  expect(await job.succeeded()).toBe('');
  await expect(value(tab, 'last')).toHaveText('"word"');
  await expect(tab.getByRole('option', { name: /pid \d+.*closed/ })).toBeAttached();

  await server.stop();
  expect(await run('--input-type=module', '-e', connecting('job', address)).succeeded()).toBe('');
});

test('a server that talks nonsense and then stops reading neither breaks nor holds a Node process', async ({ run }) => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  // Far more than the system will buffer, so that the write hangs.
  const work = `
    for (let row = 0; row < 20_000; row++) trace.tracer.set('row ' + row, 'x'.repeat(1000));
    const busy = setInterval(() => trace.tracer.count('ticks'), 10);
    process.once('SIGTERM', () => clearInterval(busy));`;
  const job = run('--input-type=module', '-e', connecting('job', `ws://127.0.0.1:${server.address().port}`) + work);
  const [socket, request] = await once(server, 'connection');
  await once(socket, 'message');
  for (const junk of ['{', 'null', '{"type":"relay","line":1}', Buffer.alloc(70_000)]) socket.send(junk);
  socket.ping();
  await once(socket, 'pong');

  socket.send(JSON.stringify({ type: 'relay', line: 1, message: { protocol: 1, type: 'attach' } }));
  await once(request.socket, 'data');
  socket.pause();
  await job.stop();
  expect(await job.succeeded()).toBe('');
  socket.terminate();
  server.close();
});
