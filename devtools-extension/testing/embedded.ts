// For tests in which DevTools is not the point: the same panel in a plain window, at a fraction of the cost.
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { test as base } from '../../testing/site.ts';
import { complaintsFixture, type Fixtures, inspectWith } from './fixtures.ts';

const HTML = `<!doctype html><html lang="en"><title>Tracer</title><link rel="icon" href="data:,">
  <link rel="stylesheet" href="embedded-page.css">
  <body style="margin: 0"><main id="root" style="height: 100vh"></main><script type="module" src="embedded-page.js"></script>`;

let built: ReturnType<typeof buildPanel> | undefined;

async function buildPanel() {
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
  const files = outputFiles.map(({ path, text }) =>
    path.endsWith('.css') ? [basename(path), 'css', withSharedContainers(text)] : [basename(path), 'javascript', text],
  );
  return [['', 'html', HTML], ...files].map(([name, type, body]) => ({
    path: `/panel/${name}`,
    contentType: `text/${type}; charset=utf-8`,
    body,
  }));
}

/** esbuild makes a container's name local to its CSS module. Vite does not, and the views query the grid's. */
function withSharedContainers(css: string) {
  return css.replace(/(@container |container: )\w+_([a-z]+)\d*/g, '$1$2');
}

function panelFiles() {
  built ??= buildPanel();
  return built;
}

/** Opens the panel on a page that another server has served. */
export async function embedIn(page) {
  for (const { path, ...file } of await panelFiles())
    await page.context().route(`**${path}`, (route) => route.fulfill(file));
  return openEmbedded(page);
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
    const routes = (await panelFiles()).map(({ path, contentType, body }) => [
      path,
      (_, response) => response.writeHead(200, { 'content-type': contentType }).end(body),
    ]);
    await use(inspectWith(page, serve, openEmbedded, Object.fromEntries(routes)));
  },
  complaints: complaintsFixture,
});
