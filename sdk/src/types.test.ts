// The programs in sdk/testing/types, against the built declarations.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { binOf } from '../../scripts/run.js';

const folder = fileURLToPath(new URL('../testing/types/', import.meta.url));

/** What the compiler must say, by the number of the line that it says it of. */
const reasons = readFileSync(`${folder}misfits.ts`, 'utf8')
  .split('\n')
  .map((line, index) => [`misfits.ts(${index + 1}`, line.split('; // ')[1]])
  .filter(([, reason]) => reason);

test.each(['typescript-5.4', 'typescript', 'typescript-7'])(
  '%s takes the right programs, refuses the wrong, and says why a key does not fit',
  (name) => {
    const { stdout } = spawnSync(process.execPath, [binOf(name, 'tsc'), '-p', '.'], { cwd: folder, encoding: 'utf8' });
    const messages = stdout.split(/^(?=\S)/m).map((message) => [message.split(',')[0], message]);
    expect(messages).toEqual(reasons.map(([place, reason]) => [place, expect.stringContaining(reason)]));
    expect(stdout).not.toContain('never');
  },
);

const COMPLETIONS = {
  "t.count('": ['anything', 'visits'],
  "t.push('": ['log', 'things'],
  "t.zoom('": ['byUrl', 'search'],
  "t.zoom('se": ['byUrl', 'search'],
  "t.count('vi": ['anything', 'visits'],
  "t.span('": ['byUrl', 'search'],
  "t.zoom('search').start('": ['parse'],
  "t.zoom('search').observe('": ['results'],
  "t.zoom('search').set('": ['parse', 'requests', 'results'],
  "t.zoom('search').remove('": ['parse', 'requests', 'results'],
  "fields<Search>().accessOr('": ['parse', 'requests', 'results'],
  "insert(empty<Search>(), '": ['parse', 'requests', 'results'],
};

test('an editor offers just the keys that fit', () => {
  const file = `${folder}editing.ts`.replaceAll('\\', '/');
  const text = `
    import { type Dict, empty, fields, insert, type Tracer } from 'json-tracer';
    import type { Search, Shop } from './shop.js';
    declare const t: Tracer<Dict<Shop>>;
    ${Object.keys(COMPLETIONS).join("');\n")}');`;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2022.d.ts'],
      types: [],
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : ts.sys.readFile(name)),
  });
  for (const [typed, keys] of Object.entries(COMPLETIONS)) {
    const offered = service.getCompletionsAtPosition(file, text.indexOf(`${typed}')`) + typed.length, {});
    expect.soft(offered?.entries.map(({ name }) => name).sort(), typed).toEqual(keys);
  }
});
