import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_FOLDER } from '../package-folders.ts';
import { createFileFilter } from './file-filter.ts';
import { checkOptions } from './options.ts';

const ROOT = '/my work/apps/web';
const FILES = {
  own: 'src/cart.ts',
  route: 'src/(shop)/[id]/page.tsx',
  hidden: '.storybook/preview.ts',
  linked: '../../packages/ui/button.tsx',
  generated: '.svelte-kit/generated/root.js',
  marked: 'node_modules/marked/lib/marked.js',
  scoped: '../../node_modules/.pnpm/@a+b@1.0.0/node_modules/@a/b/index.js',
  nested: 'node_modules/marked/node_modules/other/index.js',
  viteClient: 'node_modules/vite/dist/client/client.mjs',
  ours: 'node_modules/json-tracer/sdk/dist/index.js',
};

function traced(options) {
  const fileOf = createFileFilter(ROOT, checkOptions(options, 'Vite'));
  return Object.keys(FILES).filter((name) => fileOf(join(ROOT, FILES[name])) === FILES[name]);
}

test.each([
  [{}, 'own route hidden linked'],
  [{ include: ['src/**/*.ts'] }, 'own'],
  [{ include: './src/' }, 'own route'],
  [{ include: `${ROOT}/src` }, 'own route'],
  [{ include: 'src/(shop)/[id]/**' }, 'route'],
  [{ include: ['**/*.tsx'] }, 'route linked'],
  [{ include: ['../../packages/**'] }, 'linked'],
  [{ include: [/\.js$/] }, 'generated'],
  [{ include: [/^src\//g] }, 'own route'],
  [{ include: [] }, ''],
  [{ include: ['**/node_modules/**'] }, 'marked scoped nested'],
  [{ exclude: [/\/src\//] }, 'hidden linked'],
  [{ include: 'src', exclude: '**/page.*' }, 'own'],
  [{ include: 'src/*', packages: ['marked', '@a/b', 'vite'] }, 'own marked scoped'],
  [{ packages: ['marked'], exclude: ['node_modules/marked/lib', 'src'] }, 'hidden linked'],
])('%o traces: %s', (options, names) => {
  expect(traced(options).join(' ')).toBe(names);
});

test('paths with backslashes and spaces give the same files', () => {
  const fileOf = createFileFilter(
    'C:/my work/apps/web',
    checkOptions({ exclude: 'C:\\my work\\apps\\web\\old' }, 'Vite'),
  );
  expect(fileOf('c:\\my work\\apps\\web\\src\\my cart.ts')).toBe('src/my cart.ts');
  expect(fileOf('C:/my work/packages\\ui/button.tsx')).toBe(FILES.linked);
  expect(fileOf('C:\\my work\\apps\\web\\node_modules\\marked\\index.js')).toBeUndefined();
  expect(fileOf('C:\\my work\\apps\\web\\old\\index.js')).toBeUndefined();
});

test('a project inside node_modules is traced, and our own code is not when it is linked', () => {
  const root = '/work/node_modules/demo';
  const fileOf = createFileFilter(root, checkOptions({}, 'Vite'));
  expect(fileOf(`${root}/main.js`)).toBe('main.js');
  expect(fileOf(join(PACKAGE_FOLDER, 'sdk/dist/index.js'))).toBeUndefined();
});
