import type { Bounds } from '../dict/capture.js';
import type { Lens } from '../dict/lens.js';
import { Span } from './span.js';
import type { Place, SpanBuffer } from './span-buffer.js';

export type AnyLens = Lens<unknown, unknown>;

/** What all the tracers of one run share. */
export interface Host extends Bounds {
  readonly enabled: boolean;
  readonly clock: { now(): number };
  readonly spans?: SpanBuffer;
}

/** A path into a trace, and the timing that every runner does alike. */
export abstract class BaseTracer<H extends Host = Host> implements Place {
  readonly depth: number;
  slot = -1;

  constructor(
    readonly host: H,
    readonly parent: BaseTracer | undefined,
    /** Undefined after a lens, which has no name. */
    readonly key: string | undefined,
    /** The parent of the spans that this tracer starts. */
    public scope: Span | undefined,
  ) {
    this.depth = parent ? parent.depth + (key === undefined ? 0 : 1) : 0;
  }

  get enabled(): boolean {
    return this.host.enabled;
  }

  /** A new tracer for the dict at `key`. */
  protected abstract child(key: string): BaseTracer;

  /** Adds a span to `$time` here, and returns the place to list it under, unless the write was refused. */
  protected abstract record(durationMs: number, selfMs: number, failed: boolean): Place | undefined;

  span(key: string, body: (tracer: BaseTracer) => unknown): unknown {
    const tracer = this.child(key);
    if (!this.host.enabled) return body(tracer);
    const { clock } = this.host;
    const span = new Span(this.scope, clock.now());
    tracer.scope = span;
    let result: unknown;
    try {
      result = body(tracer);
    } catch (error) {
      tracer.finish(span, clock.now(), true);
      throw error;
    }
    if (typeof result === 'object' && isPromise(result)) return tracer.finishWhenSettled(span, result);
    tracer.finish(span, clock.now(), false);
    return result;
  }

  start(key: string, startMs?: number): BaseTracer {
    const { clock, spans } = this.host;
    // `end` is often handed over as a callback, and then its argument is an event.
    const orNow = (ms: number | undefined): number => (Number.isFinite(ms) ? (ms as number) : clock.now());
    const tracer = this.child(key);
    const span = new Span(this.scope, orNow(startMs));
    tracer.scope = span;
    spans?.open(span, tracer);
    const end = (endMs?: number): void => {
      if (!span.ended) tracer.finishOpen(span, Math.max(span.startMs, orNow(endMs)), false);
    };
    return Object.assign(tracer, { end });
  }

  /** Returns a promise of its own: watching the original marks it handled, which would hide a lost rejection. */
  private finishWhenSettled(span: Span, promise: Promise<unknown>): unknown {
    const { clock, spans } = this.host;
    spans?.open(span, this);
    const watched = promise.then(
      (value) => {
        this.finishOpen(span, clock.now(), false);
        return value;
      },
      (error) => {
        this.finishOpen(span, clock.now(), true);
        throw error;
      },
    );
    // Libraries hang methods such as `abort` on their promises.
    for (const key of Object.keys(promise)) if (!(key in watched)) Reflect.set(watched, key, Reflect.get(promise, key));
    return watched;
  }

  private finishOpen(span: Span, endMs: number, failed: boolean): void {
    this.host.spans?.close(span);
    this.finish(span, endMs, failed);
  }

  private finish(span: Span, endMs: number, failed: boolean): void {
    const selfMs = span.end(endMs);
    const place = this.record(endMs - span.startMs, selfMs, failed);
    if (place) this.host.spans?.add(place, span, endMs, selfMs, failed);
  }
}

/** Other thenables are left alone: calling `then` on a lazy query would run it. */
export function isPromise(value: unknown): value is Promise<unknown> {
  try {
    return value instanceof Promise || Object.prototype.toString.call(value) === '[object Promise]';
  } catch {
    // A revoked Proxy.
    return false;
  }
}
