import { expect, test } from 'vitest';
import { idOf, knownCalls, times } from '../../../testing/calls.ts';
import { followed } from '../../../testing/traces.ts';
import { readPlainJson } from '../files/read-plain-json.ts';
import { profileOf } from './profile.ts';
import { reportOf } from './report.ts';

const figures = ({ functions }) => functions.map(({ name, calls, selfMs, totalMs }) => [name, calls, selfMs, totalMs]);
const callers = ({ callers }) => callers.map(({ name, calls }) => `${name} ${calls}`);

test('functions are summed over their paths and workers, and ranked by their own running time', () => {
  const page = knownCalls();
  page.call('(click) save', [1], { calleesMs: 30, waitingMs: 500 });
  page.call('(click) save parse', [10, 20]);
  page.call('parse', [5]);
  page.count('clamp', 5000, { throttled: true });
  const worker = knownCalls();
  worker.call('(message) parse', times(3, 2));

  const report = reportOf([page.sync(), worker.sync()]);
  expect(figures(report)).toEqual([
    ['parse', 6, 41, 41],
    ['save', 1, 1, 531],
    ['clamp', 5000, null, null],
  ]);
  const [parse, save, clamp] = report.functions;
  expect(parse).toMatchObject({ id: idOf('parse'), file: 'src/app.ts', line: 5, timed: 6, p95Ms: 20, waitingMs: 0 });
  expect(callers(parse)).toEqual(['(message) 3', 'save 2']);
  expect(save.waitingMs).toBe(500);
  expect(clamp).toMatchObject({ timed: 0, p95Ms: null, waitingMs: null });
  expect(report.warnings).toEqual([expect.stringContaining('too short to time: 1 function')]);
});

test('a recursive call that was folded has its real caller', () => {
  const page = knownCalls();
  page.call('main even', times(5, 1));
  page.call('main even odd', times(4, 1));
  page.t.zoom('calls').zoom(idOf('main')).zoom(idOf('even')).zoom('foldedFrom').count(idOf('odd'), 4);
  page.call('main', [0]);
  expect(callers(reportOf([page.sync()]).functions[0])).toEqual(['odd 4', 'main 1']);
});

test('values are given only on request, and the copies from before a hot update never', () => {
  const page = knownCalls();
  page.call('parse', [3]);
  page.count('parse', 0, {
    $slowest: [{ ms: 3, span: 1, values: { size: 9n }, result: 'ok' }],
    $failed: [{ ms: 1, span: 2, error: 'Error: bad' }],
  });
  const before = knownCalls('before:auto:calls');
  before.call('parse', [100]);
  const sights = [page.sync(), before.sync()];
  const kept = (options) => reportOf(sights, options).functions.map(({ slowest, failed }) => [...slowest, ...failed]);
  expect(kept({})).toEqual([[{ ms: 3 }, { ms: 1 }]]);
  expect(kept({ values: true })).toEqual([
    [
      { ms: 3, values: { size: '9' }, result: 'ok' },
      { ms: 1, error: 'Error: bad' },
    ],
  ]);
});

test('`since` leaves only what happened later, and a reset in between leaves all', () => {
  const page = knownCalls();
  page.call('load', [7]);
  page.call('parse', times(10, 100));
  page.count('parse', 0, { $slowest: [{ ms: 100, span: 1 }] });
  const since = [page.sync()];
  page.call('parse', [2, 2]);
  page.count('parse', 0, {
    $slowest: [
      { ms: 100, span: 1 },
      { ms: 2, span: 20 },
    ],
  });
  const report = reportOf([page.sync()], { since });
  expect(figures(report)).toEqual([['parse', 2, 4, 4]]);
  expect(report.functions[0]).toMatchObject({ p95Ms: expect.closeTo(2, 1), slowest: [{ ms: 2 }] });

  page.trace.reset();
  page.call('parse', times(20, 1));
  expect(figures(reportOf([page.sync()], { since }))).toEqual([['parse', 20, 20, 20]]);
});

test('a range has the functions of the batches that overlap it', () => {
  const page = knownCalls();
  let sight = null;
  for (const [index, name] of ['first', 'second', 'third', 'fourth'].entries()) {
    page.call(name, [1]);
    sight = page.sync((index + 1) * 100);
  }
  const names = (fromMs, toMs) =>
    [...profileOf([sight], { range: { fromMs, toMs } }).functions.values()].map(({ site }) => site.name);
  expect([names(150, 250), names(0, 50), names(500, 600)]).toEqual([['second', 'third'], ['first'], []]);
});

test('the limit on paths, a coarse clock, our own cost and a full trace are warned of', () => {
  const page = knownCalls();
  page.call('parse', [10]);
  for (const [key, value] of Object.entries({ pathlessCalls: 1200, clockTickMs: 1, overheadMs: 8 }))
    page.t.set(key, value);
  const small = followed({ name: 'small', limits: { fields: 1 } });
  small.t.count('a');
  small.t.count('b');
  expect(reportOf([page.sync(), small.sync()]).warnings).toEqual([
    'The trace "small" is incomplete: 1 write refused (limits.fields).',
    expect.stringContaining('the callers of 1,200 calls are not known'),
    expect.stringMatching(/ticks every 1 ms.*Cross-Origin-Embedder-Policy/),
    expect.stringContaining('Timing cost about 8 ms'),
  ]);
});

test('whatever a page puts under the name auto:calls, the report is plain JSON', () => {
  const page = followed({ name: 'auto:calls' });
  page.t.set('functions', { 'a (b)': { name: 7, calls: 2, line: 'x', $slowest: [null, 'x', {}] }, odd: 1 });
  page.t.set('calls', { 'a (b)': { selfMs: Number.NaN, $time: 4, foldedFrom: 'x' }, 'c (d)': [] });
  const report = reportOf([page.sync()], { values: true });
  expect(figures(report)).toEqual([['a (b)', 2, null, null]]);
  expect(JSON.parse(JSON.stringify(report))).toEqual(report);
});

test('a hand-written span is known by its key, recursion counts once, and a range counts the spans that touch it', () => {
  const { t, sync } = followed({ name: 'shop' });
  const outer = t.start('walk', 0);
  const inner = outer.zoom('left').start('walk', 10);
  inner.start('read', 20).end(25);
  inner.end(40);
  outer.end(100);
  t.start('read', 200).end(215);
  const sights = [sync()];
  const report = reportOf(sights);
  expect(figures(report)).toEqual([
    ['walk', 2, 95, 100],
    ['read', 2, 20, 20],
  ]);
  expect(report.functions[1]).toMatchObject({ trace: 'shop', callers: [{ name: 'walk', trace: 'shop', calls: 1 }] });
  const brief = (paths) => paths.map(({ name, selfMs, children }) => [name, selfMs, ...brief(children)]).sort();
  expect(brief(profileOf(sights).roots)).toEqual([
    ['read', 15],
    ['walk', 70, ['left › walk', 25, ['read', 5]]],
  ]);
  expect(brief(profileOf(sights, { range: { fromMs: 50, toMs: 201 } }).roots)).toEqual([
    ['read', 15],
    ['walk', 70],
  ]);
});

test.each([
  [
    'inside it',
    [
      [10, 50],
      [50, 90],
    ],
    20,
  ],
  [
    'inside it, and overlap',
    [
      [10, 60],
      [40, 90],
    ],
    20,
  ],
  [
    'inside it, but for the pauses that React leaves out',
    [
      [10, 85],
      [100, 105],
    ],
    20,
  ],
  [
    'partly inside it',
    [
      [10, 50],
      [200, 240],
    ],
    60,
  ],
  ['at another time', [[200, 240]], 100],
])('the self time of a span whose nested spans are not its children, and run %s', (_, strays, selfMs) => {
  const { t, sync } = followed();
  for (const [fromMs, toMs] of strays) t.zoom('page').start('rating', fromMs).end(toMs);
  t.start('page', 0).end(100);
  expect(reportOf([sync()]).functions.find(({ name }) => name === 'page').selfMs).toBe(selfMs);
});

test('children that overlap are not taken out twice, and the self times of a plain tree add up too', () => {
  const { t, trace, sync } = followed();
  const all = t.start('all', 0);
  all.start('one', 0).end(30);
  all.start('one', 0).end(30);
  all.end(100);
  t.zoom('page').start('rating', 200).end(290);
  t.start('page', 200).end(300);
  const selfTimes = (sight) => reportOf([sight]).functions.map(({ name, selfMs }) => `${name} ${selfMs}`);
  const expected = ['rating 90', 'all 70', 'one 60', 'page 10'];
  expect(selfTimes(sync())).toEqual(expected);
  expect(selfTimes({ model: readPlainJson(trace.snapshot(), 'tree.json'), moment: 0, isPlainTree: true })).toEqual(
    expected,
  );
});
