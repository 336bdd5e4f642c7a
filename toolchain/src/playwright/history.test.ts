import fc from 'fast-check';
import { createTrace } from 'json-tracer';
import { treeOf } from 'json-tracer/internal/live/create-trace';
import { type Feed, openFeed } from 'json-tracer/internal/protocol/feed';
import { expect, test, vi } from 'vitest';
import { History } from './history.ts';
import { Replica } from './replica.ts';

const key = fc.constantFrom('a', 'b', '__proto__');
const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.double(), fc.bigInt(), fc.date());
const write = fc.tuple(
  fc.array(key, { maxLength: 2 }),
  fc.oneof(
    fc.tuple(fc.constantFrom('set', 'push'), key, value),
    fc.tuple(fc.constantFrom('count', 'observe'), key, fc.integer()),
    fc.tuple(fc.constantFrom('remove'), key),
    fc.tuple(fc.constant('span'), key, fc.constant(Boolean)),
  ),
);
const batches = fc.array(fc.record({ writes: fc.array(write), full: fc.boolean() }), { minLength: 1 });

test.each([undefined, 300])('replaying the patches gives the tree, with a cap of %s characters', (maxLength) => {
  fc.assert(
    fc.property(batches, (batches) => {
      const trace = createTrace({ name: 'app', onError() {} });
      const history = new History(maxLength);
      let feed: Feed;
      for (const { writes, full } of batches) {
        for (const [path, [method, ...args]] of writes) path.reduce((t, k) => t.zoom(k), trace.tracer)[method](...args);
        const isFull = full || !feed;
        if (isFull) feed = openFeed(treeOf(trace), () => {});
        history.add(JSON.parse(JSON.stringify(feed.take()[0])), isFull);
      }
      const replayed = history.patches().reduce((replica, patch) => replica.apply(patch), new Replica());
      expect(replayed.tree).toEqual(trace.snapshot());
      if (maxLength) expect(JSON.stringify(history.patches().slice(1)).length).toBeLessThan(maxLength + 20);
    }),
    { numRuns: 150 },
  );
});

test('a list that drops its oldest items keeps its place across a snapshot and a fold', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const trace = createTrace({ name: 'app', limits: { listLength: 2 } });
  const history = new History(200);
  let feed: Feed;
  for (let n = 0; n < 10; n++) {
    trace.tracer.push('log', n);
    if (n % 4 === 0) feed = openFeed(treeOf(trace), () => {});
    history.add(feed.take()[0], n % 4 === 0);
  }
  expect(history.patches().reduce((replica, patch) => replica.apply(patch), new Replica()).tree).toEqual({
    log: [8, 9],
  });
});
