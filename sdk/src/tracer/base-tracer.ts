import { tagOf } from '../dict/plain.js';
import { Span } from '../spans/span.js';
import type { Place, SpanBuffer } from '../spans/span-buffer.js';
import type { Bounds } from '../values/copier.js';

/** What all the tracers of one run share. */
export interface Host extends Bounds {
  readonly enabled: boolean;
  readonly clock: { now(): number };
  readonly spans?: SpanBuffer;
}

/** A path into a trace, and the timing that every runner does alike. */
export abstract class BaseTracer<H extends Host = Host> implements Place {
  readonly depth: number;
  slot = 0;

  constructor(
    readonly host: H,
    readonly parent: BaseTracer | undefined,
    readonly key: string,
    /** The parent of the spans that this tracer starts. */
    public scope: Span | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get enabled(): boolean {
    return this.host.enabled;
  }

  /** Keeps Vue from wrapping a tracer in a reactive proxy, through which private fields cannot be reached. */
  get [Symbol.toStringTag](): string {
    return 'Tracer';
  }

  /** A new tracer for the dict at `key`. */
  abstract child(key: string): BaseTracer;

  /** Adds an ended span to the Distribution at `key`. */
  abstract record(key: '$time', span: Span): void;

  span(key: string, body: (tracer: BaseTracer) => unknown): unknown {
    const tracer = this.child(key);
    if (!this.enabled) return body(tracer);
    const { clock } = this.host;
    const span = new Span(this.scope, clock.now());
    tracer.scope = span;
    let result: unknown;
    try {
      result = body(tracer);
    } catch (error) {
      finish(tracer, span, clock.now(), true);
      throw error;
    }
    if (typeof result === 'object' && isPromise(result)) return finishWhenSettled(tracer, span, result);
    finish(tracer, span, clock.now(), false);
    return result;
  }

  start(key: string, startMs?: number): BaseTracer {
    const tracer = this.child(key);
    const span = new Span(this.scope, orNow(this.host, startMs));
    tracer.scope = span;
    const end = open(tracer, span);
    return Object.assign(tracer, { end: (endMs?: number) => end(false, endMs) });
  }
}

/** `end` is often handed over as a callback, and then its argument is an event. */
function orNow(host: Host, ms: number | undefined): number {
  return Number.isFinite(ms) ? (ms as number) : host.clock.now();
}

function finish(tracer: BaseTracer, span: Span, endMs: number, failed: boolean): void {
  span.end(endMs, failed);
  tracer.record('$time', span);
}

/** Lists `span` as running, and returns the function that ends it. */
function open(tracer: BaseTracer, span: Span): (failed: boolean, endMs?: number) => void {
  const { host } = tracer;
  if (host.enabled && tracer.depth < host.limits.depth) host.spans?.open(span, tracer);
  return (failed, endMs) => {
    host.spans?.close(span);
    if (span.endMs === Infinity) finish(tracer, span, Math.max(span.startMs, orNow(host, endMs)), failed);
  };
}

/** Returns a promise of its own: watching the original marks it handled, which would hide a lost rejection. */
function finishWhenSettled(tracer: BaseTracer, span: Span, promise: Promise<unknown>): unknown {
  const end = open(tracer, span);
  const watched = promise.then(
    (value) => {
      end(false);
      return value;
    },
    (error) => {
      end(true);
      throw error;
    },
  );
  // Libraries hang methods such as `abort` on their promises, or on a subclass that `then` does not keep.
  for (const [key, value] of Object.entries(promise)) if (!(key in watched)) Object.assign(watched, { [key]: value });
  if (watched instanceof promise.constructor) return watched;
  watched.catch(() => {});
  return promise;
}

/** Other thenables are left alone: calling `then` on a lazy query would run it. */
export function isPromise(value: unknown): value is Promise<unknown> {
  try {
    return value instanceof Promise || tagOf(value) === 'Promise';
  } catch {
    // A revoked Proxy.
    return false;
  }
}
