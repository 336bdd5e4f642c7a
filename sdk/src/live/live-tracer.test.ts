import fc from 'fast-check';
import { expect, test } from 'vitest';
import { operation, performer } from '../../testing/operations.ts';
import { liveTrace } from '../../testing/runners.ts';
import { fields, ioTracer, over, runTracer } from '../index.js';

const steps = fc.array(fc.record({ op: operation, next: fc.constantFrom('', '', '', '', 'look', 'look', 'reset') }), {
  maxLength: 40,
  size: 'max',
});

function fails(action) {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}

test('any operations on a live trace equal the same as pure updates, and earlier snapshots never change', () => {
  fc.assert(
    fc.property(steps, (sequence) => {
      const { trace, tracer, errors } = liveTrace();
      let pure = {};
      const apply = (update) => {
        pure = update(pure);
      };
      const [onPure, onLive] = [runTracer(apply, performer), performer(tracer)];
      const seen = [];
      for (const { op, next } of sequence) {
        onLive(op);
        expect(errors.splice(0).length > 0).toBe(fails(() => onPure(op)));
        if (next === 'look') seen.push([trace.snapshot(), structuredClone(pure)]);
        if (next === 'reset') {
          trace.reset();
          pure = {};
        }
      }
      for (const [snapshot, expected] of [...seen, [trace.snapshot(), pure]]) expect(snapshot).toStrictEqual(expected);
    }),
    { numRuns: 500 },
  );
});

test('ioTracer, which changes its own copies in place, equals pure updates too', () => {
  fc.assert(
    fc.property(fc.array(operation, { maxLength: 40, size: 'max' }), (ops) => {
      const performAll = (tracer) => {
        const perform = performer(tracer);
        return ops.map((op) => fails(() => perform(op)));
      };
      let pure = {};
      const failures = runTracer((update) => {
        pure = update(pure);
      }, performAll);
      expect(ioTracer(Object.freeze({}), performAll)).toStrictEqual([failures, pure]);
    }),
    { numRuns: 200 },
  );
});

test('a zoomed tracer is a path: it writes to the tree as it is now, and nowhere else', () => {
  const { trace, tracer } = liveTrace();
  const inner = tracer.zoom('a').zoom('b');
  inner.count('n');
  tracer.update((dict) => ({ ...dict, copy: dict.a }));
  inner.count('n');
  expect(trace.snapshot()).toEqual({ a: { b: { n: 2 } }, copy: { b: { n: 1 } } });
  tracer.set('a', { b: { n: 10 } });
  inner.count('n');
  expect(trace.snapshot().a).toEqual({ b: { n: 11 } });
  tracer.remove('a');
  inner.count('n');
  expect(trace.snapshot().a).toEqual({ b: { n: 1 } });
  trace.reset();
  inner.count('n');
  expect(trace.snapshot()).toEqual({ a: { b: { n: 1 } } });
});

test('a field that holds undefined is absent to a write through it, and goes if that leaves nothing', () => {
  const { trace, tracer } = liveTrace({ initial: { a: undefined, b: { c: undefined } } });
  tracer.zoom('a').zoom('inner').count('n');
  tracer.zoom('b').zoom('c').remove('n');
  expect(trace.snapshot()).toStrictEqual({ a: { inner: { n: 1 } } });
});

test('an update through key lenses reads only its own field', () => {
  const { trace, tracer } = liveTrace();
  const { accessOr } = fields();
  const update = over(accessOr('n', 0), (n) => n + 1);
  // The plain function would be handed a copy of the whole dict.
  tracer.update(Object.assign(() => expect.unreachable(), update));
  expect(trace.snapshot()).toEqual({ n: 1 });
});
