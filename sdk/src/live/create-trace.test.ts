import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { liveTrace } from '../../testing/runners.ts';
import { createTrace, fields, over } from '../index.js';

const { access, accessOr } = fields();
const raise = (error) => () => {
  throw error;
};

beforeEach(() => vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('snapshot', () => {
  test('is frozen, and unchanged subtrees keep their identity', () => {
    const { trace, tracer } = liveTrace({ initial: { a: { list: [{}] }, b: { n: 1, inner: { x: 1 } } } });
    tracer.observe('sizes', 1);
    const before = trace.snapshot();
    expect(trace.snapshot()).toBe(before);
    tracer.zoom('b').count('n');
    const after = trace.snapshot();
    expect([after.a === before.a, after.b.inner === before.b.inner, after.sizes === before.sizes]).not.toContain(false);
    expect([before.b.n, after.b.n]).toEqual([1, 2]);
    expect([after, after.a, after.a.list, after.a.list[0], after.sizes.buckets].every(Object.isFrozen)).toBe(true);
  });

  test('stays the same object after writes that change nothing', () => {
    const initial = { n: 1, text: 'x', dict: { list: [{ a: 1 }], date: new Date(1), map: new Map([[1, 2]]) } };
    const { trace, tracer } = liveTrace({ initial });
    const before = trace.snapshot();
    for (const [key, value] of Object.entries(structuredClone(initial))) tracer.set(key, value);
    tracer.update((dict) => ({ ...dict }));
    tracer.remove('absent');
    expect(trace.snapshot()).toBe(before);
  });
});

describe('subscribe', () => {
  test('calls once per batch, with no timer in between, until unsubscribed', () => {
    const { trace, tracer } = liveTrace();
    const listener = vi.fn();
    const unsubscribe = trace.subscribe(listener);
    for (const batch of [1, 2]) {
      expect(vi.getTimerCount()).toBe(0);
      for (let i = 0; i < 100; i++) tracer.count('n');
      vi.runAllTimers();
      expect(listener).toHaveBeenCalledTimes(batch);
    }
    tracer.count('n');
    unsubscribe();
    tracer.count('m');
    expect(vi.getTimerCount()).toBe(0);
  });

  test('a listener may write, and hears of it in the next batch', () => {
    const { trace, tracer } = liveTrace();
    const seen = [];
    trace.subscribe(() => seen.push(trace.snapshot().n) < 3 && tracer.count('n'));
    tracer.count('n');
    vi.runAllTimers();
    expect(seen).toEqual([1, 2, 3]);
  });

  test('a listener that throws goes to onError and stops no other', () => {
    const { trace, tracer, errors } = liveTrace();
    const other = vi.fn();
    trace.subscribe(raise('boom'));
    trace.subscribe(other);
    tracer.count('n');
    vi.runAllTimers();
    expect([errors, other.mock.calls.length]).toEqual([['boom'], 1]);
  });
});

describe('errors', () => {
  const { proxy: revoked, revoke } = Proxy.revocable(() => {}, {});
  revoke();

  test.each([
    ['an updater that throws', (t) => t.update(raise('boom'))],
    ['an updater that mutates', (t) => t.zoom(access('list')).update((list) => list.push(2))],
    ['an updater that returns no dict for the root', (t) => t.update(() => {})],
    ['an updater that is no function', (t) => t.zoom('a').update(null)],
    ['an updater that is a revoked Proxy', (t) => t.update(revoked)],
    ['a lens that throws', (t) => t.zoom({ get: () => ({}), set: raise('boom') }).count('n')],
    ['a lens that is none', (t) => t.zoom(null).count('n')],
    ['count on a list', (t) => t.count('list')],
    ['push on a number', (t) => t.push('n', 1)],
    ['a bad sample under a dict that is not there yet', (t) => t.zoom('a').observe('d', '1')],
    ['a span at a number', (t) => t.span('n', () => {})],
  ])('%s leaves the tree as it was and goes to onError', (_name, write) => {
    const { trace, tracer, errors } = liveTrace({ initial: { n: 1, list: [1] } });
    write(tracer);
    expect([trace.snapshot(), errors.length]).toStrictEqual([{ n: 1, list: [1] }, 1]);
    tracer.count('n');
    expect(trace.snapshot().n).toBe(2);
  });

  test('by default only the first goes to the console', () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { tracer } = createTrace({ name: 'shop' });
    tracer.update(raise('first'));
    tracer.update(raise('second'));
    expect(logged.mock.calls).toEqual([[expect.stringContaining('"shop"'), 'first']]);
  });

  test('onError may write, fail and throw', () => {
    const trace = createTrace({
      name: 'test',
      onError() {
        trace.tracer.count('errors');
        trace.tracer.update(raise('again'));
        throw new Error('and again');
      },
    });
    trace.tracer.update(raise('boom'));
    expect(trace.snapshot()).toEqual({ errors: 1 });
  });

  test.each([{ limits: { depth: -1 } }, { limits: { feilds: 5 } }, { limits: { spans: Number.NaN } }, { initial: 5 }])(
    'the option %j is reported and ignored',
    (options) => {
      const { trace, tracer, errors } = liveTrace(options);
      tracer.count('n');
      expect([trace.snapshot(), errors.length]).toEqual([{ n: 1 }, 1]);
    },
  );
});

describe('a write from inside an updater', () => {
  test('comes after that updater, in order, even to a field that was just written', () => {
    const { trace, tracer } = liveTrace();
    tracer.count('n');
    tracer.push('log', 'before');
    tracer.set('text', 'before');
    tracer.update((dict) => {
      tracer.count('n');
      tracer.update(over(accessOr('n', 0), (n) => n * 2));
      tracer.push('log', 'inner');
      tracer.set('text', 'inner');
      return { n: dict.n + 10, log: [...dict.log, 'outer'], text: 'outer' };
    });
    expect(trace.snapshot()).toEqual({ n: 24, log: ['before', 'outer', 'inner'], text: 'inner' });
  });

  test('may be a reset', () => {
    const { trace, tracer } = liveTrace();
    tracer.update(() => trace.reset() ?? tracer.count('after') ?? { lost: 1 });
    expect(trace.snapshot()).toEqual({ after: 1 });
  });

  test('is stopped if it never ends', () => {
    const { trace, tracer, errors } = liveTrace();
    const again = (dict) => tracer.update(again) ?? dict;
    tracer.update(again);
    tracer.count('n');
    expect([trace.snapshot(), errors]).toEqual([{ n: 1 }, [expect.any(RangeError)]]);
  });
});

test('a write from inside toJSON comes before the write that called it', () => {
  const { trace, tracer } = liveTrace();
  tracer.push('log', 'first');
  tracer.push('log', { toJSON: () => tracer.remove('log') ?? 'second' });
  expect(trace.snapshot()).toEqual({ log: ['second'] });
});

test('a trace and its tracers are not of the kinds that Vue wraps in a proxy', () => {
  const { trace, tracer } = liveTrace();
  const isWrapped = (value) =>
    Object.isExtensible(value) && Object.prototype.toString.call(value) === '[object Object]';
  expect([{}, trace, tracer, tracer.start('job')].map(isWrapped)).toEqual([true, false, false, false]);
});

test('reset goes back to initial as it was given', () => {
  const initial = { a: { n: 1 } };
  const { trace, tracer } = liveTrace({ initial });
  initial.a.n = 5;
  tracer.zoom('a').count('n');
  tracer.count('other');
  trace.reset();
  expect(trace.snapshot()).toEqual({ a: { n: 1 } });
});

test('after dispose, writes do nothing and span bodies still run', () => {
  const { trace, tracer } = liveTrace();
  trace.subscribe(() => {});
  tracer.count('n');
  tracer.set('text', 'x');
  const open = tracer.start('open');
  trace.dispose();
  tracer.count('n');
  tracer.set('text', 'y');
  tracer.update(() => ({}));
  open.end();
  trace.reset();
  expect(tracer.span('late', (t) => t.enabled)).toBe(false);
  expect([trace.snapshot(), vi.getTimerCount()]).toEqual([{ n: 1, text: 'x' }, 0]);
});
