import { clockForTrace } from '../platform/index.js';
import type { Host } from '../spans/base-tracer.js';
import { eachLimit } from './limits.js';
import { copyOf, PureTracer, type Sink } from './pure-tracer.js';
import { type Tracer, typed } from './tracer.js';

/** Calls `body`, and hands each of its writes to `handler` as a pure function on the root. Returns `body`'s result. */
export function runTracer<C, R>(handler: (update: (context: C) => C) => void, body: (tracer: Tracer<C>) => R): R {
  return body(unlimitedTracer((edit) => handler((context) => edit(context, copyOf) as C)));
}

export function unlimitedTracer<C>(sink: Sink): Tracer<C> {
  const host: Host = {
    enabled: true,
    clock: clockForTrace(),
    untrack: (read) => read(),
    limits: eachLimit(Infinity),
    lose() {},
  };
  return typed(new PureTracer(host, sink));
}
