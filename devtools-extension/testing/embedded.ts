// For tests in which DevTools is not the point: the same panel in a plain window, at a fraction of the cost.
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { test as base, type Routes } from '../../testing/site.ts';
import { complaintsFixture, type Fixtures, inspectWith } from './fixtures.ts';

const HTML = `<!doctype html><html lang="en"><title>Tracer</title><link rel="stylesheet" href="embedded-page.css">
  <body style="margin: 0"><main id="root" style="height: 100vh"></main><script type="module" src="embedded-page.js"></script>`;

let built: Promise<Routes> | undefined;

async function buildPanel(): Promise<Routes> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('embedded-page.tsx', import.meta.url))],
    outdir: 'panel',
    bundle: true,
    splitting: true,
    format: 'esm',
    jsx: 'automatic',
    write: false,
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  const routes = outputFiles.map(({ path, contents }) => {
    const headers = { 'content-type': `text/${path.endsWith('.css') ? 'css' : 'javascript'}; charset=utf-8` };
    return [`/panel/${basename(path)}`, (_, response) => response.writeHead(200, headers).end(contents)];
  });
  return { '/panel/': HTML, ...Object.fromEntries(routes) };
}

async function openEmbedded(page) {
  const [panel] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void open('/panel/'))]);
  await panel.getByRole('region', { name: 'Tracer' }).waitFor();
  // It may have closed by then.
  page.on('load', () => panel.evaluate(() => followOpener()).catch(() => {}));
  return panel.mainFrame();
}

/** A test whose `inspect` opens the panel in a window of its own. It shows the traces of the top frame and its workers. */
export const embeddedTest = base.extend<Fixtures>({
  viewport: { width: 1400, height: 770 },
  inspect: async ({ page, serve }, use) => {
    built ??= buildPanel();
    await use(inspectWith(page, serve, openEmbedded, await built));
  },
  complaints: complaintsFixture,
});
