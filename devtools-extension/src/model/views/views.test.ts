import { expect, test } from 'vitest';
import { followed } from '../../../testing/traces.ts';
import { binsOf } from './bins.ts';
import { nearestChange } from './changes.ts';
import { compare, freeze, largestFirst } from './compare.ts';
import { parseQuery } from './filter.ts';
import { formatDuration, formatFigure, formatNumber, formatPercent } from './format.ts';
import { fullText } from './full-text.ts';
import { locate } from './locate.ts';
import { buildRows } from './rows.ts';
import { rateOf, seriesOf } from './series.ts';

function shop() {
  const shop = followed();
  shop.t.set('user', { name: 'Ada', tags: ['vip', { since: 2020 }] });
  shop.t.zoom('search').zoom('cache').zoom('a.b').count('hits', 17);
  shop.t.zoom('search').count('requests');
  shop.sync(0);
  return shop;
}

test.each([
  ['', 'user user.name user.tags search search.cache search.cache["a.b"] search.requests'],
  ['HITS', 'search search.cache search.cache["a.b"] search.cache["a.b"].hits'],
  ['search.req', 'search search.requests'],
  ['ada', 'user user.name'],
  ['/^17$/', 'search search.cache search.cache["a.b"] search.cache["a.b"].hits'],
  ['2020', 'user user.tags user.tags[1] user.tags[1].since'],
  ['/ADA/', ''],
  ['(', ''],
])('the filter %j shows its matches with their ancestors', (text, labels) => {
  const options = { moment: 0, expansion: new Map(), filterExpansion: new Map(), query: parseQuery(text).query };
  expect(
    buildRows(shop().root, options)
      .list.map(({ label }) => label)
      .join(' '),
  ).toBe(labels);
});

test('the full value shows parts for what they are, and stops at its length', () => {
  const { t, root, sync } = shop();
  t.push('odd', new Map([[1n, 'one']]));
  const { moment } = sync();
  const show = (id, length) => {
    const { state, field } = locate(root, id, moment);
    return fullText(state, field, moment, length);
  };
  expect(show('/user/tags', 100)).toEqual({ text: '[\n  "vip"\n  {\n    since: 2020\n  }\n]', isCut: false });
  expect(show('/odd/0', 100).text).toContain('Map(1) {\n  0: 1n => "one"');
  expect(show('/user', 5)).toEqual({ text: '{\n  name: "Ada"', isCut: true });
});

test('a rate is the change in the last second, and falls to 0', () => {
  const { t, root, sync } = followed();
  let sight = null;
  for (let timeMs = 0; timeMs <= 3000; timeMs += 100) {
    t.count('n', 3);
    sight = sync(timeMs);
  }
  expect([3000, 3500, 4000].map((nowMs) => rateOf(root.find('/n'), { ...sight, nowMs }))).toEqual([30, 15, 0]);
});

test('a thinned series keeps its spikes', () => {
  const { t, model, root, sync } = followed();
  for (let timeMs = 0; timeMs < 1000; timeMs++) {
    t.set('n', { 333: 99, 777: -99 }[timeMs] ?? timeMs % 7);
    sync(timeMs);
  }
  const points = seriesOf(root.find('/n'), model.history, 0, 1000, 10);
  expect(points.length).toBeLessThanOrEqual(30);
  expect(points.filter(({ value }) => Math.abs(value) > 7)).toEqual([
    { timeMs: 333, value: 99 },
    { timeMs: 777, value: -99 },
  ]);
});

test('the nearest change of a dict is that of any field below it', () => {
  const { t, model, root, sync } = shop();
  for (const key of ['other', 'search', 'other', 'other', 'search']) {
    t.zoom(key).count('requests');
    sync();
  }
  const from = (moment, step) => nearestChange(root.find('/search'), model.history, moment, step);
  expect([from(5, -1), from(2, -1), from(0, -1), from(2, 1), from(5, 1)]).toEqual([2, 0, undefined, 5, undefined]);
});

test('a comparison lists the fields that came, went and changed, largest first, and leaves times to the verdicts', () => {
  const { t, root, sync } = shop();
  t.start('load', 0).end(100);
  const baseline = freeze(root, sync().moment);
  t.remove('load');
  t.start('load', 0).end(25);
  t.zoom('search').count('requests', 9);
  t.zoom('search').remove('cache');
  t.zoom('user').set('name', 'Bob');
  t.count('freshBytes', 2000);
  const lines = largestFirst(compare(baseline, root, sync().moment)).map(
    (d) => `${d.place.label} ${d.figure} ${d.text(d.before)} > ${d.text(d.after)} ${formatPercent(d.share) || d.kind}`,
  );
  expect(lines.map((line) => line.replace(/ +/g, ' '))).toEqual([
    'search.requests 1 > 10 +900%',
    'search.cache["a.b"].hits 17 > removed',
    'freshBytes > 2 kB added',
    'user.name "Ada" > "Bob" changed',
  ]);
});

test.each([[[5]], [[0, 0, 1]], [[-3, 0, 8]], [[0.001, 1, 1e6]], [[-1e308, 1e308]]])(
  'a histogram of %j holds every sample',
  (samples) => {
    const { t, trace } = followed();
    for (const sample of samples) t.observe('d', sample);
    const bins = binsOf(trace.snapshot().d);
    expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(samples.length);
    expect([bins[0].count > 0, bins.at(-1).count > 0]).toEqual([true, true]);
  },
);

test('a number loses its float noise, and nothing else', () => {
  expect([101.29999999981374, 0.1 + 0.2, -0, 2 ** 53, 1797000000000.25].map(formatNumber)).toEqual([
    '101.3',
    '0.3',
    '-0',
    '9007199254740992',
    '1797000000000.25',
  ]);
});

test('figures have about three digits and a fitting unit', () => {
  expect([0, 0.004, 0.25, 12.345, 999.7, 61_000].map(formatDuration)).toEqual([
    '0 ms',
    '4 µs',
    '250 µs',
    '12.3 ms',
    '1 s',
    '61 s',
  ]);
  expect([-0.5, 1234.5, 2_500_000, 1e20, Number.NaN].map(formatFigure)).toEqual([
    '-0.5',
    '1,235',
    '2.5M',
    '1.00e+20',
    '–',
  ]);
});
