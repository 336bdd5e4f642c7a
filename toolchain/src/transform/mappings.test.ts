import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { transformed } from '../../testing/traced.ts';
import { decodeMappings } from './mappings.ts';

const SOURCE = `'use client';
  export async function save(items: Item[], { retry = false } = {}): Promise<boolean> {
    const label = '🛒 cart'; try { return (await post(label, items.map((item) => item.id))).ok } catch { return retry }
  }
  export async function* read(from) { for await (const part of from()) yield part; throw new Worker('a.js') }
  export const Row = ({ item }: Props) => <li onClick={() => save([item])}>{item.name}</li>;`;

/** Where the tokens that `mappings` has are in the result, by magic-string's own map of the edits. */
function byFullMap(result, mappings) {
  const full = decodeMappings(result.map().mappings);
  return mappings.map((segments, line) =>
    segments.map(([column, ...origin]) => [full[line].find((segment) => segment[3] === column)?.[0], ...origin]),
  );
}

function expectShiftToAgree(source, { lineBreak = '\n', minifyWhitespace = false } = {}) {
  const compiled = transformSync(source, { loader: 'tsx', sourcemap: true, charset: 'utf8', minifyWhitespace });
  const mappings = decodeMappings(JSON.parse(compiled.map).mappings);
  const given = structuredClone(mappings);
  const result = transformed(compiled.code.replaceAll('\n', lineBreak));
  const shifted = result.shift(mappings);
  expect(shifted).toEqual(byFullMap(result, mappings));
  expect(shifted).not.toEqual(given);
  expect(mappings).toEqual(given);
}

test.each([
  ['LF', {}],
  ['CRLF', { lineBreak: '\r\n' }],
  ['one line', { minifyWhitespace: true }],
])('shifted mappings lead to the tokens that a full map leads to, with %s', (_, options) => {
  expectShiftToAgree(SOURCE, options);
});

test('the same holds for a real file', () => {
  expectShiftToAgree(readFileSync(new URL('./names.ts', import.meta.url), 'utf8'));
});

test('a segment past the end of its line takes nothing from the next line', () => {
  const result = transformed('let a;\nlet f = () => 1;');
  const next = [[14, 0, 1, 14]];
  expect(result.shift([[[40, 0, 0, 0]], next])[1]).toEqual(byFullMap(result, [[], next])[1]);
});

test('code in which a function was moved cannot be shifted', () => {
  expect(transformed('function f() { g(); function g() {} var g }').shift([[[0, 0, 0, 0]]])).toBeUndefined();
});
