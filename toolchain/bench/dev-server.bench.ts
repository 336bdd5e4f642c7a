// What the plugin adds to a cold start and to a hot update. A run fails when it did not trace, never because it was slow.
import { rmSync } from 'node:fs';
import { type Browser, expect, type Page, test } from '@playwright/test';
import { figure, printTable } from '../../sdk/bench/markdown.ts';
import { NodeProcess } from '../../testing/node-process.ts';
import type { Project } from '../../testing/project.ts';
import { stackProject } from '../../testing/stack-project.ts';
import { reportAt } from '../e2e/plugins/checks.ts';
import { FUNCTIONS_RUN, manyModules, moduleSource } from './many-modules.ts';
import { median, openPanelOn, times } from './twin-apps.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const MODULES = 1000;
const EDITS = 5;
const LEAF = MODULES - 1;

/** The watcher drops a change that comes within 50 ms of the last one. This also lets the page and the panel settle. */
const BETWEEN_EDITS_MS = 500;

const CONFIG = `
  import react from '@vitejs/plugin-react';
  const tracer = process.env.TRACED && (await import('json-tracer/vite')).default({ overlay: true });
  const cpuMs = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
  const meter = { name: 'meter', configureServer: (server) => void server.middlewares.use('/cpu', (_, response) => response.end(String(cpuMs()))) };
  export default { plugins: [react(), tracer, meter] };`;

/** Resolves to the time, by the system's clock, at which the leaf has this text. */
function whenLeafSays(page: Page, text: string): Promise<number> {
  return page.evaluate(
    ([id, text]) =>
      new Promise((resolve) => {
        const check = () => {
          if (document.getElementById(id)?.textContent !== text) return;
          observer.disconnect();
          resolve(Date.now());
        };
        const observer = new MutationObserver(check);
        observer.observe(document, { subtree: true, childList: true, characterData: true });
        check();
      }),
    [`part-${LEAF}`, text],
  );
}

async function timeEdits(project: Project, page: Page) {
  const durations = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const shown = whenLeafSays(page, `edit ${edit}`);
    await page.waitForTimeout(BETWEEN_EDITS_MS);
    const startMs = Date.now();
    project.write({ [`src/part-${LEAF}.tsx`]: moduleSource(LEAF, MODULES, `edit ${edit}`) });
    durations.push((await shown) - startMs);
  }
  return durations;
}

async function round(browser: Browser, project: Project, isTraced: boolean) {
  project.write({ [`src/part-${LEAF}.tsx`]: moduleSource(LEAF, MODULES) });
  rmSync(project.path('node_modules/.vite'), { recursive: true, force: true });
  const page = await browser.newPage();
  const startMs = Date.now();
  const args = ['node_modules/vite/bin/vite.js', '--host=127.0.0.1', '--port=0'];
  const server = new NodeProcess(project.folder, args, isTraced ? { TRACED: '1' } : {});
  try {
    const [, url] = await server.printed(/Local: +(\S+)\n/);
    await page.goto(url, { waitUntil: 'commit' });
    const loadMs = (await whenLeafSays(page, 'first')) - startMs;
    const cpuMs = Number(await (await fetch(`${url}cpu`)).text());
    if (isTraced) expect((await reportAt(url)).functions).toHaveLength(MODULES * FUNCTIONS_RUN);

    const panel = isTraced ? await openPanelOn(browser, `${url}__json-tracer/`, 'Part') : undefined;
    const editsMs = await timeEdits(project, page);
    if (isTraced) expect((await reportAt(url)).functions).toHaveLength(FUNCTIONS_RUN);
    await panel?.close();
    return { loadMs, cpuMs, editsMs };
  } finally {
    await page.close();
    await server.stop();
  }
}

test('the dev server', async ({ browser }) => {
  const project = await stackProject('vite', { ...manyModules(MODULES), 'vite.config.js': CONFIG });
  const [plain, traced] = [[], []];
  try {
    for (let index = 0; index < ROUNDS; index++) {
      // In turns, so that neither side always has the warmer machine.
      for (const isTraced of index % 2 ? [true, false] : [false, true]) {
        (isTraced ? traced : plain).push(await round(browser, project, isTraced));
      }
    }
  } finally {
    project.remove();
  }

  const row = (title: string, field: string) => {
    const [without, withPlugin] = [plain, traced].map((rounds) => median(rounds.flatMap((figures) => figures[field])));
    return [title, figure(without), figure(withPlugin), times(withPlugin, without)];
  };
  console.log(`\nVite 8 and React, ${figure(MODULES)} modules of TSX, medians of ${ROUNDS} rounds.`);
  printTable(
    ['Case', 'Without, ms', 'With, ms', 'Ratio'],
    [
      row('From the command to the rendered page, with an empty dependency cache', 'loadMs'),
      row("The dev server's CPU time in that", 'cpuMs'),
      row('From saving a file to the updated page, with the panel open', 'editsMs'),
    ],
  );
});
