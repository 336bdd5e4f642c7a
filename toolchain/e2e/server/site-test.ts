import { chmodSync, existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, type Page } from '@playwright/test';
import { complaintsFixture } from '../../../devtools-extension/testing/fixtures.ts';
import { NodeProcess } from '../../../testing/node-process.ts';
import { Project } from '../../../testing/project.ts';
import { test as base } from '../../../testing/site.ts';
import { installStack } from '../../../testing/stack.ts';
import { linkFiles } from '../../../testing/stack-project.ts';
import { runVite } from '../../../testing/vite-app.ts';
import { readServer } from '../../src/server/read-server.ts';
import { SITE, WORK } from './site.ts';

export const COMMAND = fileURLToPath(new URL('../../dist/node/json-tracer.js', import.meta.url));

/** The site, on the checkout's Vite and build. Its editor only notes what it was asked to open. */
export async function startSite() {
  const project = new Project(SITE);
  linkFiles(join(await installStack('overlay'), 'node_modules'), project.path('node_modules'));
  project.link('json-tracer', 'vite');
  chmodSync(project.path('editor.sh'), 0o755);
  const run = (args?) => runVite(project, { args, env: { LAUNCH_EDITOR: project.path('editor.sh') } });
  const previews = [];
  let saves = 0;
  const site = {
    ...(await run()),
    project,
    /** Starts the server again, on its port. */
    resume: async () => void Object.assign(site, await run([`--port=${new URL(site.origin).port}`, '--strictPort'])),
    /** Builds it for production, with the plugin's `build`, and serves that. */
    async preview() {
      await new NodeProcess(project.folder, [project.path('node_modules/vite/bin/vite.js'), 'build']).succeeded();
      const vite = [project.path('node_modules/vite/bin/vite.js'), 'preview', '--host=127.0.0.1', '--port=0'];
      previews.push(new NodeProcess(project.folder, vite));
      return (await previews.at(-1).printed(/Local: +(\S+)\n/))[1];
    },
    /** Makes a hot update, and waits for `page` to have it. */
    async save(page: Page) {
      const version = ++saves;
      project.write({ 'src/work.js': `${WORK}window.version = ${version};` });
      await page.waitForFunction((expected) => window.version === expected, version);
    },
    opened() {
      const log = project.path('editor.sh.log');
      return existsSync(log)
        ? readFileSync(log, 'utf8')
            .replace(`${realpathSync(project.folder)}/`, '')
            .trim()
        : '';
    },
    async close() {
      await Promise.all([site.process, ...previews].map((process) => process.stop()));
      project.remove();
    },
  };
  return site;
}

export const siteTest = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await startSite();
      await use(site);
      await site.close();
    },
    // The first run installs the stack.
    { scope: 'worker', timeout: 300_000 },
  ],
});

/** It fails if a page of Playwright's browser throws, or logs an error. */
export const test = siteTest.extend({ complaints: complaintsFixture });

export function tracerButton(page: Page) {
  return page.getByRole('button', { name: 'Tracer' });
}

export function overlayOf(page: Page) {
  return page.frameLocator('iframe[title="Tracer panel"]');
}

export async function openOverlay(page: Page) {
  await tracerButton(page).click();
  const panel = overlayOf(page);
  await expect(panel.getByRole('status', { name: 'Connection' })).toHaveText('live');
  return panel;
}

/** The final trees of the page that was loaded last, as pairs with their names. Empty until one has connected. */
export async function treesAt(origin: string) {
  const traces = await readServer(origin).catch(() => []);
  return traces.map(({ model: { name, history } }) => [name, history.root.valueAt(history.last)]);
}

/** The calls of each function, by its name, in all the traces called `traceName`. */
export async function callsAt(origin: string, traceName = 'auto:calls') {
  const trees = (await treesAt(origin)).filter(([name]) => name === traceName);
  const functions = trees.flatMap(([, tree]) => Object.values(tree.functions ?? {}));
  return Object.fromEntries(functions.map(({ name, calls }) => [name, calls]));
}
