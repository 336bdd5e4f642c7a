import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RUNNERS } from '../../testing/runners.ts';
import { quantile } from '../index.js';
import { isDistribution } from './distribution.js';

const nineOrders = fc.integer({ min: -3000, max: 6000 }).map((exponent) => 10 ** (exponent / 1000));
const SAMPLES = {
  'nine orders of magnitude': nineOrders,
  'zero and negative samples': fc.tuple(nineOrders, fc.constantFrom(-1, 0, 1)).map(([size, sign]) => size * sign),
  'any finite float': fc.double({ noNaN: true, noDefaultInfinity: true }),
};

describe.each(Object.entries(RUNNERS))('%s', (_name, run) => {
  const observed = async (samples, start) => {
    const tree = await run((t) => {
      t.set('d', start);
      for (const sample of samples) t.observe('d', sample);
    });
    return tree.d;
  };

  test.each(Object.entries(SAMPLES))('quantile is near the sorted samples: %s', async (_kind, sample) => {
    await fc.assert(
      fc.asyncProperty(fc.array(sample, { minLength: 1, maxLength: 150, size: 'max' }), async (samples) => {
        const distribution = JSON.parse(JSON.stringify(await observed(samples)));
        expect(isDistribution(distribution)).toBe(true);
        const sorted = samples.toSorted((a, b) => a - b);
        const misses = Array.from({ length: 101 }, (_, percent) => percent).filter((percent) => {
          const exact = sorted[Math.max(0, Math.ceil((percent * sorted.length) / 100) - 1)];
          return !(Math.abs(quantile(distribution, percent / 100) - exact) <= Math.abs(exact) * 0.02);
        });
        expect(misses).toEqual([]);
      }),
      { numRuns: 25 },
    );
  });

  test('NaN and Infinity are counted apart and poison nothing', async () => {
    const distribution = await observed([Number.NaN, 2, Infinity, 4, -Infinity]);
    expect(distribution).toStrictEqual({ ...(await observed([2, 4])), ignored: 3 });
    expect(distribution).toMatchObject({ count: 2, sum: 6, min: 2, max: 4 });
    expect(quantile(await observed([Number.NaN]), 0.5)).toBeNaN();
  });

  test('a sum that overflows is still JSON', async () => {
    expect((await observed([1e308, 1e308])).sum).toBe(Number.MAX_VALUE);
  });

  test('a distribution that went through JSON takes more samples', async () => {
    const saved = JSON.parse(JSON.stringify(await observed([1, -0.3, 0])));
    expect(await observed([1, 500], saved)).toStrictEqual(await observed([1, -0.3, 0, 1, 500]));
  });
});

test.each([-0.1, 95, Number.NaN])('quantile refuses the share %d', (q) => {
  expect(() => quantile({ count: 0 }, q)).toThrow(RangeError);
});

test.each([
  { count: 3 },
  { sum: '3' },
  { extra: 1 },
  { self: 1 },
  { buckets: { 1: 1, 2.01: 1 } },
  { buckets: { 1: 1, x: 1 } },
  { buckets: { 1: 3, 2: -1 } },
  { buckets: null },
])('a distribution with %j only looks the part', (change) => {
  const real = { kind: 'distribution', count: 2, sum: 3, min: 1, max: 2, buckets: { 1: 1, 2: 1 } };
  expect([isDistribution(real), isDistribution({ ...real, ...change })]).toEqual([true, false]);
});
