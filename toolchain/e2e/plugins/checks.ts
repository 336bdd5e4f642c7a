// What must hold under every bundler.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { reportOf } from '@json-tracer/devtools-extension/model/answers/report';
import { latestSight } from '@json-tracer/devtools-extension/model/page-traces';
import { expect, type Page, test } from '@playwright/test';
import type { Project } from '../../../testing/project.ts';
import { readServer } from '../../src/server/read-server.ts';

/** The report on the page that was loaded last, through its server. */
export async function reportAt(server: string) {
  return reportOf((await readServer(server)).map(latestSight), { values: true });
}

/** Calls by the function's name. It is empty until a page has connected, so it can be polled. */
export async function callsAt(server: string): Promise<Record<string, number>> {
  const { functions } = await reportAt(server).catch(() => ({ functions: [] }));
  return Object.fromEntries(functions.map(({ name, calls }) => [name, calls]));
}

/** Notes a page's loads, and its errors and warnings. */
export function watchPage(page: Page) {
  const seen = { loads: 0, problems: [] as string[] };
  page.on('request', (request) => {
    if (request.isNavigationRequest() && request.frame() === page.mainFrame()) seen.loads++;
  });
  page.on('pageerror', (error) => seen.problems.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type()))
      seen.problems.push(`${message.text()} ${message.location().url}`);
  });
  return seen;
}

/** A function's name, and some text from the line on which it begins; or null, if it has no line. */
export type Expected = [name: string, lineText: string | null][];

export const CART_FUNCTIONS: Expected = [
  ['parse', 'function parse'],
  ['Cart.constructor', 'constructor('],
  ['Cart.total', 'total(): number'],
  ['Cart.total › map callback', '.map('],
  ['Cart.total › reduce callback', '.reduce('],
  ['totalOf', 'const totalOf'],
];

export const REACT_FUNCTIONS: Expected = [
  ['useTitle', 'function useTitle'],
  ['useTitle › useEffect callback', 'useEffect(('],
  ['Row', 'const Row'],
  ['Counter', 'function Counter'],
  ['add', 'const add'],
  ['add › setCount callback', 'setCount((old)'],
];

/** The report has these functions of the file and no others, each at its author's line. */
export function expectFunctions(report, source: string, file: string, expected: Expected) {
  const lineOf = (text) => source.split('\n').findIndex((line) => line.includes(text)) + 1;
  const actual = report.functions.filter((row) => row.file === file).map(({ name, line }) => `${name} at ${line}`);
  const wanted = expected.map(([name, text]) => `${name} at ${text === null ? undefined : lineOf(text)}`);
  expect.soft(actual.sort(), file).toEqual(wanted.sort());
}

interface CounterApp {
  project: Project;
  url: string;
  /** Where the panel's server is, if not at the app's origin. */
  server?: string;
  /** The project's root, if it is not the folder itself. */
  root?: string;
  /** The component's file, from the root. cart.ts is beside it. */
  component?: string;
  functions?: Expected;
  /** False where a hot update is not expected to keep the count. */
  keepsState?: boolean;
}

/** Uses one of the counter apps, edits it, and uses it again. Resolves to the report from before the edit. */
export async function checkCounter(page: Page, app: CounterApp) {
  const { project, url, server = new URL(url).origin, root = '.', keepsState = true } = app;
  const { component = 'src/counter.tsx', functions = REACT_FUNCTIONS } = app;
  const cart = component.replace(/[^/]+$/, 'cart.ts');
  const read = (file) => readFileSync(project.path(root, file), 'utf8');
  const seen = watchPage(page);

  async function add(count: number) {
    await page.getByRole('button', { name: 'Add' }).click();
    await expect(page.locator('html')).toHaveAttribute('data-count', String(count));
    await expect(page.getByText(`Total ${count + 10}`)).toBeVisible();
  }

  const report = await test.step('counts, names and lines', async () => {
    expect((await page.goto(url)).status()).toBe(200);
    await expect(page.locator('html')).toHaveAttribute('data-count', '0', { timeout: 60_000 });
    for (const count of [1, 2, 3]) await add(count);
    await expect.poll(() => callsAt(server)).toMatchObject({ parse: 6, totalOf: 3 });
    const report = await reportAt(server);
    expectFunctions(report, read(cart), cart, CART_FUNCTIONS);
    expectFunctions(report, read(component), component, functions);
    expect(report.functions.filter(({ file }) => file?.includes('node_modules'))).toEqual([]);
    return report;
  });

  await test.step('a hot update starts the figures afresh', async () => {
    project.write({ [`${root}/${component}`]: read(component).replace('Before', 'After') });
    await expect(page.getByRole('heading', { name: 'After' })).toBeVisible();
    await add(keepsState ? 4 : 1);
    await expect.poll(async () => (await callsAt(server)).add).toBe(1);
    const baseline = (await readServer(server)).find(({ model }) => model.name === 'before:auto:calls');
    const before = reportOf([
      { ...latestSight(baseline), model: Object.create(baseline.model, { name: { value: 'auto:calls' } }) },
    ]);
    expect(before.functions.find(({ name }) => name === 'add').calls).toBe(3);
  });

  expect(seen).toEqual({ loads: 1, problems: [] });
  return report;
}

/** The client was there before react-dom, or no render would have been seen. */
export function expectRenders(report, file = 'src/counter.tsx') {
  expect(report.renders.find(({ name }) => name === 'Counter')).toMatchObject({ file, mounts: 1, updates: 3 });
}

/** The text of every file under a folder, by its path there. */
export function filesIn(folder: string): Record<string, string> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]));
}
