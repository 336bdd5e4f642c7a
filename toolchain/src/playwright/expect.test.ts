import { createTrace } from 'json-tracer';
import { describe, expect, test } from 'vitest';
import { expect as playwright } from './index.ts';

function sample() {
  const trace = createTrace({ name: 'app' });
  const { tracer } = trace;
  tracer.count('renders', 4);
  tracer.set('user', 'ada');
  tracer.set('ratio', Number.NaN);
  for (let n = 1; n <= 100; n++) tracer.observe('bytes', n);
  tracer.push('log', 'a');
  tracer.zoom('fetch').start('/a.json', 0).end(10);
  return trace;
}

/** The table's rows, or undefined if the budget is met. */
function rows(tree, budget, options) {
  try {
    playwright(tree).toBeWithinBudget(budget, options);
  } catch ({ message }) {
    return message
      .split('\n')
      .slice(3)
      .map((row) => row.replace(/ +/g, ' '));
  }
}

const tree = sample().snapshot();

test('a bound may be reached and not passed', () => {
  expect(rows(tree, { renders: 4, log: { length: 1 } })).toBeUndefined();
  expect(rows(tree, { renders: 3, log: { length: 1 } })).toEqual(['✗ renders 3 4', '✓ log.length 1 1']);
});

test('distributions and timings are bounded by their figures', () => {
  const bytes = { count: 100, sum: 5050, mean: 50, p50: 51, p95: 90, p99: 100, max: 99 };
  expect(rows(tree, { bytes, fetch: { '/a.json': { $time: { self: 9, errors: 0 } } } })).toEqual([
    '✓ bytes.count 100 100',
    '✓ bytes.sum 5050 5050',
    '✗ bytes.mean 50 50.5',
    '✓ bytes.p50 51 50.781',
    '✗ bytes.p95 90 95.469',
    '✓ bytes.p99 100 99.531',
    '✗ bytes.max 99 100',
    '✗ fetch["/a.json"].$time.self 9 10',
    '✓ fetch["/a.json"].$time.errors 0 0',
  ]);
});

test('rounding never hides an overrun', () => {
  expect(rows({ ms: 1.0000001 }, { ms: 1 })).toEqual(['✗ ms 1 1.0000001']);
});

test.each([
  [{ rendres: 9 }, '✗ rendres 9 missing'],
  [{ list: { row: { renders: 9 } } }, '✗ list.row.renders 9 missing'],
  [{ constructor: { length: 9 } }, '✗ constructor.length 9 missing'],
  [{ bytes: { p90: 999 } }, '✗ bytes.p90 999 missing'],
  [{ user: 9 }, '✗ user 9 not a number'],
  [{ ratio: 9 }, '✗ ratio 9 not a number'],
  [{ bytes: 999 }, '✗ bytes 999 not a number'],
])('%j has nothing to compare, and fails with or without `not`', (budget, row) => {
  expect(rows(tree, budget)).toEqual([row]);
  expect(() => playwright(tree).not.toBeWithinBudget(budget)).toThrow(row.split(' ')[1]);
});

test('`not` passes when a bound is exceeded', () => {
  expect(() => playwright(tree).not.toBeWithinBudget({ renders: 3 })).not.toThrow();
  expect(() => playwright(tree).not.toBeWithinBudget({ renders: 4 })).toThrow('not.toBeWithinBudget');
});

test.each([
  [tree, {}, 'the budget is empty'],
  [tree, { fetch: {} }, 'the budget for fetch is empty'],
  [tree, { renders: undefined }, 'the budget for renders must be a number or an object, not undefined'],
  [tree, { renders: Number.NaN }, 'not NaN'],
  [tree, 3, 'the budget must be an object, not 3'],
  [Promise.resolve(tree), { renders: 9 }, 'needs the awaited result of readTrace, not [object Promise]'],
])('a mistake in the call is named: %#', (given, budget, message) => {
  expect(() => playwright(given).toBeWithinBudget(budget)).toThrow(message);
});

describe('with `since`', () => {
  test('the bounds are on what was added', () => {
    const { tracer, snapshot } = sample();
    const since = snapshot();
    tracer.count('renders', 2);
    tracer.count('fresh');
    tracer.push('log', 'b');
    for (const n of [8, 10]) tracer.observe('bytes', n);
    const budget = { renders: 1, fresh: 1, log: { length: 1 }, bytes: { count: 2, mean: 9, max: 11 } };
    expect(rows(snapshot(), budget, { since })).toEqual([
      '✗ renders 1 2',
      '✓ fresh 1 1',
      '✓ log.length 1 1',
      '✓ bytes.count 2 2',
      '✓ bytes.mean 9 9',
      '✓ bytes.max 11 10.156',
    ]);
  });

  test('no new samples have a count and no percentile', () => {
    expect(rows(tree, { bytes: { count: 0, p95: 999 } }, { since: tree })).toEqual([
      '✓ bytes.count 0 0',
      '✗ bytes.p95 999 no samples',
    ]);
  });

  test('a distribution that began again is refused', () => {
    const { tracer, snapshot } = sample();
    tracer.remove('bytes');
    tracer.observe('bytes', 1);
    const check = () => playwright(snapshot()).toBeWithinBudget({ bytes: { count: 1 } }, { since: tree });
    expect(check).toThrow('bytes has lost samples');
  });
});
