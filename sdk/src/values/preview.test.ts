import { expect, onTestFinished, test, vi } from 'vitest';
import { replicaOf } from '../../testing/follow.ts';
import { liveTrace } from '../../testing/runners.ts';
import { toJSON } from '../index.js';
import { GETTER } from './inner-state.ts';
import { previewError, previewValue } from './preview.js';

/** The preview as a reader gets it. */
function shown(value) {
  const { trace, tracer, errors } = liveTrace();
  tracer.set('value', previewValue(value));
  expect(errors).toEqual([]);
  return toJSON(replicaOf(trace).tree.value);
}

class Cart {
  items = [{ id: 1 }];
}
const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();
const cycle = {};
cycle.self = cycle;

test.each([
  ['primitives', [1, 'a', true, null, 2n], [1, 'a', true, null, '2']],
  [
    'two levels',
    { a: { b: { c: 1 }, list: [1, 2], cart: new Cart() } },
    { a: { b: '{…}', list: 'Array(2)', cart: 'Cart {…}' } },
  ],
  ['an instance', new Cart(), { items: ['{…}'] }],
  ['a cycle', cycle, { self: { self: '{…}' } }],
  ['a long text', 'x'.repeat(1e6), `${'x'.repeat(200)}…`],
  ['a long list', new Array(1e6).fill(0), [...new Array(20).fill(0), '… 999980 more']],
  ['a typed array', Uint8Array.of(1, 2), [1, 2]],
  [
    'a Map and a Set',
    [
      new Map([
        ['token', 1],
        ['n', 2],
      ]),
      new Set([3]),
    ],
    [
      [
        ['token', '[hidden]'],
        ['n', 2],
      ],
      [3],
    ],
  ],
  [
    'leaves',
    [new Date(0), /a/g, function load() {}, Symbol('id')],
    ['1970-01-01T00:00:00.000Z', '/a/g', 'ƒ load()', 'Symbol(id)'],
  ],
  ['errors', [new TypeError('bad'), new DOMException('late', 'AbortError')], ['TypeError: bad', 'AbortError: late']],
  ['a promise', Promise.resolve(), '[Promise]'],
  ['a React element', { $$typeof: Symbol.for('react.element'), type: Cart, props: {} }, '<Cart />'],
  ['a revoked Proxy', [revoked], ['[Unreadable]']],
  [
    'secrets',
    {
      apiKey: 1,
      url: new URL('https://a.test/b?c=d'),
      query: new URLSearchParams('a=1'),
      headers: new Headers({ cookie: 'a', accept: 'b' }),
    },
    {
      apiKey: '[hidden]',
      url: 'https://a.test/b?[hidden]',
      query: '[hidden]',
      headers: { accept: 'b', cookie: '[hidden]' },
    },
  ],
])('the preview of %s', (_name, value, expected) => {
  expect(shown(value)).toEqual(expected);
});

test('a list that is cut is labelled with its true size', () => {
  const labels = [new Array(99), new Set(Array(30).keys())].map((value) => previewValue(value).label);
  expect(labels).toEqual(['Array(99)', 'Set(30)']);
});

test('a wide object says how much is left out', () => {
  const wide = shown(Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`k${i}`, i])));
  expect([Object.keys(wide).length, wide['…']]).toEqual([21, '80 more']);
});

test("none of the user's code runs", () => {
  const spy = vi.fn();
  class Store extends EventTarget {
    get total() {
      return spy();
    }
    get [Symbol.toStringTag]() {
      return spy();
    }
    toJSON() {
      return spy();
    }
  }
  const withGetter = (value, key) => Object.defineProperty(value, key, { get: spy, enumerable: true });
  const values = [new Store(), withGetter({ toJSON: spy }, 'a'), withGetter([], 0), withGetter(new Error(), 'message')];
  expect(shown(values)).toEqual([
    { total: '(getter)' },
    { toJSON: expect.stringMatching('ƒ'), a: '(getter)' },
    ['(getter)'],
    'Error',
  ]);
  expect(spy).not.toHaveBeenCalled();
});

test('whatever is thrown becomes one line', () => {
  const thrown = [new RangeError('no /a?key=1'), 'text', undefined, { message: 'refused' }, {}];
  expect(thrown.map((value) => previewError(value))).toEqual([
    'RangeError: no /a?[hidden]',
    'text',
    'undefined',
    'refused',
    'An object that is no Error',
  ]);
});

test("a getter that a script has put on one of the platform's classes is not called", () => {
  const get = vi.fn();
  Object.defineProperty(AbortSignal.prototype, 'added', { get, configurable: true });
  onTestFinished(() => void delete AbortSignal.prototype.added);
  expect(previewValue(new AbortController().signal).content).toMatchObject({ aborted: false, added: GETTER });
  expect(get).not.toHaveBeenCalled();
});
