// Prints the tables of docs/performance.md. A run fails when a case did not do its work, never because it was slow.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { expect, type Frame } from '@playwright/test';
import { bundle, test } from '../../testing/site.ts';
import { BUNDLES, minified } from '../testing/bundle-size.ts';
import { faster, figure, ofItsTime, printTable, type Ratio } from './markdown.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 21);
const LARGE_FILE = 'react-dom/cjs/react-dom-client.development.js';

const ENTRY = JSON.stringify(fileURLToPath(new URL('page/index.ts', import.meta.url)));

async function load(frame: Frame): Promise<void> {
  const content = await bundle(`import * as all from ${ENTRY}; window.bench = all;`, 'production');
  await frame.addScriptTag({ type: 'module', content });
  await frame.waitForFunction(() => window.bench);
}

test.beforeEach(async ({ page, serve }) => {
  await page.goto(await serve({ '/': '<!doctype html><title>Benchmark</title>' }));
  await load(page.mainFrame());
});

function printRatios(rows: [ours: string, oursNs: number, theirs: string, theirsNs: number, ratio: Ratio][]): void {
  printTable(
    ['Case', 'ns', 'Beside', 'ns', 'Ratio'],
    rows.map(([ours, oursNs, theirs, theirsNs, ratio]) => [
      ours,
      figure(oursNs),
      theirs,
      figure(theirsNs),
      ratio(oursNs, theirsNs),
    ]),
  );
}

test('calls', async ({ page, browser }) => {
  const ns = await page.evaluate((rounds) => bench.race(bench.calls(), rounds), ROUNDS);
  const slowestOff = Math.max(...Object.keys(ns).map((name) => (name.startsWith('disabled') ? ns[name] : 0)));
  console.log(`\nChromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, medians of ${ROUNDS} rounds.`);
  printRatios([
    ['`count`', ns.count, '`Map.get` and increment', ns.map, ofItsTime],
    ['`count`', ns.count, 'OpenTelemetry `counter.add`', ns.otelCounter, faster],
    ['three `zoom`s and `count`', ns.zoomed, '`counter.add` with three attributes', ns.otelAttributes, faster],
    ['`observe`', ns.observe, 'OpenTelemetry `histogram.record`', ns.otelHistogram, faster],
    ['`span`', ns.span, 'two `performance.now()` calls', ns.clock, ofItsTime],
    ['`span`', ns.span, 'the same, with `performance` held in a variable', ns.heldClock, ofItsTime],
    ['`span` with no panel attached', ns.spanAlone, 'the same two clock reads', ns.heldClock, ofItsTime],
    ['the least that a streamed span can do', ns.bareSpan, 'the same two clock reads', ns.heldClock, ofItsTime],
    ['`span` with `values` that are not kept', ns.spanWithValues, '`span`', ns.span, ofItsTime],
    ['`span`', ns.span, 'OpenTelemetry span, batch processor', ns.otelSpan, faster],
    ['`span`', ns.span, '`performance.measure`', ns.measure, faster],
    ['`update` through a lens, three dicts deep', ns.update, 'immer `produceWithPatches`', ns.immer, faster],
    ['the slowest call on a disabled trace', slowestOff, '`Map.get` and increment', ns.map, ofItsTime],
  ]);
});

test('scaling', async ({ page }) => {
  const ns = await page.evaluate((rounds) => bench.race(bench.scaling(), rounds), ROUNDS);
  printRatios([
    ['a batch of one change in 200,000 fields', ns.large, 'in 2,000 fields', ns.small, ofItsTime],
    ['`count` at depth 500', ns.deep, 'at depth 5', ns.shallow, ofItsTime],
    ['`count` while the panel is stalled', ns.stalled, 'while it keeps up', ns.shallow, ofItsTime],
  ]);
});

test('stores', async ({ page }) => {
  const ns = await page.evaluate((rounds) => bench.race(bench.stores(), rounds), ROUNDS);
  printRatios([
    ['`traceStore`: one change in 100,000 fields, 10 to a dict', ns.narrowLarge, 'in 1,000', ns.narrowSmall, ofItsTime],
    ['the same, 100 to a dict', ns.wideLarge, 'in 1,000', ns.wideSmall, ofItsTime],
    ['10 to a dict, going round every field and not 16', ns.everyLarge, 'in 1,000', ns.everySmall, ofItsTime],
    ['`traceStore`: one change in 100,000 fields', ns.narrowLarge, '`set` of the whole state', ns.whole, faster],
  ]);
});

test('allocation', async ({ page }) => {
  const CALLS = 1_000_000;
  const cdp = await page.context().newCDPSession(page);
  const bytesIn = (node): number => node.children.reduce((sum, child) => sum + bytesIn(child), node.selfSize);
  const names = await page.evaluate(async () => {
    window.contenders = bench.allocation();
    await bench.race(contenders, 1);
    return Object.keys(contenders);
  });
  const bytes: Record<string, number> = {};
  for (const name of names) {
    const contender = await page.evaluateHandle((key) => contenders[key], name);
    const before = await contender.evaluate((it) => it.done());
    await contender.evaluate((it) => it.open());
    await cdp.send('HeapProfiler.startSampling', {
      samplingInterval: 1024,
      includeObjectsCollectedByMajorGC: true,
      includeObjectsCollectedByMinorGC: true,
    });
    await contender.evaluate((it, calls) => it.loop(calls), CALLS);
    bytes[name] = bytesIn((await cdp.send('HeapProfiler.stopSampling')).profile.head) / CALLS;
    await contender.evaluate((it) => it.close());
    expect(await contender.evaluate((it) => it.done())).toBe(before + CALLS);
  }
  expect(bytes['a tracer alone'], 'the profiler sees allocations').toBeGreaterThan(4);
  printTable(['Call', ...names], [['Bytes allocated', ...names.map((name) => bytes[name].toFixed(1))]]);
});

test('memory', async ({ page }) => {
  const cdp = await page.context().newCDPSession(page);
  const heapMb = async (): Promise<number> => {
    await page.requestGC();
    const { usedSize, backingStorageSize } = await cdp.send('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / 1e6;
  };
  const run = await page.evaluateHandle(() => bench.overload());
  const idleMb = await heapMb();
  const rows = [];
  for (const [times, total] of [
    [500_000, 500_000],
    [1_500_000, 2_000_000],
  ]) {
    const dropped = await run.evaluate((overload, n) => overload(n), times);
    expect(dropped).toMatchObject({
      listLength: total - 10_000,
      spans: total - 100_000,
      stringLength: rows.length + 1,
    });
    rows.push([total.toLocaleString('en-US'), figure((await heapMb()) - idleMb)]);
  }
  printTable(['Rounds of overload', 'MB held'], rows);
});

test('real code', async ({ page }) => {
  const source = readFileSync(new URL(`../../node_modules/${LARGE_FILE}`, import.meta.url), 'utf8');
  // A frame for each, with its own acorn: one copy that served every parser class would be slow for them all.
  await page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<iframe src="/"></iframe>'.repeat(4)));
  await page.waitForFunction(() => Array.from(frames).every((frame) => frame.document.title));
  for (const frame of page.mainFrame().childFrames()) await load(frame);
  const { ns, statements, tokens } = await page.evaluate(
    async ([text, rounds]) => {
      const census = bench.census(text);
      const names = ['plain', 'disabled', 'live', 'otel'];
      const contenders = names.map((name, i) => [name, frames[i].bench.parsing(text, census)[name]]);
      return { ...census, ns: await bench.race(Object.fromEntries(contenders), rounds) };
    },
    [source, ROUNDS],
  );
  const size = `${figure(source.length / 1e6)} MB, ${statements.toLocaleString('en-US')} statements`;
  console.log(`\nacorn on \`${LARGE_FILE}\`: ${size}, ${tokens.toLocaleString('en-US')} tokens.`);
  printTable(
    ['Tracing', 'ms per parse', 'Against none'],
    Object.entries({
      none: ns.plain,
      'a disabled trace': ns.disabled,
      'a live trace': ns.live,
      OpenTelemetry: ns.otel,
    }).map(([name, time]) => [name, figure(time / 1e6), `${(time / ns.plain).toFixed(2)}×`]),
  );
});

test('size', async () => {
  const rows = [];
  for (const { name, source, maxBytes } of BUNDLES) {
    rows.push([name, ...[(await minified(source)).gzipBytes, maxBytes].map((bytes) => bytes.toLocaleString('en-US'))]);
  }
  printTable(['Imports', 'Bytes', 'Limit'], rows);
});
