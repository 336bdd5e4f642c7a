import { expect, test } from 'vitest';
import { sourceUrlOf } from './source-url.ts';

const mapped = (url) => ({ url, type: 'sm-script' });
const served = (url) => ({ url, type: 'script' });

test.each([
  ['src/my work.ts', 'http://localhost/base/src/my work.ts', [served('http://localhost/base/src/my%20work.ts?t=1')]],
  ['src/index.ts', 'http://localhost/src/index.ts', [mapped('http://localhost/@fs/repo/packages/ui/src/index.ts')]],
  ['../ui/src/a.ts', 'http://localhost/@fs/repo/ui/src/a.ts', [mapped('http://localhost/src/a.ts')]],
  [
    'src/a.ts',
    'webpack://app/src/a.ts?c3f1',
    [served('webpack-internal:///./src/a.ts'), mapped('webpack://app/x-src/a.ts')],
  ],
  ['app/[id]/100%.tsx', 'turbopack:///[project]/app/[id]/100%.tsx', []],
])('%s is found as its author wrote it', (file, url, others) => {
  expect(sourceUrlOf(file, [...others, mapped(url)])).toBe(url);
});

test('a script with no source map is its own source, and a file that was not loaded has none', () => {
  const resources = [served('http://localhost/my%20app.js')];
  expect(['my app.js', 'app.js'].map((file) => sourceUrlOf(file, resources))).toEqual([resources[0].url, undefined]);
});
