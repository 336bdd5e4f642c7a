import { afterEach, describe, expect, test, vi } from 'vitest';
import { RUNNERS } from '../../testing/runners.ts';
import { fibonacci } from '../../testing/types/fibonacci.ts';
import { memoised } from '../../testing/types/memoised.ts';
import { createTrace, empty, fields, ioTracer, noTracer, over, runTracer, show } from '../index.js';

const { accessOr } = fields();

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(RUNNERS))('%s', (_name, run) => {
  test('counts to 42 in a sub-dict', async () => {
    const tree = await run((t) => {
      const count = t.zoom(accessOr('sub', empty())).zoom(accessOr('count', 0));
      for (let i = 0; i < 42; i++) count.update((n) => n + 1);
    });
    expect(show(tree)).toBe('{"sub": {"count": 42}}');
  });

  test('records the call graph of Fibonacci', async () => {
    const two = { n: 2, left: { n: 1 }, right: { n: 0 } };
    expect(await run((t) => expect(fibonacci(t, 4)).toBe(3))).toEqual({
      n: 4,
      left: { n: 3, left: two, right: { n: 1 } },
      right: two,
    });
  });

  test('records the smaller graph of a memoised Fibonacci', async () => {
    const tree = await run((t) => expect(memoised(t, 30)).toBe(832_040));
    const callsIn = (node) => (node ? node.calls + callsIn(node.left) + callsIn(node.right) : 0);
    expect([callsIn(tree), tree.right]).toEqual([59, { n: 28, calls: 1 }]);
  });

  test('a child appears on its first write and goes when a write leaves it empty; a 0 count stays', async () => {
    const tree = await run((t) => {
      t.zoom('unused');
      const child = t.zoom('a').zoom('b');
      child.set('x', 1);
      child.remove('x');
      t.count('zero');
      t.count('zero', -1);
    });
    expect(tree).toStrictEqual({ zero: 0 });
  });

  test('set and push copy at the call', async () => {
    const value = { list: [1], map: new Map([['k', { n: 1 }]]), date: new Date(1) };
    const expected = structuredClone(value);
    const tree = await run((t) => {
      t.set('one', value);
      t.push('many', value);
      value.list.push(2);
      value.map.get('k').n++;
      value.date.setTime(2);
    });
    expect(tree).toEqual({ one: expected, many: [expected] });
  });

  test('works across await and in generators', async () => {
    function* numbers(t) {
      for (;;) yield t.count('yields');
    }
    const tree = await run(async (t) => {
      const [_first, _second] = numbers(t);
      await Promise.all(['a', 'b'].map(async (key) => (await t.zoom(key)).count('n')));
    });
    expect(tree).toEqual({ yields: 2, a: { n: 1 }, b: { n: 1 } });
  });

  test.each([
    ['count("text"): the field holds another type', (t) => t.count('text')],
    ['push("text"): the field holds another type', (t) => t.push('text', 1)],
    ['observe("text"): the field holds another type', (t) => t.observe('text', 1)],
    ['observe("fake"): the field holds another type', (t) => t.observe('fake', 1)],
    ['zoom("text"): the field holds another type', (t) => t.zoom('text').count('n')],
    ['span("$time"): the field holds another type', (t) => t.span('timed', () => {})],
    ['count("n"): expected a number, not string', (t) => t.count('n', '1')],
    ['observe("d"): expected a number, not bigint', (t) => t.observe('d', 1n)],
  ])('reports %s', async (message, write) => {
    const outcome = run((t) => {
      t.update(() => ({ text: 'x', n: 1, timed: { $time: 'x' }, fake: { kind: 'distribution', buckets: {} } }));
      write(t);
    });
    await expect(outcome).rejects.toThrow(new TypeError(message));
  });
});

test('ioTracer takes any context, and is asynchronous only if its body is', async () => {
  const call = (t) => t.update((n) => n + 1) ?? 'result';
  expect(ioTracer(0, call)).toEqual(['result', 1]);
  await expect(ioTracer(0, async (t) => call(await t))).resolves.toEqual(['result', 1]);
});

test('ioTracer never changes a value that it has shown', () => {
  const initial = { list: [1] };
  const shown = [];
  const [tracer, final] = ioTracer(initial, (t) => {
    t.push('list', 2);
    t.update((dict) => shown.push(dict) && dict);
    t.push('list', 3);
    return t;
  });
  tracer.push('list', 4);
  expect([initial, ...shown, final]).toEqual([{ list: [1] }, { list: [1, 2] }, { list: [1, 2, 3] }]);
});

test('ioTracer has no limits', () => {
  const [, tree] = ioTracer({}, (t) => {
    for (let i = 0; i < 20_000; i++) t.push('list', i);
    let deep = t;
    for (let i = 0; i < 10_000; i++) deep = deep.zoom('in');
    deep.count('n');
  });
  let depth = 0;
  for (let at = tree; at.in; at = at.in) depth++;
  expect([tree.list.length, depth]).toEqual([20_000, 10_000]);
});

test('ioTracer applies a write from inside an updater after that updater', () => {
  const append = (item) => (list) => [...list, item];
  const [, list] = ioTracer([], (t) => t.update((before) => t.update(append('inner')) ?? append('outer')(before)));
  expect(list).toEqual(['outer', 'inner']);
});

test('runTracer hands over pure functions, which can be applied later and again', () => {
  const updates = [];
  const result = runTracer(
    (update) => updates.push(update),
    (t) => t.zoom('a').push('list', 1) ?? t.count('n') ?? 'result',
  );
  const replay = (from) => updates.reduce((context, update) => update(context), from);
  const once = replay({});
  expect([result, replay(once), once]).toEqual(['result', { a: { list: [1, 1] }, n: 2 }, { a: { list: [1] }, n: 1 }]);
});

test.each([
  ['noTracer', noTracer],
  ['a disabled trace', (body) => body(createTrace({ name: 'off', enabled: false }).tracer)],
])('%s calls no updater, reads no value and no clock, and still runs span bodies', (_name, run) => {
  const now = vi.spyOn(performance, 'now');
  const touch = vi.fn();
  const result = run((t) => {
    t.update(touch);
    t.update(over({ get: touch, set: touch }, touch));
    t.zoom({ get: touch, set: touch }).update(touch);
    t.set('a', { toJSON: touch });
    t.push('b', { toJSON: touch });
    t.count('c');
    t.observe('d', 1);
    t.remove('a');
    t.start('e').end();
    return t.span('f', (inner) => [t.enabled, inner.enabled]);
  });
  expect([result, touch.mock.calls, now.mock.calls]).toEqual([[false, false], [], []]);
});
