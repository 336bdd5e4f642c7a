import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { followed, operation, performer, recordingOf, treeIn } from '../../../testing/traces.ts';
import { readTraces } from '../files/read-file.ts';

vi.spyOn(console, 'warn').mockImplementation(() => {});

const batches = fc.array(
  fc.array(fc.oneof({ arbitrary: operation, weight: 30 }, fc.constant('reset')), { maxLength: 6 }),
  {
    minLength: 1,
    maxLength: 40,
    size: 'max',
  },
);

/** Plays the batches, and returns the SDK's snapshot by moment. */
function play(script, budget) {
  const { trace, model, sync } = followed({ limits: { listLength: 3 } });
  const perform = performer(trace.tracer);
  const snapshots = [];
  for (const steps of script) {
    for (const step of steps) step === 'reset' ? trace.reset() : perform(step);
    snapshots[sync().moment] = trace.snapshot();
    model.history.forgetDownTo(budget);
  }
  return { model, snapshots: snapshots.slice(model.history.first) };
}

const treesIn = (model) =>
  Array.from({ length: model.history.last - model.history.first + 1 }, (_, i) =>
    treeIn(model, model.history.first + i),
  );

const budgets = fc.constantFrom(Infinity, 0, 1500, 5000);

test('seeking to any retained batch gives the snapshot that the SDK had then', () => {
  fc.assert(
    fc.property(batches, budgets, (script, budget) => {
      const { model, snapshots } = play(script, budget);
      expect(treesIn(model)).toEqual(snapshots);
      expect(model.history.pastBytes).toBeLessThanOrEqual(budget);
    }),
    { numRuns: 200 },
  );
});

test('so does seeking in a saved recording', async () => {
  await fc.assert(
    fc.asyncProperty(batches, budgets, async (script, budget) => {
      const { model, snapshots } = play(script, budget);
      const [opened] = await readTraces(new Blob([JSON.stringify(recordingOf(model))]), 'saved.json');
      expect(treesIn(opened.model)).toEqual(snapshots);
    }),
  );
});

test('a long list costs its changes, not a copy per batch, and reads right across checkpoints', () => {
  const { t, model, sync } = followed({ limits: { listLength: 1000 } });
  for (let i = 0; i < 1000; i++) t.push('list', i);
  sync();
  const copyBytes = model.history.bytes;
  for (let i = 1000; i < 3000; i++) {
    t.push('list', i);
    sync();
  }
  expect(model.history.pastBytes).toBeLessThan((copyBytes * 2000) / 50);
  for (const moment of [0, 1, 531, 532, 533, 1999, 2000]) {
    expect(treeIn(model, moment).list).toEqual(Array.from({ length: 1000 }, (_, index) => moment + index));
  }
});

test('keys that came and went are let go with their history', () => {
  const { t, model, root, sync } = followed();
  for (let i = 0; i < 500; i++) {
    t.zoom('jobs').zoom(`job ${i}`).set('state', 'running');
    t.zoom('jobs').remove(`job ${i - 1}`);
    sync();
    model.history.forgetDownTo(0);
  }
  expect([...root.find('/jobs').children.keys()]).toEqual(['job 499']);
});
