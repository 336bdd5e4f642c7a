import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { createTracerServer } from '../src/server/index.ts';

/** Our server as middleware of an app's, on loopback, until the test ends. */
export async function mountedServer(options = {}, makeHost = createServer, port = 0) {
  const printed = [];
  const tracer = createTracerServer({ root: process.cwd(), log: (line) => printed.push(line), ...options });
  const host = makeHost((incoming, response) => tracer.handleRequest(incoming, response, () => response.end('app')));
  await once(host.listen(port, '127.0.0.1'), 'listening');
  const stop = () => {
    tracer.close();
    host.close().closeAllConnections?.();
  };
  onTestFinished(stop);
  const origin = `http://127.0.0.1:${host.address().port}`;
  const token = new URL(tracer.addressAt(origin)).searchParams.get('token');
  return { tracer, host, origin, token, printed, stop };
}

/** Resolves to the answer to one request, whose path is sent as it is. */
export async function ask(origin, path, options = {}) {
  const [response] = await once(request(origin, { path, agent: false, ...options }).end(), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, text };
}

/** Resolves to 101 if a socket is accepted, else to the status that refused it. */
export function socketStatus(origin, path, headers = {}) {
  const socket = new WebSocket(origin + path, { headers });
  return new Promise((resolve) => {
    socket.on('open', () => resolve(101)).on('error', () => {});
    socket.on('unexpected-response', (_, response) => resolve(response.statusCode));
  }).finally(() => socket.terminate());
}
