import { expect, test } from 'vitest';
import { idOf, knownCalls } from '../../../testing/calls.ts';
import { followed } from '../../../testing/traces.ts';
import { startsFolded } from '../views/noise.ts';
import { activityOf } from './activity.ts';
import { hasInteractions } from './interactions.ts';
import { adviceFor, mainCause } from './render-causes.ts';
import { hasRenders } from './renders.ts';
import { reportOf } from './report.ts';
import { ratingOf, vitalsOf } from './vitals.ts';

/** One update for each of `ownMs`, as `traceRenders` writes them. */
function update(tracer, name: string, cause: string, ownMs: (number | undefined)[]) {
  const t = tracer.zoom('$components').zoom(name);
  const isNeedless = /^(parent|identity)/.test(cause);
  t.set('name', name);
  t.count('updates', ownMs.length);
  t.count('needless', isNeedless ? ownMs.length : 0);
  t.zoom('causes').count(cause, ownMs.length);
  for (const ms of ownMs.filter((ms) => ms !== undefined)) {
    t.observe('ownMs', ms);
    t.count('needlessMs', isNeedless ? ms : 0);
  }
}

/** A click as `traceBrowser` writes it. */
function click(tracer, startMs: number, phasesMs: number[]) {
  const span = tracer.zoom('interactions').start('click button#save', startMs);
  let atMs = startMs;
  ['inputDelay', 'handlers', 'presentation'].forEach((phase, index) => {
    span.start(phase, atMs).end(atMs + phasesMs[index]);
    atMs += phasesMs[index];
  });
  span.end(atMs);
}

/** A click as the plugin writes it. */
function autoClick(tracer, ordinal: number, handlersMs: number, functions: unknown = []) {
  const t = tracer.zoom('interactions').zoom('click button');
  t.set('action', 'click button');
  t.set('$label', 'Save');
  t.set('count', ordinal);
  t.zoom('runs').set(ordinal, { delayMs: 1, handlersMs, paintMs: 2, functions });
  t.zoom('needless').count('Row', 3);
}

test('components are ranked by the time in needless updates, and summed over frames', () => {
  const [top, frame, own] = ['auto:renders', 'auto:renders', 'mine'].map((name) => followed({ name }));
  update(top.t, 'List', 'state', [50]);
  update(top.t, 'Icon', 'parent', [1, 1, 1]);
  update(top.t, 'Row', 'identity.onPick', [4]);
  update(frame.t, 'Row', 'props.item', [2, 2]);
  update(own.t, 'Row', 'identity.onPick', [4]);
  const page = [top.sync(), frame.sync(), own.sync()];

  const { renders, warnings } = reportOf(page);
  expect(renders.map(({ name }) => name)).toEqual(['Row', 'Icon', 'List']);
  expect(renders[0]).toStrictEqual({
    id: 'Row',
    name: 'Row',
    mounts: 0,
    updates: 3,
    needless: 1,
    selfMs: 8,
    causes: { 'props.item': 2, 'identity.onPick': 1 },
  });
  expect(warnings).toEqual([]);
  const { components } = activityOf(page);
  expect(components.map(mainCause)).toEqual(['identity.onPick', 'parent', 'state']);
  expect(components.map(adviceFor)).toEqual([
    expect.stringMatching(/^Keep onPick/),
    expect.stringMatching(/^Wrap Icon/),
    undefined,
  ]);
});

test('renders are found anywhere in a hand-written trace, from an earlier moment, and with no timings', () => {
  const { t, sync } = followed();
  t.zoom('app').count('clicks');
  expect(hasRenders([sync()])).toBe(false);
  const react = t.zoom('app').zoom('react');
  update(react, 'Row', 'state', [undefined]);
  update(react, 'Menu', 'state', [undefined]);
  const since = [sync()];
  expect(hasRenders(since)).toBe(true);
  update(react, 'Row', 'parent', [undefined, undefined]);

  const { renders, warnings } = reportOf([sync()], { since });
  expect(renders).toEqual([
    { id: 'Row', name: 'Row', mounts: 0, updates: 2, needless: 2, selfMs: null, causes: { parent: 2 } },
  ]);
  expect(warnings).toEqual([expect.stringContaining('React gives no timings')]);
});

test("the plugin's interactions give the worst run, also since a moment, and their label only with values", () => {
  const calls = knownCalls();
  const browser = followed({ name: 'auto:browser' });
  calls.call('(click) save', [90]);
  autoClick(browser.t, 1, 90, [{ id: idOf('save'), calls: 1, selfMs: 90 }]);
  const since = [calls.sync(), browser.sync()];
  autoClick(browser.t, 2, 30, 'not a list');
  autoClick(browser.t, 3, 10);
  const page = [calls.sync(), browser.sync()];

  const save = { id: idOf('save'), name: 'save', file: 'src/app.ts', line: 4, calls: 1, selfMs: 90 };
  expect(reportOf(page, { values: true }).interactions).toStrictEqual([
    { name: 'click button "Save"', count: 3, worstMs: 93, delayMs: 1, handlersMs: 90, paintMs: 2, functions: [save] },
  ]);
  expect(reportOf(page, { since }).interactions).toMatchObject([
    { name: 'click button', count: 2, worstMs: 33, functions: [] },
  ]);
  expect(JSON.stringify(reportOf(page))).not.toContain('Save');
  expect(activityOf(page).needlessIn('Row')).toMatchObject([{ updates: 9, interaction: { count: 3 } }]);
});

test("traceBrowser's interactions are read from their spans, with the spans and requests of the worst one", () => {
  const { t, sync } = followed();
  t.zoom('interactions').zoom('likes').count('total');
  expect(hasInteractions([sync()])).toBe(false);
  const browser = t.zoom('browser');
  click(browser, 0, [5, 200, 15]);
  t.start('save', 10).end(190);
  browser.zoom('resources').zoom('fetch').start('/save', 100).end(900);
  const first = [sync()];
  click(browser, 1000, [40, 1, 9]);
  click(browser, 2000, [1, 40, 4]);
  const page = [sync()];

  expect(hasInteractions(page)).toBe(true);
  const worst = { name: 'click button#save', worstMs: 220, delayMs: 5, handlersMs: 200, paintMs: 15 };
  expect(reportOf(page).interactions).toMatchObject([
    { ...worst, count: 3, functions: [{ name: 'save', selfMs: 180 }] },
  ]);
  expect(reportOf(first).interactions).toMatchObject([{ ...worst, count: 1 }]);
  expect(reportOf(page, { since: first }).interactions).toMatchObject([
    { count: 2, worstMs: 50, delayMs: 40, functions: [] },
  ]);
  expect(activityOf(page).interactions[0].work().requests).toMatchObject([{ name: '/save', startMs: 100, ms: 800 }]);
});

test('vitals are rated by the limits of the web-vitals library', async () => {
  const library = await import('web-vitals');
  const { t, sync } = followed();
  t.zoom('browser').set('vitals', { INP: 200, LCP: 2501, CLS: 0.3, FCP: 0, TTFB: 1800 });
  const vitals = vitalsOf([sync()]);
  expect(vitals.map(({ value, limits }) => ratingOf(value, limits))).toEqual([
    'good',
    'needs improvement',
    'poor',
    'good',
    'needs improvement',
  ]);
  expect(vitals.map(({ limits }) => limits)).toEqual(vitals.map(({ name }) => library[`${name}Thresholds`]));
});

test("a dev server's modules are one folded row, though traceBrowser gives each a key", () => {
  const { t, root, sync } = followed();
  const load = (...keys) => keys.map((key) => t.zoom('resources').zoom('script').start(key, 0).end(10));
  load('/assets/index-:id.js');
  sync();
  const scripts = root.find('/resources/script');
  expect(startsFolded(scripts)).toBe(false);
  load('/@vite/client', '/src/main.js', '/app/list.tsx', '/app/list.tsx');
  expect(reportOf([sync()]).functions).toMatchObject([
    { name: '(dev server)', calls: 4, selfMs: 40 },
    { name: '/assets/index-:id.js', calls: 1 },
  ]);
  expect(startsFolded(scripts)).toBe(true);
});
