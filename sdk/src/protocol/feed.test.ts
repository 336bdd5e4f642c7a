import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { follow } from '../../testing/follow.ts';
import { operation, performer } from '../../testing/operations.ts';
import { Replica } from '../../testing/replica.ts';
import { liveTrace } from '../../testing/runners.ts';
import { fields, over } from '../index.js';
import { Described } from './index.js';

afterEach(() => vi.restoreAllMocks());

test('whatever the operations, limits, batches and moments of attaching, each reader ends equal to snapshot()', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const next = fc.constantFrom('', '', '', '', 'sync', 'sync', 'sync first', 'attach', 'look', 'reset');
  const steps = fc.array(fc.tuple(operation, next), { maxLength: 40, size: 'max' });
  const limits = fc.constantFrom({}, {}, { listLength: 2, spans: 2 }, { fields: 6, depth: 2, stringLength: 3 });
  fc.assert(
    fc.property(steps, limits, (sequence, chosen) => {
      const { trace, tracer } = liveTrace({ limits: chosen });
      const perform = performer(tracer);
      const readers = [follow(trace)];
      for (const [op, action] of sequence) {
        perform(op);
        if (action === 'sync') readers.at(-1).sync();
        if (action === 'sync first') readers[0].sync();
        if (action === 'attach') readers.push(follow(trace));
        if (action === 'look') trace.snapshot();
        if (action === 'reset') trace.reset();
      }
      for (const { replica, sync } of readers) {
        sync();
        expect(replica.tree).toStrictEqual(trace.snapshot());
      }
    }),
    { numRuns: 400 },
  );
});

test('any edits of a list reach a reader', () => {
  const edit = fc.oneof(fc.nat(2), fc.tuple(fc.nat(5), fc.nat(3), fc.array(fc.nat(2), { maxLength: 3 })));
  fc.assert(
    fc.property(fc.array(fc.tuple(edit, fc.boolean()), { maxLength: 30, size: 'max' }), (edits) => {
      const { trace, tracer } = liveTrace({ initial: { list: [] } });
      const { replica, sync } = follow(trace);
      let list = [];
      for (const [change, syncs] of [...edits, [0, true]]) {
        list = Array.isArray(change) ? list.toSpliced(change[0], change[1], ...change[2]) : [...list, change];
        if (Array.isArray(change)) tracer.set('list', list);
        else tracer.push('list', change);
        if (syncs && sync()) expect(replica.tree.list).toEqual(list);
      }
    }),
    { numRuns: 200 },
  );
});

test('the patch in docs/protocol.md is what its writes give', () => {
  const page = readFileSync(new URL('../../../docs/protocol.md', import.meta.url), 'utf8');
  const { trace, tracer } = liveTrace();
  tracer.zoom('cart').count('adds');
  tracer.push('log', 'added');
  expect(follow(trace).sync()).toMatchObject({
    ...JSON.parse(/```json([^`]*)/.exec(page)[1]),
    timeMs: expect.any(Number),
  });
});

test('a million increments among many fields are one patch', () => {
  const { trace, tracer } = liveTrace();
  for (let i = 0; i < 1000; i++) tracer.zoom('other').count(`k${i}`);
  const { sync } = follow(trace);
  sync();
  for (let i = 0; i < 1_000_000; i++) tracer.count('n');
  expect(sync()).toMatchObject({ paths: [0, 'n'], values: [1, 1_000_000], removed: [], dicts: [], lists: [] });
});

test.each([
  ['a push', (t) => t.push('list', { id: 'new' })],
  ['an append', (t, edit) => t.update(edit((list) => [...list, { id: 'new' }]))],
  ['a prepend', (t, edit) => t.update(edit((list) => [{ id: 'new' }, ...list]))],
  ['a sliding window', (t, edit) => t.update(edit((list) => [...list.slice(3), { id: 'new' }]))],
  ['one changed item', (t, edit) => t.update(edit((list) => list.with(500, { id: 'new' })))],
])("after %s, a long list's patch holds one item", (_name, write) => {
  const { trace, tracer } = liveTrace({ initial: { list: Array.from({ length: 1000 }, (_, id) => ({ id })) } });
  const { replica, sync } = follow(trace);
  sync();
  write(tracer, (f) => over(fields().access('list'), f));
  expect(sync().lists[0][3]).toEqual([expect.any(Number), ['dict', 'id', 'new']]);
  expect(replica.tree).toEqual(trace.snapshot());
});

test("a distribution's patch holds only the buckets that changed", () => {
  const { trace, tracer } = liveTrace();
  for (let i = 1; i < 1000; i++) tracer.observe('d', i);
  const { sync } = follow(trace);
  sync();
  tracer.observe('d', 2);
  expect(sync().distributions).toEqual([[1, { count: 1000, sum: 499_502, min: 1, max: 999 }, [2, 2]]]);
});

test('fields that came and went between two batches are never mentioned', () => {
  const { trace, tracer } = liveTrace();
  const { sync } = follow(trace);
  sync();
  for (let i = 0; i < 1000; i++) {
    tracer.zoom('requests').set(`r${i}`, { url: 'x' });
    tracer.zoom('requests').remove(`r${i}`);
  }
  expect(sync().paths).toEqual([]);
});

test('a second copy of the SDK can read a trace beside the first', async () => {
  vi.resetModules();
  const second = await import('./index.js');
  expect(second.Described).not.toBe(Described);
  const { trace, tracer } = liveTrace();
  const first = follow(trace);
  const replica = new Replica();
  const feed = second.openFeed(second.treeOf(trace), () => {});
  for (const key of ['a', 'b', 'a']) {
    tracer.zoom(key).zoom('inner').set('pattern', new RegExp(key));
    first.sync();
    replica.apply(...feed.take());
  }
  expect([first.replica.tree, replica.tree]).toStrictEqual([trace.snapshot(), trace.snapshot()]);
});
