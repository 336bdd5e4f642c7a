import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { followed, spansIn } from '../../../testing/traces.ts';
import { writeTraceEvents } from '../files/write-trace-events.ts';
import { MAX_SPANS } from '../limits.ts';

vi.spyOn(console, 'warn').mockImplementation(() => {});

const lanesIn = ({ spans }) =>
  spans.lanes.groups
    .flat()
    .map((lane) => lane.map(({ serials }) => serials.map((serial) => spans.field(serial).key).join(' ')));

test('children lie under their parent, and concurrent spans get their own lanes, next to their parent', () => {
  const { t, model, sync } = followed();
  const parent = t.start('parent', 0);
  parent.start('a', 1).end(5);
  parent.start('b', 2).end(6);
  parent.start('c', 7).end(8);
  parent.end(10);
  t.start('other', 1).end(3);
  t.start('later', 11).end(12);
  sync();
  expect(lanesIn(model)).toEqual([['parent later', 'a c'], ['b'], ['other']]);
});

test('a running span keeps its place when it ends in a later batch', () => {
  const { t, model, sync } = followed();
  const parent = t.start('parent', 0);
  sync();
  expect(spansIn(model)).toMatchObject([{ path: 'parent', endMs: Infinity }]);
  parent.start('child', 1).end(3);
  sync();
  parent.end(10);
  sync();
  expect(lanesIn(model)).toEqual([['parent', 'child']]);
  expect(spansIn(model)[0]).toMatchObject({ endMs: 10, selfMs: 8 });
  expect(model.spans.running).toBe(0);
});

test('whatever starts and ends when, rows do not overlap and exported threads nest', () => {
  const step = fc.tuple(fc.constantFrom('start', 'start', 'end', 'end', 'sync'), fc.nat(5), fc.nat(2));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const { t, model, sync } = followed();
      const started = [];
      let nowMs = 0;
      for (const [what, pick, elapsed] of steps) {
        nowMs += elapsed;
        if (what === 'start') started.push((started.at(-1 - pick) ?? t).start('s', nowMs));
        else if (what === 'end') started.at(-1 - pick)?.end(nowMs);
        else sync();
      }
      for (const span of started) span.end(nowMs);
      const { spans } = sync().model;

      const rows = spans.lanes.rows.map(({ serials }) => serials);
      expect(rows.flat()).toHaveLength(started.length);
      const overlaps = rows.flatMap((row) =>
        row.filter((serial, i) => i && spans.startMs(serial) < spans.endMs(row[i - 1])),
      );
      expect(overlaps).toEqual([]);

      const events = writeTraceEvents(model).traceEvents.filter(({ ph }) => ph === 'X');
      const crosses = (a, b) => a.tid === b.tid && a.ts < b.ts && b.ts < a.ts + a.dur && a.ts + a.dur < b.ts + b.dur;
      expect(events).toHaveLength(started.length);
      expect(events.filter((a) => events.some((b) => crosses(a, b)))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test('spans that the page pushed out are counted, and so are the oldest that the panel forgets', () => {
  const { t, model, sync } = followed({ limits: { spans: MAX_SPANS / 4 } });
  let nowMs = 0;
  sync();
  for (let batch = 0; batch < 5; batch++) {
    for (let i = 0; i < MAX_SPANS / 4 + 10; i++) t.start('s', nowMs).end(++nowMs);
    sync();
  }
  const { spans, missedSpans } = model;
  expect([missedSpans, spans.first, spans.next - spans.first]).toEqual([50, MAX_SPANS / 4, MAX_SPANS]);
  expect([spans.minMs, spans.maxMs, spans.lanes.rows.length]).toEqual([MAX_SPANS / 4 + 20, nowMs, 1]);
});

test('a running span whose end the page pushed out has ended, is marked so, and is counted once', () => {
  const { t, model, sync } = followed({ limits: { spans: 2 } });
  const slow = t.start('slow', 0);
  sync(30);
  slow.end(40);
  for (const startMs of [50, 60]) t.start('quick', startMs).end(startMs + 1);
  const { spans, missedSpans } = sync(70).model;
  expect([spans.running, spans.ended, missedSpans]).toEqual([0, 2, 1]);
  expect([0, 1].map((serial) => [spans.endMs(serial), spans.isEndUnknown(serial)])).toEqual([
    [30, true],
    [51, false],
  ]);
  expect(lanesIn(model)).toEqual([['slow quick quick']]);
});

test('a span runs on when there are more than the page lists, and ends in its place', () => {
  const { t, model, sync } = followed();
  const first = t.start('first', 0);
  sync();
  for (let i = 0; i < 1000; i++) t.start('later', 1);
  expect(spansIn(sync().model)[0]).toMatchObject({ path: 'first', endMs: Infinity });
  first.end(9);
  sync();
  expect(spansIn(model).filter(({ path }) => path === 'first')).toMatchObject([{ endMs: 9 }]);
});
