// Values leave the panel only on request. Every one of them here has the word "private" in it.
import { expect, test } from 'vitest';
import { followed } from '../../../testing/traces.ts';
import { holdsValues } from './holds-values.ts';
import { readTraces } from './read-file.ts';
import { writeRecording } from './write-recording.ts';
import { writeTraceEvents } from './write-trace-events.ts';
import { writeTree } from './write-tree.ts';

const kept = (ms) => ({ ms, span: ms, values: { query: `private ${ms}` }, result: 'private', error: 'private' });

/** A trace with values in its present, in its past alone, and inside a copy of a tree. */
function tracedWithValues() {
  const { t, sync, model } = followed({ name: 'auto:browser' });
  t.zoom('past').set('$failed', [kept(1)]);
  t.zoom('search').set('$slowest', [kept(2)]);
  t.zoom('click').set('$label', 'private');
  sync();
  t.remove('past');
  t.span('search', (t) => t.set('$slowest', [kept(3), kept(2)]));
  t.push('copies', { inner: { $label: 'private', $slowest: [kept(4)] } });
  t.update(() => {
    throw new Error('private');
  });
  sync();
  return { model, where: 'top frame', clock: model };
}

const EXITS = {
  recording: (entry, values) => JSON.stringify(writeRecording([entry], { values })),
  tree: (entry, values) => writeTree(entry, { values }),
  'past tree': (entry, values) => writeTree(entry, { values, moment: 0 }),
};

test.each(Object.keys(EXITS))('a %s holds values only when they are asked for', (name) => {
  const entry = tracedWithValues();
  expect(EXITS[name](entry, false)).not.toMatch(/private|\$label/);
  expect(EXITS[name](entry, true)).toContain('private 2');
});

test('a Trace Event file never holds them', () => {
  const text = JSON.stringify(writeTraceEvents(tracedWithValues().model));
  expect([text.includes('"search"'), text.includes('private')]).toEqual([true, false]);
});

test('a recording without them opens with the times of the kept calls, and one with them can be saved without', async () => {
  for (const values of [false, true]) {
    const [opened] = await readTraces(new Blob([EXITS.recording(tracedWithValues(), values)]), 'saved.json');
    expect(holdsValues(opened.model)).toBe(values);
    expect(JSON.parse(writeTree(opened, { values: false }))).toMatchObject({
      search: { $slowest: [3, 2].map((ms) => ({ ms, span: ms })) },
      click: {},
    });
    expect(EXITS.recording(opened, false)).not.toContain('private');
  }
});

test('a plain tree loses them too', async () => {
  const [plain] = await readTraces(new Blob([JSON.stringify({ pay: { $failed: [kept(1)] } })]), 'tree.json');
  expect(JSON.parse(writeTree(plain, { values: false }))).toEqual({ pay: { $failed: [{ ms: 1, span: 1 }] } });
});

test('values that are only in the past are still asked about', () => {
  const { t, sync, model } = followed();
  t.set('$slowest', [kept(1)]);
  sync();
  t.remove('$slowest');
  sync();
  expect(holdsValues(model)).toBe(true);
});

test('fields of the user’s own that only have such names stay', () => {
  const own = { $label: 'Person', $failed: 3, $slowest: ['a', { name: 'b' }] };
  const { sync, model } = followed({ initial: own });
  sync();
  expect([JSON.parse(writeTree({ model }, { values: false })), holdsValues(model)]).toEqual([own, false]);
});
