// One test for each rule in docs/trust.md.
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import * as http2 from 'node:http2';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { Project } from '../../../testing/project.ts';
import { ask, mountedServer, socketStatus } from '../../testing/mounted-server.ts';
import { createTracerServer } from './index.ts';

const dist = await vi.hoisted(async () => (await import('node:path')).join(import.meta.dirname, '../../dist'));
vi.mock('../package-folders.ts', () => ({ PAGES_FOLDER: `${dist}/pages` }));

const asset = `/__json-tracer/assets/${readdirSync(`${dist}/pages/assets`)[0]}`;

async function started(options?) {
  const server = await mountedServer(options);
  server.tracer.attach(server.host);
  const { origin } = server;
  const both = (path, query, headers) =>
    Promise.all([ask(origin, path + query, { headers }), socketStatus(origin, path + query, headers)]);
  return {
    ...server,
    /** The statuses of a reader's request, its two sockets, the tab, and the editor asked for nothing. */
    async asReader(headers, query = '') {
      const [list, watcher] = await both('/__json-tracer/pages', query, headers);
      const reader = await socketStatus(origin, `/__json-tracer/read${query}`, headers);
      const tab = await ask(origin, `/__json-tracer/${query}`, { headers });
      const editor = await ask(origin, `/__json-tracer/editor${query}`, { headers, method: 'POST' });
      return [list.status, watcher, reader, tab.status, editor.status];
    },
    asPage: (headers, query = '') => socketStatus(origin, `/__json-tracer/offer${query}`, headers),
  };
}

const ACCEPTED = [200, 101, 101, 200, 400];
const all = (status) => Array(5).fill(status);

test('Host is checked on every request and socket', async () => {
  const { origin, token, asReader, asPage } = await started({ allowsHost: (name) => name === 'app.test' });
  for (const host of ['rebound.example', 'localhost.example', '127.0.0.1.example:80', 'a.example@localhost']) {
    expect(await asReader({ host })).toEqual(all(403));
    expect(await asReader({ host }, `?token=${token}`)).toEqual(all(403));
    expect(await asPage({ host, origin: `http://${host}` })).toBe(403);
    expect((await ask(origin, asset, { headers: { host } })).status).toBe(403);
  }
  for (const host of ['localhost:1', 'app.localhost', '[::1]:5173']) expect(await asReader({ host })).toEqual(ACCEPTED);
  expect(await asPage({ host: 'app.test', origin: 'http://app.test' })).toBe(101);
});

test('over HTTP/2, :authority is checked in its place', async () => {
  const { origin } = await mountedServer({}, http2.createServer);
  const session = http2.connect(origin);
  onTestFinished(() => session.destroy());
  async function statusAs(authority) {
    const stream = session.request({ ':path': '/__json-tracer/', ':authority': authority });
    return (await once(stream.resume(), 'response'))[0][':status'];
  }
  expect(await Promise.all(['localhost', '192.0.2.7', 'rebound.example'].map(statusAs))).toEqual([200, 401, 403]);
});

test("a reader must be of the server's own origin, and nobody may be of the origin null", async () => {
  const { origin, token, asReader, asPage } = await started({ allowsOrigin: () => true });
  expect(await asReader({ origin })).toEqual(ACCEPTED);
  for (const other of ['https://site.example', 'http://localhost:1', 'null']) {
    expect(await asReader({ origin: other })).toEqual(all(403));
  }
  expect(await asReader({ origin: 'null' }, `?token=${token}`)).toEqual(all(403));
  expect(await asPage({ origin: 'null' }, `?token=${token}`)).toBe(403);
  expect((await ask(origin, asset, { headers: { origin: 'null' } })).status).toBe(403);
});

test('a reader needs the token unless its connection and its Host are local, and nothing forwarded it', async () => {
  const { tracer, token, asReader } = await started({ allowsHost: () => true });
  for (const headers of [
    { host: '192.0.2.7:5173' },
    { host: 'app.test' },
    { forwarded: 'for=127.0.0.1' },
    { 'x-forwarded-for': '127.0.0.1' },
    { 'x-forwarded-proto': 'http' },
  ]) {
    expect(await asReader(headers)).toEqual(all(401));
    expect(await asReader(headers, `?token=${'0'.repeat(token.length)}`)).toEqual(all(401));
    expect(await asReader(headers, `?token=${token}`)).toEqual(ACCEPTED);
  }

  // A connection that is not to a loopback address, and claims a local Host.
  const socketPath = project.path('server.sock');
  const other = createServer((request, response) => tracer.handleRequest(request, response, () => {}));
  onTestFinished(() => void other.close());
  await once(other.listen(socketPath), 'listening');
  expect(await ask('http://localhost', '/__json-tracer/pages', { socketPath })).toMatchObject({
    status: 401,
    text: expect.stringContaining('the whole address that the server printed'),
  });
});

test('a page is accepted where the CORS rules accept it, and a refusal is printed once', async () => {
  const byDefault = await started();
  expect(await byDefault.asPage({ origin: 'http://localhost:8000' })).toBe(101);
  // A phone that was given the app by the dev server.
  expect(await byDefault.asPage({ host: '192.0.2.7:5173', origin: 'http://192.0.2.7:5173' })).toBe(101);
  for (const _ of [1, 2]) expect(await byDefault.asPage({ origin: 'https://site.example' })).toBe(403);
  expect(byDefault.printed).toEqual([expect.stringMatching(/"https:\/\/site.example" is not accepted.*CORS/)]);

  const { origin, asPage } = await started({ allowsOrigin: async (other) => other === 'https://site.example' });
  const overlayStatus = async (of) => (await ask(origin, `/__json-tracer/overlay?origin=${of}`)).status;
  for (const [other, socket, frame] of [
    ['https://site.example', 101, 200],
    [origin, 101, 200],
    ['http://localhost:8000', 403, 403],
    ['null', 403, 403],
  ]) {
    expect([await asPage({ origin: other }), await overlayStatus(other)]).toEqual([socket, frame]);
  }
});

test('on a port of its own it listens on loopback, for local pages and those with the token', async () => {
  const tracer = createTracerServer({ root: project.folder, log() {} });
  onTestFinished(tracer.close);
  const origin = await tracer.listen(0);
  expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  const { search } = new URL(tracer.addressAt(origin));
  const statuses = (headers) =>
    Promise.all(['', search].map((query) => socketStatus(origin, `/__json-tracer/offer${query}`, headers)));
  expect(await statuses({})).toEqual([101, 101]);
  expect(await statuses({ origin: 'http://localhost:3000' })).toEqual([101, 101]);
  expect(await statuses({ origin: 'https://site.example' })).toEqual([403, 101]);
  expect(await statuses({ origin: 'http://localhost:3000', 'x-forwarded-for': '192.0.2.7' })).toEqual([401, 101]);
  expect(await statuses({ host: 'tunnel.example', origin: 'https://tunnel.example' })).toEqual([403, 101]);
});

test('nothing that is served holds the token, can be read across origins, or is any other file', async () => {
  const { origin, token } = await started();
  const assets = readdirSync(`${dist}/pages/assets`).map((name) => `assets/${name}`);
  for (const route of ['', 'pages', `overlay?origin=${origin}`, ...assets]) {
    const { status, headers, text } = await ask(origin, `/__json-tracer/${route}`);
    expect([status, headers['access-control-allow-origin']]).toEqual([200, undefined]);
    expect(`${JSON.stringify(headers)}${text}`.includes(token)).toBe(false);
    expect(headers['content-security-policy'].includes("frame-ancestors 'none'")).toBe(!route.startsWith('overlay'));
  }
  for (const route of ['assets/..%2f..%2fnode%2fjson-tracer.js', 'assets/', 'viewer.html', 'assets/%00']) {
    expect((await ask(origin, `/__json-tracer/${route}`)).status).toBe(404);
  }
});

const project = new Project({
  'app/src/a $(b) ;c.ts': '',
  'packages/ui/button.ts': '',
  'app-secrets/key': '',
  editor: `#!/bin/sh\nprintf '%s\\n' "$@" > "$0.tmp" && mv "$0.tmp" "$0.args"`,
});
afterAll(() => project.remove());

test('the editor opens only on a POST, files of the project, with no shell', async () => {
  chmodSync(project.path('editor'), 0o755);
  symlinkSync(project.path('app-secrets/key'), project.path('app/link'));
  vi.stubEnv('LAUNCH_EDITOR', project.path('editor'));
  const { origin } = await started({ root: project.path('app'), folders: [project.path('packages')] });
  const open = (place, method = 'POST') =>
    ask(origin, `/__json-tracer/editor?${new URLSearchParams(place)}`, { method });

  expect((await open({ file: 'src/a $(b) ;c.ts' }, 'GET')).status).toBe(405);
  expect((await open({ file: 'src/a $(b) ;c.ts', line: '1;x' })).status).toBe(400);
  for (const file of ['../app-secrets/key', project.path('app-secrets/key'), 'link', 'src', 'gone.ts', 'a\0b']) {
    expect((await open({ file })).status).toBe(404);
  }
  expect(existsSync(project.path('editor.args'))).toBe(false);

  for (const file of ['src/a $(b) ;c.ts', '../packages/ui/button.ts']) {
    expect((await open({ file, line: '12', column: '3' })).status).toBe(200);
    const expected = `${realpathSync(project.path('app', file))}\n12\n3\n`;
    await vi.waitFor(() => expect(readFileSync(project.path('editor.args'), 'utf8')).toBe(expected), 30_000);
  }

  vi.stubEnv('LAUNCH_EDITOR', project.path('no-such-editor'));
  vi.spyOn(console, 'log').mockImplementation(() => {});
  expect(await open({ file: '../packages/ui/button.ts' })).toMatchObject({
    status: 500,
    text: expect.stringMatching(/did not start.*LAUNCH_EDITOR/),
  });
});
