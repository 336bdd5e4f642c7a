import { analyzeEvents } from '@paulirish/trace_engine/analyze-trace.mjs';
import { Types } from '@paulirish/trace_engine/models/trace/trace.js';
import { expect, test } from 'vitest';
import { followed } from '../../../testing/traces.ts';
import { writeTraceEvents } from './write-trace-events.ts';

const CHROME_NAMES = [...new Set([...Object.values(Types.Events.Name), 'process_name', 'thread_name'])];
const KEYS = [...CHROME_NAMES, 'constructor', '__proto__', '', 'a"b\n'];

/** The names of the spans that the engine of Chrome's Performance panel finds in an export. */
async function spansSeen(name, write) {
  const { t, sync } = followed({ name });
  write(t);
  const { parsedTrace } = await analyzeEvents(writeTraceEvents(sync().model).traceEvents);
  const threads = [...parsedTrace.data.Renderer.processes.values()].flatMap((process) => [...process.threads.values()]);
  return threads.flatMap(({ entries }) => entries).flatMap(({ ph, name }) => (ph === 'X' ? name : []));
}

/** Calls `write` with the tracer and the key at which a field's path reads as `name`. */
function at(t, name, write) {
  const keys = name.split('.');
  const last = keys.pop();
  write(
    keys.reduce((tracer, key) => tracer.zoom(key), t),
    last,
  );
}

test('spans with any keys load, and none is taken for one of Chrome’s own events', async () => {
  const names = await spansSeen('app', (t) => {
    for (const [index, key] of [...KEYS, 'Checkout'].entries()) {
      at(t, key, (tracer, last) => tracer.start(last, index).end(index + 0.5));
    }
  });
  expect(names).toHaveLength(KEYS.length + 1);
  expect(names).toEqual(expect.arrayContaining(['["Paint"]', '["v8"]["compile"]', '["constructor"]', 'Checkout']));
  expect(names.filter((name) => CHROME_NAMES.includes(name))).toEqual([]);
});

test.each(['app', 'Browser', 'GPU Process'])('so do numbers, in a trace called %s', async (traceName) => {
  const names = await spansSeen(traceName, (t) => {
    for (const key of KEYS) at(t, key, (tracer, last) => tracer.count(last));
    t.start('work', 0).end(1);
  });
  expect(names).toEqual(['work']);
});
