import { fileURLToPath } from 'node:url';
import { createTrace } from 'json-tracer';
import { afterAll, expect, test } from 'vitest';
import { Project } from '../../../testing/project.ts';
import { UsageError } from './command.ts';
import { runCommandLine } from './run-command-line.ts';

const recording = (version) =>
  fileURLToPath(
    new URL(`../../../devtools-extension/src/model/files/fixtures/recording-v${version}.json`, import.meta.url),
  );

/** A plain tree with 20 spans of each key, of the given length. */
function treeOf(lengthsMs) {
  const { tracer, snapshot } = createTrace({ name: 'app' });
  for (const [key, ms] of Object.entries(lengthsMs)) {
    for (let n = 0; n < 20; n++) tracer.start(key, 0, { query: 'red shoes' }).end(ms);
  }
  return JSON.stringify(snapshot());
}

const project = new Project({
  'slow.json': treeOf({ parse: 50, layout: 5 }),
  'fast.json': treeOf({ parse: 10, layout: 5 }),
  'many.json': treeOf(Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`\x1b[2Jstep\n${n}`, n + 1]))),
  'empty.json': '{}',
});
afterAll(() => project.remove());

const run = (...args) => runCommandLine(args.map((arg) => (/^\w+\.json$/.test(arg) ? project.path(arg) : arg)));
const json = async (...args) => JSON.parse((await run(...args)).text);

test('report is a short table, in which a name cannot steer the terminal', async () => {
  const lines = (await run('report', 'many.json')).text.split('\n');
  expect(lines.slice(0, 3)).toEqual([
    'Functions',
    expect.stringMatching(/^ +Self +Total +p95 +Calls +Function/),
    expect.stringMatching(/^ +240 ms +240 ms +12 ms +20 +\uFFFD\[2Jstep\uFFFD11/),
  ]);
  expect(lines[12]).toBe('  and 2 more, which --json lists');
  expect((await run('report', 'empty.json')).text).toContain('Nothing was timed');
});

test.each(['report', 'report --json', 'print'])('%s has values only with --values', async (line) => {
  const args = line.split(' ');
  expect((await run(...args, 'slow.json')).text).not.toContain('red shoes');
  expect((await run(...args, 'slow.json', '--values')).text).toContain('red shoes');
});

test('diff gives the verdict, and --check fails on "worse" alone', async () => {
  expect(await json('diff', 'slow.json', 'fast.json', '--json')).toMatchObject({
    format: 'json-tracer-diff',
    verdict: 'better',
    changes: [{ name: 'parse', before: { calls: 20, selfMs: 1000 }, after: { calls: 20, selfMs: 200 } }],
  });
  const { text } = await run('diff', 'slow.json', 'fast.json');
  expect(text).toMatch(/^Better: .*\n\n.*\n +better +−800 ms +1 s +200 ms +20 +parse/);

  const exitCode = async (...args) => (await run('diff', ...args)).exitCode;
  expect([
    await exitCode('fast.json', 'slow.json', '--check'),
    await exitCode('fast.json', 'slow.json', '--check', '--json'),
    await exitCode('fast.json', 'slow.json'),
    await exitCode('slow.json', 'fast.json', '--check'),
    await exitCode('slow.json', 'slow.json', '--check'),
  ]).toEqual([3, 3, 0, 0, 0]);
});

test('a recording and the tree that print makes of it are the same to diff', async () => {
  project.write({ 'printed.json': (await run('print', recording(1))).text });
  expect(await json('diff', recording(1), 'printed.json', '--json')).toMatchObject({ verdict: 'noise', changes: [] });
});

test('print gives the first trace of several and names the others, which --trace picks', async () => {
  const { text, note } = await run('print', recording(2));
  expect([JSON.parse(text).user, note]).toEqual(['Zoë 🙂', expect.stringMatching(/"auto:calls".*--trace NAME/)]);
  expect(await run('print', recording(2), '--trace', 'jobs')).toEqual({ text: '{\n  "done": 7\n}' });
  await expect(run('print', recording(1), '--trace', 'cafe')).rejects.toThrow('no trace called "cafe". It has "café".');
});

test.each([
  ['print slow.json --json', 'Only "report" and "diff" take --json.'],
  ['diff slow.json', '"diff" takes BEFORE and AFTER.'],
  ['diff - -', 'Only one of BEFORE and AFTER can be standard input.'],
  ['save out.json slow.json', "takes a server's address first"],
  ['constructor', 'There is no command "constructor".'],
])('%s is a wrong command line', async (line, message) => {
  const error = await run(...line.split(' ')).catch((error) => error);
  expect([error instanceof UsageError, error.message]).toEqual([true, expect.stringContaining(message)]);
});

test('print and view say what to do with an address', async () => {
  for (const name of ['print', 'view']) await expect(run(name, 'localhost:5173')).rejects.toThrow('json-tracer save');
});
