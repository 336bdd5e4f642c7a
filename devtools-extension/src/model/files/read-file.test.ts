import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { ioTracer, quantile } from 'json-tracer';
import { expect, test } from 'vitest';
import { recordingOf, spansIn, treeIn } from '../../../testing/traces.ts';
import { MAX_TEXT_LENGTH } from '../limits.ts';
import { distributionAt } from '../views/columns.ts';
import { decodeText } from './decode-text.ts';
import { readTraces } from './read-file.ts';
import { writeTree } from './write-tree.ts';

// Never change this file: it is what the first release saved.
const version1 = readFileSync(new URL('fixtures/recording-v1.json', import.meta.url), 'utf8');

const open = async (...parts) => (await readTraces(new Blob(parts), 'file.json'))[0];
/** The fields that version 1 has, from a new save. */
const savedAgain = (model) => {
  const { format, name, originMs, tree, history, spans, dropped } = recordingOf(model);
  return { format, version: 1, name, originMs, tree, history, spans, dropped };
};
const utf16 = (text) => Buffer.from(text, 'utf16le');

test('a version 1 recording opens whole', async () => {
  const { model } = await open(version1);
  expect([model.name, model.originMs, model.history.last, model.missedSpans]).toEqual([
    'café',
    1_797_000_000_000,
    2,
    1,
  ]);
  expect(model.dropped).toEqual({ fields: 0, depth: 0, listLength: 1, stringLength: 0, spans: 2 });
  expect(treeIn(model, 0)).toEqual({ user: 'Zoë 🙂', gone: true, queries: ['a'] });
  expect(treeIn(model, 1).search.requests).toBe(1);
  expect(treeIn(model)).toMatchObject({
    queries: ['b', 'c'],
    odd: [
      2n ** 70n,
      Number.NaN,
      -0,
      undefined,
      new Date(5),
      new Map([['k', { a: 1 }]]),
      new Set([1]),
      { label: '/x/g' },
    ],
    search: { requests: 2, results: { count: 2, sum: 47 }, $time: { count: 1, sum: 50, self: 20 } },
  });
  expect(treeIn(model)).not.toHaveProperty('gone');
  expect(spansIn(model).map(({ path, startMs, endMs, failed }) => [path, startMs, endMs, failed])).toEqual([
    ['search', 100, 150, false],
    ['search.fetch', 110, 140, false],
    ['idle', 160, Infinity, false],
    ['broken', 170, 170, true],
  ]);
  expect(savedAgain(model)).toEqual(JSON.parse(version1));
});

const indented = JSON.stringify(JSON.parse(version1), null, '\t');
const sorted = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
    : value;

test.each([
  ['gzip', gzipSync(version1)],
  ['a byte-order mark', `\uFEFF${version1}`],
  ['UTF-16LE', utf16(`\uFEFF${version1}`)],
  ['UTF-16BE', utf16(`\uFEFF${version1}`).swap16()],
  ['UTF-16 with no mark', utf16(version1)],
  ['gzipped UTF-16', gzipSync(utf16(`\uFEFF${version1}`))],
  ['CRLF', indented.replaceAll('\n', '\r\n')],
  ['sorted keys', JSON.stringify(JSON.parse(version1), sorted, 4)],
  ['escapes', version1.replace(/[^ -~\n]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)],
])('%s gives the same as the clean file', async (_, bytes) => {
  expect(savedAgain((await open(bytes)).model)).toEqual(JSON.parse(version1));
});

test.each([
  ['', 'it is empty'],
  [' \r\n', 'it is empty'],
  [version1.slice(0, 300), 'it is cut off'],
  [Buffer.from('{"a": "é').subarray(0, -1), 'it is cut off in the middle of a character'],
  [gzipSync(version1).subarray(0, 100), 'its gzip data is cut off or damaged'],
  [Buffer.from('{\n"a": "café"}', 'latin1'), 'line 2 is not valid UTF-8. If the file is in a legacy encoding'],
  ['{\n"a": 1,\n}', 'it is not valid JSON on line 3'],
  ['PK\x03\x04', 'it is a zip archive'],
  ['{"a": 1e999}', 'the number 1e999 is too large for a float'],
  ['['.repeat(10_000) + ']'.repeat(10_000), 'it is nested more than 2,000 deep'],
  [
    '{"format": "json-tracer", "version": 3}',
    'it is a version 3 recording, and this json-tracer reads up to version 2',
  ],
  ['{"format": "json-tracer", "version": 1}', 'the recording is damaged (name:'],
])('a bad file gets a message that names the cause (%#)', async (bytes, cause) => {
  await expect(open(bytes)).rejects.toThrow(`Cannot open file.json: ${cause}`);
});

test('an oversized file is refused before it is read, and a gzip bomb as it unpacks', async () => {
  await expect(readTraces({ size: MAX_TEXT_LENGTH + 1 }, 'big.json')).rejects.toThrow('larger than 500 MB');
  await expect(decodeText(new Blob([gzipSync(Buffer.alloc(2 ** 22, ' '))]), 2 ** 20)).rejects.toThrow(
    'larger than 1 MB',
  );
});

test('integers beyond 2^53 stay exact, and text that looks like one stays text', async () => {
  const text =
    '{"id": 9007199254740993, "ids": [-123456789012345678901234], "text": "a \\" 9007199254740993", "x": 0.12345678901234567}';
  const entry = await open(text);
  expect(treeIn(entry.model)).toMatchObject({
    id: 9007199254740993n,
    ids: [-123456789012345678901234n],
    text: 'a " 9007199254740993',
  });
  expect(writeTree(entry, { values: false })).toContain('"id": 9007199254740993,');
  const edited = await open(version1.replace('"Zoë 🙂"', '0').replace('"Zoë 🙂"', '9007199254740993'));
  expect(treeIn(edited.model).user).toBe(9007199254740993n);
});

test('a printed ioTracer result opens as a tree, with its timings', async () => {
  const printed = ioTracer({}, (t) => t.start('load', 0).end(40) ?? 'done');
  const { model } = await open(JSON.stringify(printed));
  expect(treeIn(model)).toEqual({ 0: 'done', 1: printed[1] });
  expect(quantile(distributionAt(model.history.root.find('/1/load'), 0).value(), 0.5)).toBe(40);
});

test('JSON that is as deep as allowed prints as it was', async () => {
  for (const text of ['['.repeat(2000) + ']'.repeat(2000), `${'{"a":'.repeat(1999)}1${'}'.repeat(1999)}`]) {
    expect(writeTree(await open(text), { values: false }).replace(/\s/g, '')).toBe(text);
  }
});

test('any JSON opens and prints as it was', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.json(), fc.constant('[-0]')), async (text) => {
      expect(JSON.parse(writeTree(await open(text), { values: false }))).toEqual(JSON.parse(text));
    }),
  );
});

test('a damaged recording either opens and saves again, or is refused for a reason of ours', async () => {
  const tokens = version1.match(/"(?:\\.|[^"])*"|[-\d.e]+|\w+|\S/g);
  const literal = fc.constantFrom(
    '0',
    '1',
    '2',
    '-1',
    '1e9',
    '1e300',
    '0.5',
    'null',
    '[]',
    '{}',
    '"list"',
    '"__proto__"',
  );
  const swaps = fc.array(fc.tuple(fc.nat(tokens.length - 1), literal), { minLength: 1, maxLength: 3 });
  const swapped = swaps.map((pairs) =>
    tokens.map((token, i) => (/^[\w"-]/.test(token) && new Map(pairs).get(i)) || token).join(''),
  );
  const flipped = fc
    .tuple(fc.nat(version1.length - 1), fc.nat(255))
    .map(([at, byte]) => Buffer.from(version1).fill(byte, at, at + 1));
  await fc.assert(
    fc.asyncProperty(fc.oneof({ arbitrary: swapped, weight: 4 }, flipped, fc.uint8Array()), async (bytes) => {
      const entry = await open(bytes).catch((error) => error);
      if (entry instanceof Error) {
        expect(entry.message).toMatch(/^Cannot open file\.json: (it |its |line |the )/);
        expect(entry.message).not.toMatch(/Cannot read|is not a function|Invalid array|call stack/);
      } else if (!entry.source) {
        expect(treeIn((await open(JSON.stringify(recordingOf(entry.model)))).model)).toEqual(treeIn(entry.model));
      }
    }),
    { numRuns: 1500 },
  );
});
