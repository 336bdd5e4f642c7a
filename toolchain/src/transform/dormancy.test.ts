// Functions too busy to sample, on a clock that moves only when the code says so.
import { register, traceCalls } from 'json-tracer/internal/calls/index';
import { treeOf } from 'json-tracer/internal/live/create-trace';
import { clock } from 'json-tracer/internal/platform/index';
import { expect, test } from 'vitest';
import { evaluateTraced, figures } from '../../testing/traced.ts';

let nowMs = 0;
let readings = 0;
clock.now = () => {
  readings++;
  return nowMs;
};
const work = (ms) => {
  nowMs += ms;
};

const CODE = `
  function step(ms) { if (ms) work(ms); return ms }
  function burst(count, ms) {
    work(20);
    const made = Math.min(count, 100_000);
    for (let i = 0; i < made; i++) step(ms);
    countMore(count - made);
  }
  const main = { burst, step }`;

const BURST = 60_000_000;

const stepRecord = () => register('app.js', [['step', 1, 2, 12, 'ms']])[0];

/** Does at once what that many throttled calls do. calls.bench makes them all. */
function countMore(calls) {
  stepRecord().left -= calls;
}

/** Makes `step` dormant, with a pause after each burst as between clicks. */
function warmUp(app = evaluateTraced(CODE, { work, countMore }), bursts = 3, count = BURST) {
  for (let i = 0; i < bursts; i++) {
    app.burst(count, 0);
    work(5000);
  }
  return app;
}

/** A sample reads the clock twice, and so does the burst itself. */
function isSampled(app) {
  const before = readings;
  app.burst(100_000, 0);
  return readings - before > 2;
}

test('a function that is busy in burst after burst is counted exactly, and no longer sampled', () => {
  const app = warmUp();
  expect(isSampled(app)).toBe(false);
  expect(figures().step).toMatchObject({ calls: 3 * BURST + 100_000, timed: 1000, throttled: true });
});

test.each([
  ['one long burst', 1, 3 * BURST],
  ['light bursts', 10, BURST / 10],
])('after %s it is still sampled', (_, bursts, count) => {
  expect(isSampled(warmUp(undefined, bursts, count))).toBe(true);
});

test('one that is only just busy enough stays as it is, dormant or not', () => {
  const app = warmUp();
  warmUp(app, 5, 3000);
  expect(isSampled(app)).toBe(false);

  traceCalls().reset();
  warmUp(app, 1, 3 * BURST);
  warmUp(app, 5, 3000);
  expect(isSampled(app)).toBe(true);
});

test('if it turns slow, that burst goes to its caller and the next is timed', () => {
  const app = warmUp();
  const before = figures();
  app.burst(100, 3);
  expect(figures().burst.selfMs - before.burst.selfMs).toBe(320);
  app.burst(100, 3);
  expect(figures().step).toMatchObject({ calls: 3 * BURST + 200, timed: 1100, selfMs: 300 });
  expect(figures().step.throttled).toBeUndefined();
});

test('it is found slow where its caller is not traced, as soon as the figures are read', () => {
  const { step } = warmUp();
  for (let i = 0; i < 50; i++) step(3);
  expect(figures().step.timed).toBe(1000);
  for (let i = 0; i < 50; i++) step(3);
  expect(figures().step).toMatchObject({ timed: 1050, selfMs: 150 });
});

test('it is timed when the user asks', () => {
  const app = warmUp();
  treeOf(traceCalls()).lazyWriter.time('step (app.js)');
  app.burst(3000, 0);
  expect(figures().step).toMatchObject({ calls: 3 * BURST + 3000, timed: 4000 });
});

test('a reset wakes it, and it goes dormant again with the shape that it had', () => {
  const app = warmUp();
  const record = stepRecord();
  const prototype = Object.getPrototypeOf(record);
  expect(record.isDormant).toBe(true);

  traceCalls().reset();
  app.burst(3, 0);
  expect(figures().step).toMatchObject({ calls: 3, timed: 3 });
  expect(isSampled(warmUp(app))).toBe(false);
  expect(Object.getPrototypeOf(record)).toBe(prototype);
});
