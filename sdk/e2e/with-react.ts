import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { installStack } from '../../testing/stack.ts';

const pages = fileURLToPath(new URL('pages', import.meta.url));

/** The routes of a page that runs `code` with one major version of React. It may import the files in pages/. */
export async function reactPage(version: number, code: string, mode = 'development') {
  const modules = join(await installStack(`react-${version}`), 'node_modules');
  const tools = join(await installStack('react-19'), 'node_modules');
  const { outputFiles } = await build({
    stdin: { contents: code, resolveDir: pages, loader: 'tsx' },
    alias: {
      react: join(modules, 'react'),
      'react-dom': join(modules, 'react-dom'),
      'react-dom/client': join(modules, version > 17 ? 'react-dom/client' : 'react-dom'),
      'react-refresh': join(tools, 'react-refresh'),
      'react-devtools-core': join(tools, 'react-devtools-core'),
    },
    bundle: true,
    format: 'esm',
    jsx: 'automatic',
    keepNames: true,
    write: false,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
  });
  return {
    '/': '<!doctype html><title>App</title><script type="module" src="/app.js"></script>',
    '/app.js': (_, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(outputFiles[0].text),
  };
}
