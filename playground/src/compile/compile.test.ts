import { expect, test } from 'vitest';
import { entryPoints } from '../../../testing/project.ts';
import { compile } from './compile.ts';

const importsOf = (files) => compile(files).program.modules['main.ts'].imports.map(({ module }) => module);

test('every line keeps its number', () => {
  const source = [
    'interface A {',
    '  a: number;',
    '}',
    'enum E { X }',
    'const view = (a: A) => (',
    '  <p title="a">',
    '    {seventh(a)}',
    '  </p>',
    ');',
    'for (;;)',
    '  eleventh();',
  ];
  const lines = compile({ 'main.tsx': source.join('\n') }).program.modules['main.tsx'].code.split('\n');
  expect(lines[6]).toContain('seventh(');
  expect(lines[10]).toContain('eleventh(');
});

test('a file is found by any of its usual names, and in every form of import', () => {
  const main = `import './a.ts'; export * from './a'; import('./a.js'); import './b';
    new Worker(new URL('./a.ts', import.meta.url)); new URL('./page', location.href);`;
  expect(importsOf({ 'main.ts': main, 'a.ts': '', 'b.tsx': '' })).toEqual(['a.ts', 'a.ts', 'a.ts', 'b.tsx', 'a.ts']);
});

test('functions are traced where the code does no tracing of its own', () => {
  const files = { 'main.ts': "import './a';\nconst f = () => 1;", 'a.ts': '' };
  expect(importsOf(files)).toEqual(['json-tracer/auto-runtime', 'a.ts']);
  expect(importsOf({ ...files, 'a.ts': "import 'json-tracer/devtools';" })).toEqual(['a.ts']);
});

test('types may be imported in a circle', () => {
  const files = { 'main.ts': "import './a'; export type T = 1;", 'a.ts': "import type { T } from './main';" };
  expect(importsOf(files)).toEqual(['a.ts']);
});

test('every entry point that runs in a page can be imported', () => {
  const names = entryPoints.map(([name]) => name).filter((name) => !/playwright|vite|webpack|next/.test(name));
  expect(names).toContain('json-tracer/react');
  expect(importsOf({ 'main.ts': names.map((name) => `import '${name}';`).join('') })).toEqual(names);
});

test.each([
  ['a syntax error', 'const = 1;', /^SyntaxError: Unexpected token$/],
  ['a name declared twice', 'let a; let a;', /^SyntaxError: Identifier 'a' has already been declared$/],
  ['an unknown package', "import 'lodash';", /Cannot import 'lodash'. The playground has json-tracer, /],
  ['a missing file', "import './b';", /Cannot find '.\/b'. The files are main.ts, a.ts/],
  ['a circular import', "import './main';", /main.ts → a.ts → main.ts/],
])('%s is reported with its file and line', (_, line, text) => {
  expect(compile({ 'main.ts': "import './a';", 'a.ts': `type A = 1;\n\n${line}` })).toEqual({
    problem: { text: expect.stringMatching(text), place: { file: 'a.ts', line: 3 } },
  });
});
