import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spansIn, treeIn } from '../../../testing/traces.ts';
import { diffOf } from '../answers/diff.ts';
import { reportOf } from '../answers/report.ts';
import { latestSight } from '../page-traces.ts';
import { readTraces } from './read-file.ts';
import { writeRecording } from './write-recording.ts';

// Never change this file. The panel saved it, with values, from a React app under the plugin that also had a
// hand-written trace and a worker. The trace was reset and lost a span's end, and the machine slept for an hour.
const version2 = readFileSync(new URL('fixtures/recording-v2.json', import.meta.url), 'utf8');

const open = (bytes) => readTraces(new Blob([bytes]), 'file.json');
const save = (traces, values = true) => JSON.stringify(writeRecording(traces, { values }));
const report = (traces, values = true) => reportOf(traces.map(latestSight), { values });

test('a version 2 recording opens whole', async () => {
  const traces = await open(version2);
  expect(traces.map(({ model }) => model.name)).toEqual(['café', 'auto:calls', 'auto:browser', 'auto:renders', 'jobs']);
  expect(new Set(traces.flatMap(({ page, clock }) => [page, clock])).size).toBe(2);

  const [{ model }] = traces;
  expect(model).toMatchObject({ resetMoment: 1, errors: 1, lastError: 'Error: no such plan', missedSpans: 2 });
  expect([treeIn(model, 0), treeIn(model)]).toMatchObject([{ gone: 1 }, { user: 'Zoë 🙂', id: 2n ** 70n }]);
  expect(spansIn(model).map(({ path, startMs, endMs }) => [path, startMs, Math.round(endMs)])).toEqual([
    ['lost', 90, 11_891],
    ['idle', 95, Infinity],
    ['search', 100, 150],
    ['a', 160, 161],
  ]);
  expect([0, 1].map((serial) => model.spans.isEndUnknown(serial))).toEqual([true, false]);
});

test('it gives the answers that the panel gave', async () => {
  const { functions, renders, interactions } = report(await open(version2));
  expect(functions.find(({ name }) => name === 'parse')).toMatchObject({
    file: 'src/markdown.js',
    line: 1,
    calls: 13,
    selfMs: expect.closeTo(240, -1),
    callers: [{ name: 'Comment', calls: 13 }],
    slowest: expect.arrayContaining([expect.objectContaining({ values: { text: 'comment 5' }, result: 'COMMENT 5' })]),
  });
  expect(renders[0]).toMatchObject({ name: 'Comment', mounts: 7, needless: 6, causes: { parent: 6 } });
  expect(interactions).toMatchObject([{ name: 'click button "Add comment"', count: 1 }]);
  expect(interactions[0].functions[0]).toMatchObject({ name: 'parse', calls: 7 });
});

test('saved again, with or without its values, it gives the same answers', async () => {
  const traces = await open(version2);
  expect(report(await open(gzipSync(save(traces))))).toEqual(report(traces));
  const withoutValues = save(traces, false);
  expect(withoutValues).not.toMatch(/comment \d|Add comment|red shoes|no such plan/i);
  expect(report(await open(withoutValues))).toEqual(report(traces, false));
});

test('traces of one name are told apart, and those of other frames keep their own clock', async () => {
  const recording = JSON.parse(version2);
  const jobs = recording.others.at(-1);
  const traces = await open(JSON.stringify({ ...recording, others: [jobs, { ...jobs, where: 'frame', clock: 1 }] }));
  expect(traces.map(({ where, clock }) => [where, clock === traces[0].clock])).toEqual([
    ['file.json', true],
    ['worker of page in file.json', true],
    ['frame in file.json', false],
  ]);
});

test('a list with an item outside it is refused', async () => {
  const recording = JSON.parse(version2);
  recording.others[0].history[0].lists[0][1]--;
  await expect(open(JSON.stringify(recording))).rejects.toThrow('damaged (an item lies outside its list)');
});

/** Every place in parsed JSON that the reader looks at, as its keys from the top. */
function placesIn(json, keys = []) {
  if (typeof json !== 'object' || json === null || keys.at(-1) === 'tree') return [keys];
  return [keys, ...Object.keys(json).flatMap((key) => placesIn(json[key], [...keys, key]))];
}

test('a damaged one is refused for a reason of ours, or opens, answers and saves again', async () => {
  const [, ...places] = placesIn(JSON.parse(version2));
  // Most places are deep in some patch, so those near the top are drawn as often again.
  const place = fc.oneof(fc.constantFrom(...places), fc.constantFrom(...places.filter((keys) => keys.length <= 4)));
  const junk = fc.constantFrom(
    0,
    1,
    3,
    -1,
    0.5,
    1e9,
    1e308,
    -1e308,
    null,
    undefined,
    true,
    '',
    '__proto__',
    '$slowest',
    [],
    {},
    ['list'],
    ['dict'],
    ['list', 1],
    [[0, 1e15]],
  );
  const sound = await open(version2);

  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(place, junk), { minLength: 1, maxLength: 3 }), async (damages) => {
      const json = JSON.parse(version2);
      for (const [keys, value] of damages) {
        const holder = keys.slice(0, -1).reduce((at, key) => at?.[key], json);
        if (typeof holder === 'object' && holder) holder[keys.at(-1)] = structuredClone(value);
      }
      const traces = await open(JSON.stringify(json)).catch((error) => error);
      if (traces instanceof Error) {
        expect(traces.message).toMatch(/^Cannot open file\.json: (it is a version|the recording is damaged)/);
        expect(traces.message).not.toMatch(/Cannot read|is not a function|not iterable|Invalid array|call stack/);
        return;
      }
      expect(report(traces).format).toBe('json-tracer-report');
      expect(diffOf(sound.map(latestSight), traces.map(latestSight)).verdict).toMatch(/^(better|worse|noise)$/);
      const trees = (entries) => entries.map(({ model }) => treeIn(model));
      expect(trees(await open(save(traces)))).toEqual(trees(traces));
    }),
    { numRuns: 100 },
  );
});
