import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assign, compose, empty, equals, fields, insert, lookup, over, remove, show, toJSON } from '../index.js';

const { access, accessOr } = fields();
const nest = (depth, leaf) => Array.from({ length: depth }).reduce((inner) => ({ inner }), leaf);
const loop = (n) => {
  const value = { n };
  return Object.assign(value, { self: value });
};

test('insert and remove make new dicts, and lookup sees only own fields', () => {
  const one = insert(empty(), 'a', 1);
  const two = insert(one, '__proto__', { b: 2 });
  expect([one, remove(one, 'a'), Object.keys(two)]).toEqual([{ a: 1 }, {}, ['a', '__proto__']]);
  expect(['a', 'b', 'constructor'].map((key) => lookup(two, key))).toEqual([1, undefined, undefined]);
});

describe('lenses', () => {
  test('access removes the key for undefined, and accessOr for anything equal to its fallback', () => {
    expect(access('a').set({ a: 1 }, undefined)).toStrictEqual({});
    expect(access('a').set({}, null)).toStrictEqual({ a: null });
    expect(accessOr('a', [{ n: 1 }]).set({ a: [] }, [{ n: 1 }])).toStrictEqual({});
    expect([{}, { a: null }, { a: 0 }].map(accessOr('a', 5).get)).toEqual([5, null, 0]);
  });

  test('a composed lens obeys the lens laws', () => {
    const lens = compose(accessOr('sub', empty()), accessOr('n', 0));
    const dict = fc.constantFrom({}, { other: 1 }, { sub: { n: 1 } }, { sub: { n: 2, other: 1 } });
    fc.assert(
      fc.property(dict, fc.nat(2), fc.nat(2), (whole, a, b) => {
        expect(lens.get(lens.set(whole, a))).toBe(a);
        expect(lens.set(whole, lens.get(whole))).toStrictEqual(whole);
        expect(assign(lens, b)(lens.set(whole, a))).toStrictEqual(lens.set(whole, b));
        expect(lens.get(over(lens, (n) => n + a)(whole))).toBe(lens.get(whole) + a);
      }),
    );
  });
});

describe('equals', () => {
  test.each([
    ['keys in another order', { a: 1, b: 2 }, { b: 2, a: 1 }, true],
    ['NaN', [Number.NaN], [Number.NaN], true],
    ['0 and -0', 0, -0, true],
    ['an undefined field and none', { a: undefined }, { b: undefined }, false],
    ['a list and a dict', [], {}, false],
    ['null and a dict', null, {}, false],
    ['Dates', new Date(1), new Date(1), true],
    ['a Date and its text', new Date(1), new Date(1).toJSON(), false],
    ['Sets of objects in another order', new Set([[1], [2]]), new Set([[2], [1]]), true],
    ['Sets that repeat another item', new Set([[1], [1], [2]]), new Set([[1], [2], [2]]), false],
    ['Maps with object keys', new Map([[{}, 1]]), new Map([[{}, 1]]), true],
    ['Maps with other values', new Map([[1, 1]]), new Map([[1, 2]]), false],
    ['a Map and a Set', new Map(), new Set(), false],
    ['objects with toJSON', new URL('a:1'), new URL('a:2'), false],
    ['equal cycles', loop(1), loop(1), true],
    ['other cycles', loop(1), loop(2), false],
    ['depth 100,000', nest(100_000, 1), nest(100_000, 2), false],
  ])('%s', (_name, a, b, expected) => {
    expect([equals(a, b), equals(b, a)]).toEqual([expected, expected]);
  });

  test('holds between any value and its clone', () => {
    const anything = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true });
    fc.assert(fc.property(anything, (value) => equals(value, structuredClone(value))));
  });
});

describe('toJSON and show', () => {
  test('leave JSON as it is', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        expect(JSON.stringify(JSON.parse(show(value)))).toBe(JSON.stringify(value));
      }),
    );
  });

  test('turn the rest into JSON', () => {
    const dict = { big: 1n, nan: Number.NaN, none: undefined, at: new Date(0), map: new Map([[1, new Set([2])]]) };
    expect(show(dict)).toBe(
      '{"big": "1", "nan": "NaN", "none": null, "at": "1970-01-01T00:00:00.000Z", "map": [[1, [2]]]}',
    );
    expect(toJSON(loop(1))).toEqual({ n: 1, self: '[Circular]' });
    expect(show(nest(10_000, 1))).toContain('[Too deep]');
  });

  test('show adds no space inside a string', () => {
    expect(show({ 'a:b': 'c,"d":\\' })).toBe(String.raw`{"a:b": "c,\"d\":\\"}`);
  });
});
