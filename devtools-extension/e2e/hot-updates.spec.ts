import { expect } from '@playwright/test';
import { freePort, NodeProcess } from '../../testing/node-process.ts';
import { stackProject } from '../../testing/stack-project.ts';
import { embedIn } from '../testing/embedded.ts';
import { HOT_APPS } from '../testing/hot-apps.ts';
import { expectSnapshot, picker, embeddedTest as test, traced, value } from '../testing/panel.ts';

const CONNECT = traced(
  `export const connectInBrowser = (name) => (globalThis.document ? connect(name) : sdk.createTrace({ name }).tracer);`,
);

/** It makes two traces of one name, and one whose namesake is made later. */
const appAt = (edit) => `
  import { connectInBrowser } from './connect.js';
  import { traceBrowser } from 'json-tracer/browser';
  import { imported } from './imported.js';
  ${'\n'.repeat(edit)}
  for (const name of ['list', 'list', 'app']) connectInBrowser(name).set('version', '${edit}.' + imported);
  traceBrowser(connectInBrowser('browser'), { vitals: false });
  globalThis.connectLater = function connectLater() { connectInBrowser('app').set('version', 'later'); };`;

function countObservers() {
  globalThis.observers = new Set();
  const { observe, disconnect } = PerformanceObserver.prototype;
  Object.assign(PerformanceObserver.prototype, {
    observe(options) {
      if (options.type === 'measure') observers.add(this);
      observe.call(this, options);
    },
    disconnect() {
      observers.delete(this);
      disconnect.call(this);
    },
  });
}

for (const [name, { stack, files, command, ready, servesPlaceholder, ownTraces = [] }] of Object.entries(HOT_APPS)) {
  test(`under ${name}, a hot update replaces the module's traces and observers, and no other`, async ({ page }) => {
    const project = await stackProject(stack, {
      ...files,
      'app.js': appAt(0),
      'connect.js': CONNECT,
      'imported.js': 'export const imported = 0;',
    });
    const port = `${await freePort()}`;
    // A check for newer versions goes to a port where nothing listens.
    const server = new NodeProcess(project.folder, command(port), {
      npm_config_registry: `http://127.0.0.1:${await freePort()}/`,
    });
    try {
      await server.printed(ready);
      const url = `http://127.0.0.1:${port}/`;
      // Vite prints its address before its first bundle is built, and the page that it serves till then may never reload.
      if (servesPlaceholder) await expect.poll(async () => (await fetch(url)).text()).toContain('<title>App</title>');
      const listening = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framereceived'));
      await page.addInitScript(countObservers);
      await page.goto(url);
      await listening;
      await page.waitForFunction(() => globalThis.connectLater);
      const panel = await embedIn(page);
      await picker(panel).selectOption({ label: 'app · page' });
      await expect(value(panel, 'version')).toHaveText('"0.0"');
      const observerCount = await page.evaluate(() => connectLater() ?? observers.size);

      for (const [version, edit] of [
        ['0.1', { 'imported.js': 'export const imported = 1;' }],
        ['1.1', { 'app.js': appAt(1) }],
        ['2.1', { 'app.js': appAt(2) }],
      ]) {
        project.write(edit);
        await expect(value(panel, 'version')).toHaveText(`"${version}"`);
      }
      // All in one page: these were no reloads.
      expect(await page.evaluate(() => traces.length)).toBeGreaterThanOrEqual(17);
      expect([observerCount > 0, await page.evaluate(() => observers.size)]).toEqual([true, observerCount]);
      await expectSnapshot(
        panel,
        page,
        await page.evaluate(() => traces.findLastIndex((trace) => trace.name === 'app')),
      );
      const labels = async () => (await picker(panel).getByRole('option').allTextContents()).sort();
      await expect
        .poll(labels)
        .toEqual(['app · page', 'app · page #2', 'browser · page', ...ownTraces, 'list · page', 'list · page #2']);
      await picker(panel).selectOption({ label: 'app · page #2' });
      await expect(value(panel, 'version')).toHaveText('"later"');
    } finally {
      await page.close();
      await server.stop();
      project.remove();
    }
  });
}
