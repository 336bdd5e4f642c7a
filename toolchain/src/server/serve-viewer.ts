import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const HOST = '127.0.0.1';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.png': 'image/png',
};

/** Serves the built panel in `folder` with one file open, on loopback. Resolves to its address. */
export function serveViewer(folder: string, name: string, bytes: Uint8Array, port: number): Promise<string> {
  // A fixed table, so that no request can name any other file.
  const files = new Map<string, string>([['/', 'viewer.html']]);
  for (const file of readdirSync(join(folder, 'assets'))) files.set(`/assets/${file}`, join('assets', file));

  const server = createServer(({ url = '', headers }, response) => {
    const path = url.replace(/\?.*/, '');
    const file = files.get(path);
    response.setHeader(
      'content-security-policy',
      "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'",
    );
    response.setHeader('cross-origin-resource-policy', 'same-origin');
    response.setHeader('cache-control', 'no-store');
    // A site whose name has been pointed at this address must not read the recording.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')) response.writeHead(403).end();
    else if (path === '/recording') {
      response
        .writeHead(200, { 'content-type': 'application/octet-stream', 'x-file-name': encodeURIComponent(name) })
        .end(bytes);
    } else if (file) {
      response
        .writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' })
        .end(readFileSync(join(folder, file)));
    } else response.writeHead(404).end();
  });

  return new Promise((resolve, reject) => {
    server.on('error', (error: NodeJS.ErrnoException) => {
      reject(error.code === 'EADDRINUSE' ? new Error(`Port ${port} is in use. Choose another with --port.`) : error);
    });
    server.listen(port, HOST, () => resolve(`http://${HOST}:${(server.address() as AddressInfo).port}/`));
  });
}
