import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { replicaOf } from '../../testing/follow.ts';
import { liveTrace, RUNNERS } from '../../testing/runners.ts';
import { fields, runTracer, toJSON } from '../index.js';

let nowMs = 0;
const work = (ms) => {
  nowMs += ms;
};
beforeEach(() => vi.stubGlobal('performance', { now: () => nowMs }));
afterEach(() => vi.unstubAllGlobals());

function attempt(t, ms, fails, values) {
  try {
    t.span(
      'job',
      () => {
        work(ms);
        if (fails) throw new RangeError('bad');
      },
      values,
    );
  } catch {}
}

describe.each(Object.entries(RUNNERS))('%s', (_name, run) => {
  test('keeps the five slowest and the five newest failed, in order', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(9), fc.boolean()), { minLength: 1, maxLength: 20, size: 'max' }),
        async (calls) => {
          const { job } = await run((t) => {
            for (const [index, [ms, fails]] of calls.entries()) attempt(t, ms, fails, { index });
          });
          const all = calls.map(([ms, fails], index) => ({
            ms,
            span: expect.any(Number),
            values: { index },
            ...(fails && { error: 'RangeError: bad' }),
          }));
          expect(job.$slowest).toEqual(all.toSorted((a, b) => b.ms - a.ms).slice(0, 5));
          expect(job.$failed ?? []).toEqual(
            all
              .filter((call) => call.error)
              .toReversed()
              .slice(0, 5),
          );
        },
      ),
      { numRuns: 30 },
    );
  });

  test('copies the values when the span ends, with its result or its rejection', async () => {
    const values = { rows: [] };
    const tree = await run(async (t) => {
      await t.span('loaded', async () => values.rows.push(await 1), values);
      await t.span('refused', () => Promise.reject('no'), values).catch(() => {});
      const started = t.start('started', 0, values);
      values.rows.push(2);
      started.end(3);
      values.rows.push(3);
    });
    expect(tree).toMatchObject({
      loaded: { $slowest: [{ values: { rows: [1] }, result: 1 }] },
      refused: { $failed: [{ values: { rows: [1] }, error: 'no' }] },
      started: { $slowest: [{ ms: 3, values: { rows: [1, 2] } }] },
    });
  });

  test('does not read the values of a span that is not kept, and keeps none without values', async () => {
    const read = vi.fn();
    const { job, plain } = await run((t) => {
      for (let i = 0; i < 5; i++) attempt(t, 2, false, { i });
      attempt(t, 2, false, Object.defineProperty({}, 'n', { get: read, enumerable: true }));
      t.span('plain', () => 1);
    });
    expect([job.$time.count, Object.keys(plain), read.mock.calls]).toEqual([6, ['$time'], []]);
  });

  test('hides secrets in values, results and errors, and all values of a span named like one', async () => {
    const tree = await run((t) => {
      const values = {
        user: { name: 'Ann', password: 'pw' },
        headers: new Map([['Authorization', 'x']]),
        sent: ['Bearer abc', new URL('https://a.test/b?c=d'), new URLSearchParams('c=d')],
      };
      t.span('send', () => ({ accessToken: 't' }), values);
      t.span('refreshToken', () => 'new', { old: 'old', user: { id: 1 } });
      expect(() => t.span('fetch', () => JSON.parse('/a?key=1'), {})).toThrow();
    });
    const { send, refreshToken, fetch } = toJSON(tree);
    expect(send.$slowest[0]).toMatchObject({
      values: {
        user: { name: 'Ann', password: '[hidden]' },
        headers: [['Authorization', '[hidden]']],
        sent: ['[hidden]', 'https://a.test/b?[hidden]', '[hidden]'],
      },
      result: { accessToken: '[hidden]' },
    });
    expect(refreshToken.$slowest[0]).toMatchObject({
      values: { old: '[hidden]', user: '[hidden]' },
      result: '[hidden]',
    });
    expect(fetch.$failed[0].error).toContain('/a?[hidden]');
  });
});

test('a handler that applies its updates later still gets the values as they were', () => {
  const updates = [];
  const values = { n: 1 };
  runTracer(
    (update) => updates.push(update),
    (t) => attempt(t, 1, false, values),
  );
  values.n = 2;
  expect(updates.reduce((tree, update) => update(tree), {}).job.$slowest[0].values).toEqual({ n: 1 });
});

test('a reader can find a kept call on the timeline, and a reset makes room again', () => {
  const { trace, tracer } = liveTrace();
  for (let i = 0; i < 5; i++) attempt(tracer, 9, false, { i });
  trace.reset();
  attempt(tracer, 1, false, { i: 5 });
  const { tree, ended } = replicaOf(trace);
  expect(tree.job.$slowest).toEqual([{ ms: 1, span: ended[0].id, values: { i: 5 } }]);
});

test('spans behind a lens and inside an updater are kept too', () => {
  const { trace, tracer, errors } = liveTrace();
  for (const ms of [1, 2]) {
    attempt(tracer.zoom(fields().accessOr('lens', { n: 1 })), ms, false, { ms });
    tracer.update((dict) => attempt(tracer, ms, false, { ms }) ?? dict);
  }
  const { job, lens } = trace.snapshot();
  const kept = [{ values: { ms: 2 } }, { values: { ms: 1 } }];
  expect([job.$slowest, lens.job.$slowest, errors]).toMatchObject([kept, kept, []]);
});

test('a huge result is cut, and that counts as no loss', () => {
  const { trace, tracer } = liveTrace();
  tracer.span('parse', () => Array.from({ length: 9000 }, () => [1, 2, 3]), {});
  expect([trace.snapshot().parse.$slowest[0].result.length, trace.dropped.fields]).toEqual([2500, 0]);
});
