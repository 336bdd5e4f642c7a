import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { replicaOf } from '../../testing/follow.ts';
import { liveTrace, RUNNERS } from '../../testing/runners.ts';
import { Described } from '../dict/described.js';
import { fields, lookup, toJSON } from '../index.js';

class Point {
  x = 1;
}
const boom = () => {
  throw new Error('boom');
};
const cycle = { name: 'loop' };
cycle.self = cycle;
const shared = { n: 1 };
const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();
const unreadable = (reason) => new Described('unreadable', expect.stringMatching(reason));
const lookalike = { kind: 'distribution', count: 2, sum: 1, min: 0, max: 1, buckets: { 1: 1 } };

const AS_THEY_ARE = {
  bigint: -(2n ** 70n),
  NaN: Number.NaN,
  Infinity,
  '-Infinity': -Infinity,
  '-0': -0,
  undefined,
  null: null,
  'a Date': new Date(1e12),
  'an invalid Date': new Date(Number.NaN),
  'a Map': new Map([[{ key: [1] }, new Set([[Number.NaN], 1n])]]),
  'an object referenced twice': { a: shared, b: [shared, shared] },
  'a frozen object': Object.freeze({ a: Object.freeze([1]) }),
  'a lone surrogate': '\ud800',
  'data like our encoding': [['bigint', '1'], ['undefined'], { kind: 'cycle', label: '[Circular]' }],
  'data like a Distribution': lookalike,
  "data with Vue's marks": { __v_raw: { a: 1 }, __v_isRef: true },
  'data with a toJSON that is no function': { toJSON: 1 },
};

const CHANGED = [
  ['a function', function load() {}, new Described('function', 'ƒ load()')],
  ['a symbol', Symbol('id'), new Described('symbol', 'Symbol(id)')],
  ['a RegExp', /a+/g, new Described('regexp', '/a+/g')],
  ['a typed array', Float32Array.of(1, -0), new Described('instance', 'Float32Array', [1, -0])],
  ['a class instance', new Point(), new Described('instance', 'Point', { x: 1 })],
  ['a promise', Promise.resolve(), new Described('node', '[Promise]')],
  [
    'an Error',
    Object.assign(new TypeError('bad', { cause: 1 }), { stack: 'at here' }),
    new Described('error', 'TypeError: bad', { stack: 'at here', message: 'bad', cause: 1 }),
  ],
  ['a cycle', cycle, { name: 'loop', self: new Described('cycle', '[Circular]') }],
  ['an object with toJSON', new URL('https://example.com/a'), 'https://example.com/a'],
  ['an object with no prototype', Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
  ['a list with holes', new Array(2), [undefined, undefined]],
  [
    'a throwing getter',
    Object.defineProperty({ a: 1 }, 'b', { get: boom, enumerable: true }),
    { a: 1, b: unreadable('boom') },
  ],
  ['a throwing toJSON', { toJSON: boom }, unreadable('boom')],
  ['a revoked Proxy', revoked, unreadable('revoked')],
  [
    'values from another realm',
    runInNewContext('({ list: [new Date(1)], map: new Map([[1, new Set([2])]]) })'),
    { list: [new Date(1)], map: new Map([[1, new Set([2])]]) },
  ],
];

test.each([...Object.entries(AS_THEY_ARE).map(([name, value]) => [name, value, value]), ...CHANGED])(
  '%s is recorded, and reaches a reader, for what it is',
  (_name, value, expected) => {
    const { trace, tracer, errors } = liveTrace();
    tracer.set('set', value);
    tracer.push('pushed', value);
    tracer.update((dict) => ({ ...dict, updated: value }));
    const tree = { set: expected, pushed: [expected], updated: expected };
    expect([trace.snapshot(), replicaOf(trace).tree, errors]).toStrictEqual([tree, tree, []]);
    expect(JSON.parse(JSON.stringify(toJSON(trace.snapshot())))).toHaveProperty('set');
  },
);

test('a toJSON that never ends is unreadable', () => {
  const { trace, tracer } = liveTrace();
  const endless = () => ({ toJSON: endless });
  tracer.set('value', endless());
  expect(trace.snapshot().value).toStrictEqual(unreadable('RangeError'));
});

test('a bigint that would take a reader too long to parse is described there', () => {
  const { trace, tracer } = liveTrace();
  tracer.set('value', 10n ** 100_001n);
  expect(replicaOf(trace).tree.value).toStrictEqual(unreadable('100002 digits'));
});

test('little is copied of a class instance that reaches a whole app', () => {
  const { trace, tracer } = liveTrace({ limits: { listLength: Infinity } });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  tracer.set('event', Object.assign(new Point(), { app: new Array(500_000).fill(0) }));
  warn.mockRestore();
  expect(trace.snapshot().event.content.app.length).toBeLessThan(10_000);
});

const KEYS = ['__proto__', 'constructor', 'toJSON', 'hasOwnProperty', '$time', '', 'a.b', 'a/b', '0', '🙂', '\ud800'];

test.each([...KEYS, '<img src=x onerror=alert(1)>'])('%j is a key like any other', async (key) => {
  const body = (t) => {
    t.zoom('counted').count(key);
    t.zoom('pushed').push(key, { [key]: 1 });
    t.zoom(key).zoom(key).set(key, 'x');
    t.zoom('lens')
      .zoom(fields().accessOr(key, 1))
      .update((n) => n + 1);
    t.zoom('removed').set(key, 1);
    t.zoom('removed').remove(key);
  };
  const expected = JSON.stringify({
    counted: { [key]: 1 },
    pushed: { [key]: [{ [key]: 1 }] },
    [key]: { [key]: { [key]: 'x' } },
    lens: { [key]: 2 },
  });
  for (const run of Object.values(RUNNERS)) {
    const tree = await run(body);
    expect([JSON.stringify(toJSON(tree)), lookup(tree.counted, key)]).toEqual([expected, 1]);
  }
  const { trace, tracer } = liveTrace();
  body(tracer);
  expect(JSON.stringify(replicaOf(trace).tree)).toBe(expected);
});

test.each(Object.entries(RUNNERS))('%s turns a key that is no string into one', async (_name, run) => {
  const tree = await run((t) => {
    for (const key of [7, '7', Symbol('s'), undefined]) t.count(key);
    t.zoom(1).set(2, 'x');
    t.set(Symbol('gone'), 1);
    t.remove(Symbol('gone'));
  });
  expect(tree).toStrictEqual({ 7: 2, 'Symbol(s)': 1, undefined: 1, 1: { 2: 'x' } });
});
