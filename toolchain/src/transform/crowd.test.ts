// Many tiny functions that are hot at once, on a clock that moves only when the code says so.
import { register, traceCalls } from 'json-tracer/internal/calls/index';
import { clock } from 'json-tracer/internal/platform/index';
import { expect, test } from 'vitest';
import { evaluateTraced, figures } from '../../testing/traced.ts';

let nowMs = 0;
clock.now = () => nowMs;
const work = (ms) => {
  nowMs += ms;
};

const NAMES = Array.from({ length: 10 }, (_, index) => `tiny${index}`);

const CODE = `
  ${[...NAMES, 'rare'].map((name) => `function ${name}(ms) { if (ms) work(ms) }`).join('\n')}
  const all = [${NAMES}];
  function burst({ members = all.length, slices = 30, sliceMs = 10, firstMs = 0 }) {
    for (let slice = 0; slice < slices; slice++) {
      work(sliceMs);
      for (let i = 0; i < 50_000; i++) all[i % members](0);
      for (let i = 0; i < 100; i++) rare(0);
    }
    if (firstMs) for (let i = 0; i < 100; i++) all[0](firstMs);
  }
  const main = burst`;

/** Starts after a pause, as between clicks. */
function start() {
  const burst = evaluateTraced(CODE, { work });
  return (options = {}) => {
    work(5000);
    burst(options);
  };
}

const dormant = () => [...NAMES, 'rare'].filter((name) => register('app.js', [[name, 1, 1, 1, 'ms']])[0].isDormant);

test('they go dormant in their first burst, all but the rare one, and are counted exactly', () => {
  start()();
  expect(dormant()).toEqual(NAMES);
  expect(figures().tiny3).toMatchObject({ calls: 150_000, timed: 1000, throttled: true });
  expect(figures().rare.calls).toBe(3000);
});

test.each([
  ['too few functions', { members: 5 }],
  ['too few calls', { slices: 15 }],
  ['calls that are spread over seconds', { sliceMs: 100 }],
])('%s are no crowd', (_, options) => {
  start()(options);
  expect(dormant()).toEqual([]);
});

test('a member that turns slow is timed from the next burst', () => {
  const burst = start();
  burst();
  burst({ slices: 1, firstMs: 3 });
  burst({ slices: 0, firstMs: 3 });
  expect(figures().tiny0).toMatchObject({ timed: 1100, selfMs: 300 });
});

test('members that do not prove busy by their counts are woken, and form no second crowd', () => {
  const burst = start();
  burst();
  burst({ sliceMs: 100 });
  expect(dormant()).toEqual([]);
  burst();
  expect(dormant()).toEqual([]);
});

test('after a reset they are timed afresh, and form a crowd again', () => {
  const burst = start();
  burst();
  traceCalls().reset();
  expect(dormant()).toEqual([]);
  burst();
  expect(dormant()).toEqual(NAMES);
  expect(figures().tiny3).toMatchObject({ calls: 150_000, timed: 1000 });
});
