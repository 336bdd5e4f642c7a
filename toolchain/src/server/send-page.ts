import { readdirSync, readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { extname, join } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.png': 'image/png',
};

/** What a middleware before ours may have set for the app, and which would loosen or break our pages. */
const FOREIGN_HEADERS = /^(access-control-|x-frame-options|content-security-policy)/;

/** Sets the headers that every answer has: nobody else may frame, embed or keep it. */
export function protect(response: ServerResponse): void {
  for (const name of response.getHeaderNames()) if (FOREIGN_HEADERS.test(name)) response.removeHeader(name);
  response.setHeader('server', 'json-tracer');
  response.setHeader('content-security-policy', policy("'none'"));
  response.setHeader('cross-origin-resource-policy', 'same-origin');
  response.setHeader('x-content-type-options', 'nosniff');
  // The tab's address may hold the token.
  response.setHeader('referrer-policy', 'strict-origin');
  response.setHeader('cache-control', 'no-store');
}

/** Lets any page frame this answer, a cross-origin isolated one too. The caller checks which page it is. */
export function allowFraming(response: ServerResponse): void {
  response.setHeader('content-security-policy', policy(undefined));
  response.setHeader('cross-origin-resource-policy', 'cross-origin');
  response.setHeader('cross-origin-embedder-policy', 'require-corp');
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

/** Sends one of the built pages in `folder`. */
export function sendPage(response: ServerResponse, folder: string, name: string): void {
  const bytes = readFileSync(join(folder, name));
  response.writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' }).end(bytes);
}

/** Sends what the pages load, if `route` is such a file. It is looked up in a list, so no other file can be named. */
export function sendAsset(response: ServerResponse, folder: string, route: string): void {
  if (readdirSync(join(folder, 'assets')).some((name) => route === `assets/${name}`)) {
    // Its name holds a hash of its content.
    response.setHeader('cache-control', 'max-age=31536000, immutable');
    sendPage(response, folder, route);
  } else sendText(response, 404, 'There is nothing at this address.');
}

function policy(frameAncestors: string | undefined): string {
  const sources = "default-src 'self'; style-src 'self' 'unsafe-inline'";
  return frameAncestors ? `${sources}; frame-ancestors ${frameAncestors}` : sources;
}
