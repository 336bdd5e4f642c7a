import { SpanStatusCode } from '@opentelemetry/api';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { family, setUp } from '../../testing/open-telemetry.ts';

// So that fake timers drive the bridge's.
vi.mock('../platform/timers.js', async (real) => ({
  ...(await real()),
  setTimer(callback, delayMs) {
    const timer = setTimeout(callback, delayMs);
    return () => clearTimeout(timer);
  },
}));

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('spans', () => {
  test('concurrent spans of one key each keep their own children', async () => {
    const { t, spans } = setUp();
    const [first, second] = [t.start('search'), t.start('search')];
    second.span('ofSecond', () => {});
    first.zoom('deep').span('ofFirst', () => {});
    first.end();
    second.end();
    const [a, b, ofSecond, ofFirst] = await spans();
    expect([ofFirst.parentSpanContext, ofSecond.parentSpanContext]).toEqual([a.spanContext(), b.spanContext()]);
    expect(ofFirst.spanContext().traceId).toBe(a.spanContext().traceId);
    expect(a.spanContext().traceId).not.toBe(b.spanContext().traceId);
    expect(ofFirst.attributes).toEqual({ 'json_tracer.trace': 'shop', 'json_tracer.path': 'search.deep.ofFirst' });
  });

  test('a child finds a parent that ends in a later batch, or ended in an earlier one', async () => {
    const { t, spans, bridge } = setUp();
    const parent = t.start('parent');
    parent.span('early', () => {});
    expect((await spans()).map((span) => span.name)).toEqual(['early']);
    parent.end();
    await spans();
    parent.span('late', () => {});
    expect(family(await spans())).toEqual(['parent > early', 'parent', 'parent > late']);
    expect(bridge.dropped).toEqual({ spans: 0, parents: 0, updates: 0, samples: 0 });
  });

  test("a flush from inside a span's body does not part it from its children", async () => {
    const { t, spans, bridge } = setUp();
    await t.span('outer', (t) => {
      t.span('inner', () => {});
      return bridge.flush();
    });
    expect(family(await spans()).sort()).toEqual(['outer', 'outer > inner']);
  });

  test('times are on the wall clock, also after the machine has slept', async () => {
    const { t, spans } = setUp();
    const startMs = ({ startTime }) => startTime[0] * 1000 + startTime[1] / 1e6;
    const clock = (wallMs) => vi.spyOn(Date, 'now').mockReturnValue(wallMs);
    vi.spyOn(performance, 'now').mockReturnValue(50);
    clock(performance.timeOrigin + 50);
    t.start('before', 10).end(12.5);
    await spans();
    clock(performance.timeOrigin + 50 + 3_600_000);
    t.start('after', 20).end(21);
    const [before, after] = await spans();
    expect(startMs(before)).toBeCloseTo(performance.timeOrigin + 10, 2);
    expect(before.duration).toEqual([0, 2_500_000]);
    expect(startMs(after)).toBeCloseTo(performance.timeOrigin + 20 + 3_600_000, 2);
  });

  test('a failed span has the error status and not the message', async () => {
    const { t, spans } = setUp();
    await t.span('pay', () => Promise.reject(new Error('card 4242'))).catch(() => {});
    t.span('thank', () => {});
    expect((await spans()).map((span) => span.status)).toEqual([
      { code: SpanStatusCode.ERROR },
      { code: SpanStatusCode.UNSET },
    ]);
  });

  test('past maxSpans, parents are kept before their children and the rest is counted', async () => {
    const { t, spans, metrics, bridge } = setUp({ maxSpans: 3 });
    for (const key of ['a', 'b', 'c']) t.span(key, (t) => t.span('child', () => {}));
    expect(family(await spans())).toEqual(['a', 'a > child', 'b']);
    expect(bridge.dropped.spans).toBe(3);
    expect(await metrics()).toMatchObject({ 'dropped spans': 3, 'span.calls c.child': 1 });
  });

  test('spans that left the buffer, their orphans, and spans that never end are counted', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { t, bridge, exported } = setUp({}, { limits: { spans: 2 } });
    const parent = t.start('parent');
    parent.end();
    parent.span('orphan', () => {});
    t.span('other', () => {});
    t.start('endless');
    await bridge.disconnect();
    expect(family(exported())).toEqual(['orphan', 'other']);
    expect(bridge.dropped).toMatchObject({ spans: 2, parents: 1 });
  });

  test('a span that was seen running, and whose end left the buffer, is counted once', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { t, bridge, exported } = setUp({}, { limits: { spans: 2 } });
    const running = t.start('running');
    await bridge.flush();
    running.end();
    for (const key of ['a', 'b']) t.span(key, () => {});
    await bridge.disconnect();
    expect([family(exported()), bridge.dropped.spans]).toEqual([['a', 'b'], 1]);
  });

  test('the values of kept calls never go out, not even through `attributes`', async () => {
    const { t, spans, metrics } = setUp({ attributes: (tree) => ({ tree: JSON.stringify(tree) }) });
    t.zoom('pay').set('$slowest', [{ ms: 5, span: 1, values: { amount: 4242 }, result: 4242 }]);
    t.span('pay', () => {});
    const [{ attributes }] = await spans();
    expect(JSON.parse(attributes.tree).pay.$slowest).toEqual([{ ms: 5, span: 1 }]);
    expect(Object.values(await metrics())).not.toContain(4242);
  });

  test('other values go out only through `attributes`', async () => {
    const { t, spans, metrics } = setUp({ attributes: ({ plan }) => ({ plan }) });
    t.set('plan', 'pro');
    t.set('email', 'ada@example.com');
    t.push('ids', 7);
    t.span('search', () => {});
    const [{ attributes }] = await spans();
    expect(attributes).toEqual({ plan: 'pro', 'json_tracer.trace': 'shop', 'json_tracer.path': 'search' });
    expect(Object.keys(await metrics()).sort()).toEqual([
      'span.calls search',
      'span.duration search',
      'span.time search',
    ]);
  });
});

describe('metrics', () => {
  test('a number is a gauge until it is removed, alone or with its dict', async () => {
    const { t, metrics, bridge } = setUp();
    t.count('clicks', 3);
    t.zoom('cart').set('a.b', -0);
    t.set('carts', 1);
    t.set('ratio', Number.NaN);
    const always = { 'value clicks': 3, 'value carts': 1 };
    expect(await metrics()).toEqual({ ...always, 'value cart["a.b"]': -0, 'dropped updates': 1 });
    t.remove('cart');
    expect(await metrics()).toEqual(always);
    t.set('clicks', 'many');
    expect(await metrics()).toEqual({ 'value carts': 1 });
    expect(bridge.dropped.updates).toBe(1);
  });

  test('each sample is sent once, across batches, a rewrite of the tree and a reset', async () => {
    const { t, trace, metrics } = setUp();
    const next = async () => (await metrics())['samples bytes'];
    for (let n = 1; n <= 100; n++) t.observe('bytes', n);
    const first = await next();
    expect(first).toMatchObject({ count: 100, max: 100 });
    expect(Math.abs(first.sum / 5050 - 1)).toBeLessThan(0.02);
    t.observe('bytes', 1000);
    expect(await next()).toMatchObject({ count: 1, sum: 1000 });
    t.zoom({ get: (all) => all, set: (_, all) => all }).observe('bytes', 2000);
    expect(await next()).toMatchObject({ count: 1, sum: 2000 });
    trace.reset();
    t.observe('bytes', 5);
    expect(await next()).toMatchObject({ count: 1, sum: 5 });
  });

  test('timings are durations, calls and errors under the path of their spans', async () => {
    const { t, metrics } = setUp({ tracerProvider: undefined });
    t.start('pay', 0).end(40);
    await t.span('refund', () => Promise.reject()).catch(() => {});
    expect(await metrics()).toMatchObject({
      'span.duration pay': { count: 1, sum: 40 },
      'span.calls pay': 1,
      'span.errors refund': 1,
    });
  });

  test('a flood of samples is thinned evenly and counted, and spares a quiet distribution', async () => {
    const { t, metrics, bridge } = setUp();
    for (let n = 0; n < 100_000; n++) t.observe('busy', n % 4 ? 3 : 300);
    t.observe('quiet', 7);
    t.observe('quiet', -1);
    const { 'samples busy': busy, 'samples quiet': quiet } = await metrics();
    expect(quiet.count).toBe(1);
    expect(busy.count + bridge.dropped.samples).toBe(100_001);
    expect(busy.count).toBeLessThan(2000);
    expect(busy.buckets.counts.findLast(Boolean) / busy.count).toBeCloseTo(0.25, 2);
  });

  test('the exact count and sum stand beside a thinned histogram', async () => {
    const { t, metrics } = setUp();
    for (const round of [1, 2]) {
      for (let n = 1; n <= 10_000; n++) {
        t.observe('busy', n * round);
        t.start('work', 0).end(n);
      }
      t.observe('busy', -5000);
      expect(await metrics()).toMatchObject({
        'observed.count busy': 10_001,
        'observed.sum busy': 50_005_000 * round - 5000,
        'span.calls work': 10_000,
        'span.time work': 50_005_000,
      });
    }
  });

  test.each(['delta', 'cumulative'])(
    'a gauge stops at a removal, a reset and a disconnect (%s)',
    async (temporality) => {
      const { t, trace, bridge, metrics } = setUp({ temporality }, { initial: { stays: 1 } });
      t.count('removed');
      t.zoom('cart').count('items', 3);
      expect(await metrics()).toEqual({ 'value stays': 1, 'value removed': 1, 'value cart.items': 3 });
      t.remove('removed');
      expect(await metrics()).toEqual({ 'value stays': 1, 'value cart.items': 3 });
      trace.reset();
      expect(await metrics()).toEqual({ 'value stays': 1 });
      await bridge.disconnect();
      expect(await metrics()).toEqual({});
    },
  );

  test.each([
    [undefined, 1999],
    [10, 9],
    [3000, 2100],
  ])('series past a cardinality limit of %s are counted, and not merged', async (cardinalityLimit, room) => {
    const { t, bridge, metrics } = setUp({ maxPaths: 10_000, cardinalityLimit });
    for (let n = 0; n < 2100; n++) t.count(`number${n}`) ?? t.observe(`samples${n}`, 1);
    const names = Object.keys(await metrics());
    expect(names.filter((name) => name.startsWith('value number'))).toHaveLength(room);
    expect(names.filter((name) => name.startsWith('observed.count samples'))).toHaveLength(room);
    expect(names.filter((name) => name.endsWith('undefined'))).toEqual([]);
    expect(bridge.dropped.updates).toBe(2 * (2100 - room));
  });

  test('the bridges on one provider share its cardinality limit', async () => {
    const first = setUp({ cardinalityLimit: 4 });
    const second = setUp({ meterProvider: first.providers.meterProvider }, { name: 'other' });
    for (const { t, bridge, trace } of [first, second]) {
      for (const key of ['a', 'b']) t.count(trace.name + key);
      await bridge.flush();
    }
    expect(await first.metrics()).toEqual({
      'value shopa': 1,
      'value shopb': 1,
      'value othera': 1,
      'dropped updates': 1,
    });
  });

  test('past maxPaths new paths are counted as dropped, and the first ones go on', async () => {
    const { t, metrics } = setUp({ maxPaths: 2 });
    for (const key of ['a', 'b', 'c']) t.count(key);
    t.observe('d', 1);
    expect(await metrics()).toEqual({ 'value a': 1, 'value b': 1, 'dropped updates': 2 });
    t.remove('b');
    t.count('a');
    t.count('e');
    expect(await metrics()).toEqual({ 'value a': 2, 'dropped updates': 1 });
  });
});

describe('the bridge', () => {
  test('works in batches, and sets no timer while the trace is idle', () => {
    vi.useFakeTimers();
    const { t, exported } = setUp();
    t.span('work', () => {});
    expect(exported()).toHaveLength(0);
    vi.runAllTimers();
    expect(exported()).toHaveLength(1);
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each(['disconnect', 'dispose'])('%s hands over what is waiting, and nothing later', async (end) => {
    const { t, trace, bridge, spans } = setUp();
    t.span('before', () => {});
    await (end === 'dispose' ? trace.dispose() : bridge.disconnect());
    t.span('after', () => {});
    expect(family(await spans())).toEqual(['before']);
  });

  test('does not touch the providers of a disabled trace', async () => {
    const getTracer = vi.fn();
    const { bridge, errors } = setUp({ tracerProvider: { getTracer } }, { enabled: false });
    await bridge.disconnect();
    expect([getTracer.mock.calls, errors]).toEqual([[], []]);
  });

  const fail = (message) => () => {
    throw new Error(message);
  };
  test.each([
    [{ tracerProvider: undefined, meterProvider: undefined }, 'needs a tracerProvider, a meterProvider or both'],
    [{ maxPaths: -1 }, 'maxPaths must be 0 or more, not -1'],
    [{ tracerProvider: { startSpan() {} } }, 'tracerProvider has no getTracer'],
    [{ attributes: fail('no plan') }, 'no plan'],
    [
      { tracerProvider: { getTracer: () => ({ startSpan: fail('no span') }), forceFlush: fail('no flush') } },
      'no span',
    ],
  ])('sends its errors to onError and never throws: %#', async (options, message) => {
    const { t, bridge, errors } = setUp(options);
    t.span('work', () => {});
    await bridge.flush();
    expect(errors).toEqual([expect.stringContaining(message)]);
  });
});
