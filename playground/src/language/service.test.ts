import { expect, test } from 'vitest';
import { readDeclarations } from '../../plugins/declarations.ts';
import { EXAMPLES } from '../examples.ts';
import { createService } from './service.ts';

const service = createService(readDeclarations().files);

const PRELUDE = `import { createTrace } from 'json-tracer';
const { tracer } = createTrace<{ clicks: number; errors: number; user: string }>({ name: 'app' });\n`;

/** A question about the place that `|` marks. */
function at(code) {
  const text = PRELUDE + code;
  return { files: { 'main.ts': text.replace('|', '') }, file: 'main.ts', offset: text.indexOf('|') };
}

test.each(EXAMPLES)('the editor finds no error in $id', ({ files }) => {
  expect(Object.keys(files)[0]).toMatch(/^main\.tsx?$/);
  for (const file of Object.keys(files)) expect(service.errors({ files, file, offset: 0 })).toEqual([]);
});

test('each of the mistakes in the lenses example is one error', () => {
  const text = EXAMPLES.find(({ id }) => id === 'lenses').files['main.ts'].replaceAll('// tracer.', 'tracer.');
  const errors = service.errors({ files: { 'main.ts': text }, file: 'main.ts', offset: 0 });
  expect(errors.map(({ from, to }) => text.slice(from, to))).toEqual(["'helth'", "'full'", "'name'"]);
});

test('only the keys that fit are suggested', () => {
  const { suggestions } = service.suggest(at("tracer.count('|')"));
  expect(suggestions.map(({ name }) => name).sort()).toEqual(['clicks', 'errors']);
});

test("a description has the SDK's type and its comment", () => {
  const { parts, documentation } = service.describe(at('create|Trace'));
  expect(parts.map(({ text }) => text).join('')).toContain('Trace<N>');
  expect(documentation).toMatch(/trace/i);
});

test('answers follow a file that changes, empties and goes', () => {
  const messages = (others) =>
    service
      .errors({ files: { 'main.ts': "import { a } from './a'; a.toFixed();", ...others }, file: 'main.ts', offset: 0 })
      .map(({ message }) => message);
  expect(messages({ 'a.ts': 'export const a = 1;' })).toEqual([]);
  expect(messages({ 'a.ts': 'export const a = true;' })).toEqual([expect.stringContaining("'toFixed' does not exist")]);
  expect(messages({ 'a.ts': '' })).toEqual([expect.stringContaining("no exported member 'a'")]);
  expect(messages({})).toEqual([expect.stringContaining("Cannot find module './a'")]);
  expect(messages({ 'a.ts': 'export const a = 1;' })).toEqual([]);
});
