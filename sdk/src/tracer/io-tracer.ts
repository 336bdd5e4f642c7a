import { isPromise } from '../spans/promises.js';
import { copyOf, type Edit, type Own } from './pure-tracer.js';
import { unlimitedTracer } from './run-tracer.js';
import type { Tracer } from './tracer.js';

type Outcome<R, C> = 0 extends 1 & R
  ? [result: R, context: C]
  : R extends Promise<infer T>
    ? Promise<[result: T, context: C]>
    : [result: R, context: C];

/**
 * Calls `body` on a trace that starts as `initial`, and returns its result with the final trace; or a promise of
 * both, if `body` returns one. There are no limits, and errors propagate.
 */
export function ioTracer<C, R>(initial: C, body: (tracer: Tracer<C>) => R): Outcome<R, C> {
  let context: unknown = initial;
  // Copies that the user's code has not seen may be changed in place, which is what keeps `push` constant.
  let unseen = new WeakSet<object>();
  const own: Own = (value) => {
    if (unseen.has(value)) return value;
    const copy = copyOf(value);
    unseen.add(copy);
    return copy;
  };

  // A write from inside an updater waits for it; otherwise the updater's result would overwrite it.
  const queue: [edit: Edit, exposes: boolean][] = [];
  const tracer = unlimitedTracer<C>((...write) => {
    if (queue.push(write) > 1) return;
    try {
      for (const [edit, exposes] of queue) {
        if (exposes) unseen = new WeakSet();
        context = edit(context, exposes ? copyOf : own);
      }
    } finally {
      queue.length = 0;
    }
  });

  const finish = (result: unknown): unknown => {
    unseen = new WeakSet();
    return [result, context];
  };
  const result = body(tracer);
  return (isPromise(result) ? result.then(finish) : finish(result)) as Outcome<R, C>;
}
