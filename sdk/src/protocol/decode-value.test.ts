import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeValue, encodeValue } from './index.js';

test('any value survives encoding, JSON and decoding', () => {
  const anything = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true });
  fc.assert(
    fc.property(anything, (value) => {
      expect(decodeValue(JSON.parse(JSON.stringify(encodeValue(value))))).toStrictEqual(value);
    }),
  );
});

test.each([
  [{}, 'not a tagged list'],
  [[], 'no tag'],
  [['constructor'], 'bad tag "constructor"'],
  [['bigint', '1e9'], 'bad tag "bigint"'],
  [['number', '1'], 'bad tag "number"'],
  [['dict', 'key'], 'bad tag "dict"'],
  [['dict', 1, 2], 'not a string'],
])('%j is refused', (encoded, reason) => {
  expect(() => decodeValue(encoded)).toThrow(reason);
});

test('nesting without end is refused before the stack runs out', () => {
  const deep = Array.from({ length: 100_000 }).reduce((inner) => ['list', inner], 1);
  expect(() => decodeValue(deep)).toThrow('nested more than');
});
