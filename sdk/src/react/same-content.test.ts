import fc from 'fast-check';
import { createElement, memo } from 'react';
import { expect, test, vi } from 'vitest';
import { ContentComparer } from './same-content.js';

const isSame = (old, next) => new ContentComparer().isSame(old, next);
const circle = (name) => {
  const node = { name, next: [] };
  node.next.push(node);
  return node;
};
const Row = () => null;
class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  read = () => this.#value;
}

test.each([
  ['functions', () => () => {}],
  ['nested objects with handlers', () => ({ list: [1, Number.NaN, { onPick() {} }] })],
  ['dates, maps and sets', () => [new Date(5), new Map([['a', {}]]), new Set([1])]],
  ['elements', () => createElement(Row, { key: 'a', style: {} }, createElement('b', null, 'text'))],
  ['cycles', () => circle('a')],
])('new %s have the same content', (_, make) => {
  expect(isSame(make(), make())).toBe(true);
});

test.each([
  [{ a: undefined }, { b: undefined }],
  [{ a: 1 }, { a: 1, b: 2 }],
  [[], {}],
  [() => {}, undefined],
  [new Date(1), new Date(2)],
  [new Map([['a', 1]]), new Map([['a', 2]])],
  [new Secret(1), new Secret(2)],
  [createElement(Row), createElement(() => null)],
  [createElement('b', { key: 1 }), createElement('b', { key: 2 })],
  [memo(Row), memo(() => null)],
  [circle('a'), circle('b')],
])('change %# is a real one', (old, next) => {
  expect(isSame(old, next)).toBe(false);
});

test('for JSON it agrees with the text', () => {
  const json = fc.array(fc.jsonValue()).map((value) => JSON.stringify(value));
  fc.assert(fc.property(json, (text) => isSame(JSON.parse(text), JSON.parse(text))));
  fc.assert(fc.property(json, (text) => !isSame(JSON.parse(`[${text}, 1]`), JSON.parse(`[${text}, 2]`))));
});

test('it calls no getter, survives a revoked Proxy, and takes both for changed', () => {
  const get = vi.fn();
  const withGetter = (owner, key) => Object.defineProperty(owner, key, { get, enumerable: true });
  expect(isSame(withGetter({}, 'a'), withGetter({}, 'a'))).toBe(false);
  expect(isSame(withGetter([], 0), withGetter([], 0))).toBe(false);
  expect(isSame(withGetter({}, '$$typeof'), withGetter({}, '$$typeof'))).toBe(false);
  expect(get).not.toHaveBeenCalled();
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(isSame({ proxy }, { proxy: {} })).toBe(false);
});

test('what is too large to compare has changed, but a list shared by many rows is compared once', () => {
  const numbers = (length) => Array.from({ length }, (_, i) => i);
  expect(isSame(numbers(100_000), numbers(100_000))).toBe(false);
  const comparer = new ContentComparer();
  const [old, next] = [numbers(1000), numbers(1000)];
  expect(numbers(1000).every(() => comparer.isSame(old, next))).toBe(true);
});
