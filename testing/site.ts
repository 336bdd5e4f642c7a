import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { test as base } from '@playwright/test';
import { build } from 'esbuild';

const resolveDir = fileURLToPath(new URL('../playground', import.meta.url));

/** Bundles TSX as an app would, so `json-tracer` is the built SDK. */
export async function bundle(contents: string, mode: 'development' | 'production' = 'development') {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir, loader: 'tsx' },
    bundle: true,
    format: 'esm',
    jsx: 'automatic',
    write: false,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
  });
  return outputFiles[0].text;
}

/** By path: TSX to bundle if the path ends in `.js`, else HTML; or a handler of your own. */
export type Routes = Record<string, string | RequestListener>;

/** Starts a server on loopback and resolves to its origin. Each call is another origin. */
export type Serve = (routes: Routes, headers?: Record<string, string>) => Promise<string>;

/** The routes of a page that runs `code`. */
export function app(code: string, body = ''): Routes {
  return {
    '/': `<!doctype html><title>App</title>${body}<script type="module" src="/app.js"></script>`,
    '/app.js': code,
  };
}

export const test = base.extend<{ serve: Serve }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  serve: async ({}, use) => {
    const servers = [];
    await use(async (routes, headers = {}) => {
      const server = createServer(async (request, response) => {
        const { pathname } = new URL(request.url, 'http://localhost');
        const route = routes[pathname];
        if (typeof route === 'function') return route(request, response);
        if (route === undefined) return response.writeHead(pathname === '/favicon.ico' ? 204 : 404).end();
        const isScript = pathname.endsWith('.js');
        const body = isScript ? await bundle(route) : route;
        response.writeHead(200, {
          'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
          ...headers,
        });
        response.end(body);
      });
      servers.push(server);
      await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    for (const server of servers) server.close().closeAllConnections();
  },
});
