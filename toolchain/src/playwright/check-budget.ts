import { bucketMiddle } from 'json-tracer/internal/dict/buckets';
import { type Distribution, isDistribution, quantile, type Timing } from 'json-tracer/internal/dict/distribution';
import { isPlain, read } from 'json-tracer/internal/dict/plain';
import { formatKeys } from 'json-tracer/internal/reader/paths';

/** One bound of a budget. `actual` is a string where there is no number to compare, and says why. */
export interface Line {
  readonly path: string;
  readonly budget: number;
  readonly actual: number | string;
}

type Figures = Distribution & Partial<Timing>;

/** A line for each bound in `budget`. With `since`, an earlier tree, the actuals are what was added after it. */
export function checkBudget(tree: unknown, budget: unknown, since?: unknown, keys: string[] = []): Line[] {
  const where = keys.length ? `the budget for ${formatKeys(keys)}` : 'the budget';
  if (typeof budget === 'number' && !Number.isNaN(budget) && keys.length) {
    return [{ path: formatKeys(keys), budget, actual: actualOf(tree, since) }];
  }
  if (!isPlain(budget)) {
    throw new TypeError(`${where} must be ${keys.length ? 'a number or ' : ''}an object, not ${String(budget)}`);
  }
  const bounds = Object.entries(budget);
  if (!bounds.length) throw new TypeError(`${where} is empty, so it could never fail`);

  const figures = isDistribution(tree) && figuresOf(isDistribution(since) ? subtract(tree, since, keys) : tree);
  return bounds.flatMap(([key, bound]) =>
    figures
      ? checkBudget(read(figures, key), bound, undefined, [...keys, key])
      : checkBudget(fieldOf(tree, key), bound, fieldOf(since, key), [...keys, key]),
  );
}

function fieldOf(value: unknown, key: string): unknown {
  return isPlain(value) || Array.isArray(value) ? read(value, key) : undefined;
}

const NO_SAMPLES = /* @__PURE__ */ Symbol();

function actualOf(value: unknown, since: unknown): number | string {
  if (value === undefined) return 'missing';
  if (value === NO_SAMPLES) return 'no samples';
  const actual = typeof value === 'number' ? value - (typeof since === 'number' ? since : 0) : Number.NaN;
  return Number.isNaN(actual) ? 'not a number' : actual;
}

function figuresOf(distribution: Figures): object {
  const { count, sum, self, errors } = distribution;
  const at = (q: number): number | symbol => (count ? quantile(distribution, q) : NO_SAMPLES);
  const mean = count ? sum / count : NO_SAMPLES;
  return { count, sum, self, errors, mean, p50: at(0.5), p95: at(0.95), p99: at(0.99), max: at(1) };
}

function subtract(now: Figures, before: Figures, keys: string[]): Figures {
  if (Object.entries(before.buckets).some(([bound, count]) => (now.buckets[bound] ?? 0) < count)) {
    throw new Error(`${formatKeys(keys)} has lost samples that "since" has. Was it removed or replaced?`);
  }
  const gained = Object.entries(now.buckets)
    .map(([bound, count]) => [Number(bound), count - (before.buckets[bound] ?? 0)] as const)
    .filter(([, count]) => count)
    .sort(([a], [b]) => a - b);
  // An extreme that did not move may be an old sample's, and then the new one is known only by its bucket.
  const middle = (bound = 0): number => bucketMiddle(bound, now.min, now.max);
  return {
    kind: 'distribution',
    count: now.count - before.count,
    sum: now.sum - before.sum,
    min: now.min < before.min ? now.min : middle(gained[0]?.[0]),
    max: now.max > before.max ? now.max : middle(gained.at(-1)?.[0]),
    buckets: Object.fromEntries(gained),
    ...(now.self !== undefined && {
      self: now.self - (before.self ?? 0),
      errors: (now.errors ?? 0) - (before.errors ?? 0),
    }),
  };
}
