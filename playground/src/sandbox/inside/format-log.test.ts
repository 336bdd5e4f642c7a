import { expect, test } from 'vitest';
import { formatLog } from './format-log.ts';

const circle = { name: 'a' };
circle.self = circle;
const revoked = Proxy.revocable({}, {});
revoked.revoke();

test.each(
  [
    [['text', 1, 2n, null, undefined, Symbol('s')], 'text 1 2n null undefined Symbol(s)'],
    [[{ a: ['b', { c: true }] }], '{a: ["b", {c: true}]}'],
    [[new Map([['a', new Set([1])]])], 'Map {"a" => Set {1}}'],
    [[new (class Point {})(), new Date(0), new Date(Number.NaN)], 'Point {} 1970-01-01T00:00:00.000Z Invalid Date'],
    [[new RangeError('too far')], 'RangeError: too far'],
    [[circle], '{name: "a", self: [circular]}'],
    [[[[[[[1]]]]]], '[[[[[…]]]]]'],
    [[Object.defineProperty({}, 'a', { enumerable: true, get: expect.unreachable })], '{a: (getter)}'],
    [[revoked.proxy], '(unreadable)'],
    [['%c%s of %d, 100%s', 'color: red', 'one', 2], 'one of 2, 100%s'],
  ].map(([values, text]) => ({ values: () => values, text })),
)('writes $text', ({ values, text }) => {
  expect(formatLog(values())).toBe(text);
});

test('long output is cut, and says so', () => {
  expect(formatLog([Array(1e6).fill(0)])).toBe(`[${'0, '.repeat(50)}…]`);
  expect(formatLog(['a'.repeat(6000)])).toBe(`${'a'.repeat(5000)}… (1000 more characters)`);
});
