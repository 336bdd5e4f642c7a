// What tracing every function of a library costs, and whether its answers are V8's.
import { readReport } from '@json-tracer/toolchain/playwright';
import { type Browser, expect, type Page, test } from '@playwright/test';
import { figure, printTable } from '../../sdk/bench/markdown.ts';
import { libraryApp, WORKLOADS } from './libraries.ts';
import { functionRow, median, openPanelOn, startTwins, times } from './twin-apps.ts';
import { countByLine, sampleByLine, startSampling } from './v8.ts';

/** Each has fresh pages, since the JIT makes other choices in each process. */
const ROUNDS = Number(process.env.ROUNDS ?? 5);
const WARM_UP_STEPS = 30;
const TURNS_PER_ROUND = 5;
const STEPS_PER_TURN = 4;
/** Enough for the parsers' busiest functions to go dormant. */
const COUNTED_STEPS = 40;

type Twins = Awaited<ReturnType<typeof startTwins>>;

/** A fresh page for one of the ways to run the library. */
async function openCase(browser: Browser, app: Twins, way: string) {
  const page = await browser.newPage();
  await page.goto(way === 'traced' ? app.tracedUrl : app.plainUrl);
  await page.waitForFunction(() => window.work);
  const panel = way === 'traced' ? await openPanelOn(browser, app.tracerUrl, 'ready') : undefined;
  const file = way === 'istanbul' ? '/istanbul.js' : '/library.js';
  let steps = 0;
  return {
    page,
    async work(count: number) {
      const stop = way === 'sampled' ? await startSampling(page) : undefined;
      const done = await page.evaluate((args) => window.work(...args), [file, count]);
      steps += count;
      if (stop) expect((await stop()).samples.length).toBeGreaterThan(0);
      return done;
    },
    /** Checks that the work was recorded, as far as the panel. */
    async close() {
      if (way === 'istanbul') expect(await page.evaluate(() => Object.keys(window.__coverage__))).toHaveLength(1);
      if (panel) {
        expect((await readReport(page)).functions.find(({ name }) => name === 'step').calls).toBe(steps);
        await panel.getByRole('searchbox').fill('step');
        await expect(functionRow(panel, 'step').getByText(`${steps}`, { exact: true })).toBeVisible();
      }
      await Promise.all([page.close(), panel?.close()]);
    },
  };
}

const WAYS = ['plain', 'traced', 'istanbul', 'sampled'];

/** For each turn, the ms that a step took in each way. */
async function warm(browser: Browser, app: Twins) {
  const cases = [];
  for (const way of WAYS) cases.push(await openCase(browser, app, way));
  const results = [];
  for (const each of cases) results.push((await each.work(WARM_UP_STEPS)).result);
  expect(new Set(results).size).toBe(1);
  const turns = Array.from({ length: TURNS_PER_ROUND }, () => []);
  for (const turn of turns) {
    for (const each of cases) turn.push((await each.work(STEPS_PER_TURN)).ms / STEPS_PER_TURN);
  }
  for (const each of cases) await each.close();
  return turns;
}

/** The ms in each way from the library's import, for as many steps as take about a second untraced. */
async function cold(browser: Browser, app: Twins, steps: number) {
  const turn = [];
  for (const way of WAYS) {
    const each = await openCase(browser, app, way);
    turn.push((await each.work(steps)).ms);
    await each.close();
  }
  return turn;
}

/** Ratios are taken within a turn, as the machine's speed drifts. */
function costRow(title: string, turns: number[][]) {
  const ratios = WAYS.slice(1).map((_, index) => median(turns.map(([plain, ...others]) => others[index] / plain)));
  return [title, `${figure(median(turns.map(([plain]) => plain)))} ms`, ...ratios.map((ratio) => times(ratio, 1))];
}

const inLibrary = ({ functions }) => functions.filter(({ file }) => file === 'library.js');
const topTen = (byLine: Map<number, number>) =>
  [...byLine]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 10)
    .map(([line]) => line);

function sumByLine(rows, figureOf) {
  const sums = new Map<number, number>();
  for (const row of rows) sums.set(row.line, (sums.get(row.line) ?? 0) + figureOf(row));
  return sums;
}

async function compareCounts(plain: Page, traced: Page) {
  const work = (page) => page.evaluate((steps) => window.work('/library.js', steps), COUNTED_STEPS);
  const theirs = await countByLine(plain, '/library.js', () => work(plain));
  await work(traced);
  const rows = inLibrary(await readReport(traced));
  expect(sumByLine(rows, ({ calls }) => calls)).toEqual(theirs);
  return [figure(rows.length), rows.reduce((sum, { calls }) => sum + calls, 0).toLocaleString('en-US')];
}

async function compareRanks(plain: Page, traced: Page) {
  const work = (page) => page.evaluate((steps) => window.work('/library.js', steps), WARM_UP_STEPS);
  await work(plain);
  await work(traced);
  const since = await readReport(traced);
  await work(traced);
  const rows = inLibrary(await readReport(traced, { since }));
  const ours = topTen(sumByLine(rows, ({ selfMs }) => selfMs ?? 0));
  const timedLines = new Set(rows.filter(({ calls, timed }) => timed > calls / 2).map(({ line }) => line));

  const stop = await startSampling(plain);
  await work(plain);
  const profile = await stop();
  const theirs = topTen(sampleByLine(profile, '/library.js', () => true));
  const folded = topTen(sampleByLine(profile, '/library.js', (line) => timedLines.has(line)));
  const nameOf = (line) => rows.find((row) => row.line === line)?.name;
  printTable(
    ['Ours', "V8's", "V8's, throttled time left to callers"],
    ours.map((line, i) => [line, theirs[i], folded[i]].map((at) => nameOf(at) ?? '')),
  );
  const shared = (lines) => `${lines.filter((line) => ours.includes(line)).length} of ${lines.length}`;
  return [shared(theirs), `${theirs.filter((line) => !timedLines.has(line)).length}`, shared(folded)];
}

for (const name of Object.keys(WORKLOADS)) {
  test.describe(name, () => {
    let app: Twins;
    test.beforeAll(async () => {
      app = await startTwins(await libraryApp(name));
    });
    test.afterAll(() => app.close());

    test('cost', async ({ browser }) => {
      const [warmTurns, coldTurns] = [[], []];
      for (let round = 0; round < ROUNDS; round++) warmTurns.push(...(await warm(browser, app)));
      const steps = Math.round(900 / median(warmTurns.map(([plain]) => plain)));
      for (let round = 0; round < ROUNDS; round++) coldTurns.push(await cold(browser, app, steps));
      printTable(
        ['Work', 'Untraced', 'Traced', 'Istanbul', "V8's sampling profiler"],
        [costRow(`${name}, warm`, warmTurns), costRow(`${name}, cold`, coldTurns)],
      );
    });

    test('answers', async ({ browser }) => {
      const cells = [];
      for (const compare of [compareCounts, compareRanks]) {
        const [plain, traced] = [await browser.newPage(), await browser.newPage()];
        await Promise.all([plain.goto(app.plainUrl), traced.goto(app.tracedUrl)]);
        await Promise.all([plain, traced].map((page) => page.waitForFunction(() => window.work)));
        cells.push(...(await compare(plain, traced)));
        await Promise.all([plain.close(), traced.close()]);
      }
      const head = [
        'Functions',
        'Calls, all equal',
        "V8's top ten in ours",
        'Of those, throttled',
        'With their time left to callers',
      ];
      printTable(['Library', ...head], [[name, ...cells]]);
    });
  });
}
