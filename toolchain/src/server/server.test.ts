import { once } from 'node:events';
import { createServer } from 'node:http';
import { createTrace } from 'json-tracer';
import { connectRemote } from 'json-tracer/remote';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { ask, mountedServer, socketStatus } from '../../testing/mounted-server.ts';
import { fetchPages } from './fetch-pages.ts';
import { createTracerServer } from './index.ts';
import { isServerAddress, readServer } from './read-server.ts';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const pagesAre = (origin, count) => until(async () => expect(await fetchPages(origin)).toHaveLength(count));

async function treesAt(address) {
  const traces = await readServer(address);
  return Object.fromEntries(traces.map(({ model: { name, history } }) => [name, history.root.valueAt(history.last)]));
}

function connected(name, address) {
  const trace = createTrace({ name });
  const disconnect = connectRemote(trace, address);
  onTestFinished(disconnect);
  return { ...trace, disconnect };
}

/** A page that says what it is, and then only what the test makes it say. */
async function barePage(origin, info) {
  const socket = new WebSocket(`${origin}/__json-tracer/offer`);
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  socket.send(JSON.stringify({ kind: 'page', title: '', url: 'http://localhost/', ageMs: 0, ...info }));
  return socket;
}

test('as middleware it finds its server, prints its address once, and answers under any base', async () => {
  const { origin, token, printed } = await mountedServer();
  expect((await ask(origin, '/')).text).toBe('app');
  for (const path of ['/__json-tracer/pages', '/base/__json-tracer/pages']) {
    expect([(await ask(origin, path)).status, await socketStatus(origin, path)]).toEqual([200, 101]);
  }
  expect((await ask(origin, '/base/__json-tracer?page=1')).headers.location).toBe('./__json-tracer/?page=1');
  expect(printed).toEqual([expect.stringContaining(`${origin}/__json-tracer/?token=${token}`)]);
});

test("the app's upgrades are as they were, it never sees ours, and its server still closes", async () => {
  const { tracer, host, origin } = await mountedServer();
  tracer.attach(host);
  expect(await socketStatus(origin, '/chat')).toBe(200);

  const seen = [];
  new WebSocketServer({ server: host }).on('connection', (_, { url }) => seen.push(url));
  expect(await socketStatus(origin, '/chat')).toBe(101);
  await barePage(origin, { id: 'open' });
  expect(seen).toEqual(['/chat']);
  await once(host.close(), 'close');
});

test('two on one server keep one list of pages', async () => {
  const { tracer, host, origin } = await mountedServer();
  const second = createTracerServer({ root: '.' });
  onTestFinished(second.close);
  for (const each of [tracer, second]) each.attach(host);
  await barePage(origin, { id: 'open' });
  await pagesAre(origin, 1);
  expect(await socketStatus(origin, '/chat')).toBe(200);
});

test("a project's own port is the same after a restart, and another while that is taken", async () => {
  const [first, second, third] = [1, 2, 3].map(() => createTracerServer({ root: import.meta.dirname }));
  for (const server of [second, third]) onTestFinished(server.close);
  const origin = await first.listen();
  expect(await second.listen()).not.toBe(origin);
  await expect(third.listen(+new URL(origin).port)).rejects.toThrow('is in use');
  first.close();
  expect(await third.listen()).toBe(origin);
});

test('a reader gets every trace of the page that was loaded last, whole', async () => {
  const { tracer, host, origin } = await mountedServer();
  tracer.attach(host);
  const [small, large] = ['small', 'large'].map((name) => connected(name, origin));
  small.tracer.set('text', 'Zoë 🙂 \ud800');
  // Over a million characters, so it goes in pieces.
  const rows = Object.fromEntries(Array.from({ length: 2500 }, (_, index) => [`row ${index}`, '🙂'.repeat(200)]));
  large.tracer.update(() => rows);
  await barePage(origin, { id: 'older', ageMs: 1e9 });
  await barePage(origin, { id: 'frame', kind: 'frame' });
  await pagesAre(origin, 3);
  expect(await treesAt(`${origin}/some/route`)).toEqual({ small: small.snapshot(), large: rows });

  large.dispose();
  small.tracer.span('job', () => {});
  const traces = await readServer(origin.replace('http://', ''));
  expect(traces.map(({ model }) => [model.name, model.spans.ended])).toEqual([['small', 1]]);
  small.disconnect();
  await pagesAre(origin, 2);
});

test('connectRemote waits for a server, and comes back after a restart', async () => {
  const first = await mountedServer();
  const { port } = first.host.address();
  first.stop();
  const { tracer } = connected('job', `127.0.0.1:${port}`);
  for (const runs of [1, 2]) {
    tracer.count('runs');
    const { origin, stop } = await mountedServer({}, createServer, port);
    await pagesAre(origin, 1);
    expect(await treesAt(origin)).toEqual({ job: { runs } });
    stop();
  }
});

test('connectRemote names a wrong argument, and throws nothing', () => {
  const error = vi.spyOn(console, 'error').mockImplementation(() => {});
  const trace = createTrace({ name: 'job' });
  for (const url of [undefined, '', 'no address', 'ftp://localhost', 5173]) connectRemote(trace, url)();
  connectRemote(trace.tracer, 'http://127.0.0.1')();
  connectRemote(createTrace({ name: 'off', enabled: false }), undefined)();
  expect(error.mock.calls.flat()).toEqual([
    ...Array(5).fill(expect.stringContaining('takes the address of a server')),
    expect.stringContaining('not its tracer'),
  ]);
});

test('what cannot be read gets an error that says what to do', async () => {
  const { tracer, host, origin, token, stop } = await mountedServer();
  tracer.attach(host);
  await expect(readServer(origin)).rejects.toThrow(/No page is connected.*Open your app/);
  await expect(readServer('http://[')).rejects.toThrow('is no address');
  await expect(readServer(origin.replace('http', 'https'))).rejects.toThrow('begins with http or with https');

  const page = await barePage(origin, { id: 'leaving' });
  for (const junk of ['{', 'null', Buffer.alloc(3), Buffer.alloc(64, 255)]) page.send(junk);
  page.on('message', () => page.close());
  await pagesAre(origin, 1);
  await expect(readServer(origin)).rejects.toThrow('was closed or reloaded');

  host.prependListener('request', ({ headers }) => Object.assign(headers, { forwarded: 'for=192.0.2.7' }));
  await expect(readServer(origin)).rejects.toThrow('needs its token');
  await expect(fetchPages(`${origin}/?token=${token}`)).resolves.toEqual([]);
  stop();
  await expect(readServer(origin)).rejects.toThrow(/There is no server.*Start your dev server/);

  const other = await mountedServer({}, () => createServer((_, response) => response.end('<!doctype html>')));
  await expect(readServer(other.origin)).rejects.toThrow(/does not have json-tracer.*Add the plugin/);
});

test('an address is told from a file', () => {
  const sources = ['https://a.test/x', 'localhost:5173', '127.0.0.1:1/app', 'localhost.json', 'http.json', '-'];
  expect(sources.map(isServerAddress)).toEqual([true, true, true, false, false, false]);
});
