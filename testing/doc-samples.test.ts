// Each ts or tsx block in the manual is a module of its own, compiled against the published declarations.
// A block whose first line names a file, as in `// src/trace.ts`, can be imported by the others on its page.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { binOf, root } from '../scripts/run.js';
import { Project } from './project.ts';

const compilerOptions = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  lib: ['es2023', 'dom', 'dom.iterable'],
  module: 'preserve',
  moduleDetection: 'force',
  jsx: 'react-jsx',
  types: ['node', 'vite/client'],
  skipLibCheck: true,
};

/** The samples by file name, each padded so that its lines have the numbers that they have in the page. */
function samplesOf(page, text) {
  const files = {};
  for (const block of text.matchAll(/^[ >]*```(ts|tsx|typescript)\b.*\n([\s\S]*?)^[ >]*```/gm)) {
    const [, language, code] = block;
    const line = text.slice(0, block.index).split('\n').length;
    const name = /^\s*\/\/ ([\w./-]+\.tsx?)\s*\n/.exec(code)?.[1] ?? `${line}.${language === 'tsx' ? 'tsx' : 'ts'}`;
    if (`${page}/${name}` in files) throw new Error(`${page} has two samples called ${name}`);
    files[`${page}/${name}`] = '\n'.repeat(line) + code;
  }
  return files;
}

/** What the compiler says, with each error at its line in the page. */
async function check(pages) {
  const project = new Project({ 'tsconfig.json': JSON.stringify({ compilerOptions }), 'empty.ts': '' });
  onTestFinished(() => project.remove());
  for (const [page, text] of Object.entries(pages)) project.write(samplesOf(page, text));
  const { status, stdout, stderr } = await project
    .linkEverything()
    .run(process.execPath, [binOf('typescript-7', 'tsc'), '--pretty', 'false']);
  return { status, output: (stdout + stderr).replace(/^(\S+\.md)\/\S+\((\d+),\d+\):/gm, '$1:$2') };
}

test('every sample in the README and docs/ compiles', async () => {
  const pages = [...readdirSync(root), ...readdirSync(join(root, 'docs')).map((page) => `docs/${page}`)]
    .filter((page) => page.endsWith('.md'))
    .map((page) => [page, readFileSync(join(root, page), 'utf8')]);
  expect(pages.flatMap(([page, text]) => Object.keys(samplesOf(page, text)))).not.toEqual([]);
  expect(await check(Object.fromEntries(pages))).toEqual({ status: 0, output: '' });
});

test('a wrong sample is reported with its page and line', async () => {
  const page = [
    '```ts',
    '// trace.ts',
    "import { createTrace } from 'json-tracer';",
    "export const trace = createTrace<{ clicks: number }>({ name: 'app' });",
    '```',
    '```ts',
    "import { trace } from './trace';",
    "trace.tracer.count('clicks');",
    "trace.tracer.count('clacks');",
    '```',
    '- A sample sees no other, and nothing that is not published:',
    '  ```tsx',
    "  import { openFeed } from 'json-tracer/protocol';",
    '  <p>{trace.name}</p>;',
    '  ```',
  ].join('\n');
  const { output } = await check({ 'docs/page.md': page });
  expect(output.match(/^\S+ error TS\d+/gm).sort()).toEqual([
    'docs/page.md:13 error TS2307',
    'docs/page.md:14 error TS2304',
    'docs/page.md:9 error TS2345',
  ]);
});
