import { expect, test } from 'vitest';
import { checkOptions } from './options.ts';

test('checked options are plain JSON', () => {
  const settings = checkOptions({ include: 'src', exclude: [/\.gen\./i], values: undefined, port: 0 }, 'Next.js');
  expect(settings).toEqual({ include: ['src'], exclude: [{ source: '\\.gen\\.', flags: 'i' }], packages: [], port: 0 });
  expect(JSON.parse(JSON.stringify(settings))).toStrictEqual(settings);
  expect(checkOptions(undefined, 'Vite')).toEqual({ exclude: [], packages: [] });
});

test.each([
  [null, /options are an object, as in .* but got null/],
  [['src/**'], /options are an object/],
  [{ inclde: [] }, /no option `inclde`\. The options are include, exclude, packages/],
  [{ include: [3] }, /`include` takes globs or RegExps, as in .* but got 3/],
  [{ include: null }, /`include` takes globs/],
  [{ exclude: () => true }, /`exclude` takes globs/],
  [{ include: ['src/**', '!src/old/**'] }, /In place of '!src\/old\/\*\*', use `exclude`/],
  [{ packages: 'marked' }, /`packages` takes a list of names/],
  [{ packages: ['lodash/fp'] }, /whole packages by name.* but got 'lodash\/fp'/],
  [{ packages: ['@scope/*'] }, /whole packages by name/],
  [{ packages: ['json-tracer'] }, /cannot trace itself/],
  [{ values: 'false' }, /`values` takes true or false, but got 'false'/],
  [{ port: '4000' }, /`port` takes a whole number/],
  [{ port: 70_000 }, /`port` takes a whole number up to 65535/],
])('%j is refused with what to do', (options, message) => {
  expect(() => checkOptions(options, 'Next.js')).toThrow(message);
});

test('a port is refused where the dev server gives it', () => {
  expect(() => checkOptions({ port: 4000 }, 'Vite')).toThrow(/for Next.js only. Under Vite the panel shares/);
});
