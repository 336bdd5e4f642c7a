import fc from 'fast-check';
import { openFeed, treeOf } from 'json-tracer/protocol';
import { afterEach, expect, test, vi } from 'vitest';
import { quietTrace, recordingOf, spansIn } from '../../testing/traces.ts';
import { readTraces } from './files/read-file.ts';
import { TraceModel } from './trace-model.ts';

const LOADED_MS = 1_800_000_000_000;
const HOUR_MS = 3_600_000;

afterEach(() => vi.restoreAllMocks());

/** Runs a span of 5 ms after each jump of the wall clock, and returns what that clock read as each began. */
function play(jumpsMs) {
  const trace = quietTrace();
  const feed = openFeed(treeOf(trace), () => {});
  const model = new TraceModel('test', LOADED_MS);
  const [page, wall] = [vi.spyOn(performance, 'now'), vi.spyOn(Date, 'now')];
  let aheadMs = 0;
  const startsMs = jumpsMs.map((jumpMs, index) => {
    const pageMs = 100 * (index + 1);
    aheadMs += jumpMs;
    trace.tracer.start('work', pageMs).end(pageMs + 5);
    page.mockReturnValue(pageMs + 20);
    wall.mockReturnValue(LOADED_MS + aheadMs + pageMs + 20);
    const [batch, rows] = feed.take();
    model.receive(JSON.stringify(batch), rows, !index, 0);
    return LOADED_MS + aheadMs + pageMs;
  });
  vi.restoreAllMocks();
  return { model, startsMs };
}

test('a recording has the right wall-clock times on both sides of each sleep, and opens as it was', async () => {
  const jumps = fc.array(fc.constantFrom(0, 5000, HOUR_MS, 70 * HOUR_MS), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(jumps, async (jumpsMs) => {
      const { model, startsMs } = play(jumpsMs);
      const saved = recordingOf(model);
      const onWall = (ms) => saved.originMs + ms;
      expect(saved.spans.rows.map((row) => [onWall(row[3]), onWall(row[4])])).toEqual(
        startsMs.map((ms) => [ms, ms + 5]),
      );
      expect(saved.history.map(({ timeMs }) => onWall(timeMs))).toEqual(startsMs.map((ms) => ms + 20));

      const [opened] = await readTraces(new Blob([JSON.stringify(saved)]), 'saved.json');
      expect([spansIn(opened.model), recordingOf(opened.model)]).toEqual([spansIn(model), saved]);
    }),
    { numRuns: 30 },
  );
});

test('a wall clock that is set back moves the origin, and jitter does not', () => {
  expect(recordingOf(play([0, -HOUR_MS]).model)).toMatchObject({ originMs: LOADED_MS - HOUR_MS, sleeps: [] });
  expect(recordingOf(play([0, 300, -500]).model)).toMatchObject({ originMs: LOADED_MS, sleeps: [] });
});
