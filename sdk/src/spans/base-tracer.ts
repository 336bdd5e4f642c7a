import type { Clock } from '../platform/clock-type.js';
import type { Bounds } from '../values/capture.js';
import { type Keeper, keepCall } from './keep-call.js';
import { followPromise, isPromise } from './promises.js';
import { type EndedSpan, Span } from './span.js';
import type { Place, SpanBuffer } from './span-buffer.js';

/** What all the tracers of one run share. */
export interface Host extends Bounds {
  readonly enabled: boolean;
  readonly clock: Clock;
  readonly spans?: SpanBuffer;
}

/** Ends a span that outlived the call that began it. `outcome` is its result, or its error if it `failed`. */
type Close = (failed: boolean, outcome?: unknown, endMs?: number) => void;

/** What `start` returns. The SDK's own collectors can fail its span, with `close`. */
export type OpenTracer = BaseTracer & { close: Close };

/** Spans that have ended, and may be used again. There are no more than the stack was deep. */
const spareSpans: Span[] = [];

/** A path into a trace, and the timing that every runner does alike. */
export abstract class BaseTracer<H extends Host = Host> implements Place, Keeper {
  readonly depth: number;
  /** The parent of the spans that this tracer starts, and its id or 0. */
  scope: Span | undefined;
  scopeId: number;
  slot = 0;

  /** It is inside the same span as `origin`, the tracer that it was zoomed from. */
  constructor(
    readonly host: H,
    readonly parent: BaseTracer | undefined,
    readonly key: string,
    origin = parent,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.scope = origin?.scope;
    this.scopeId = origin?.scopeId ?? 0;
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
  abstract record(key: '$time', span: EndedSpan): void;

  abstract remove(key: string): void;

  abstract peek(key: string): unknown;

  abstract change(key: string, f: (before: unknown) => unknown): void;

  span(key: string, body: (tracer: BaseTracer) => unknown, values?: object): unknown {
    const tracer = this.child(key);
    const { enabled, clock } = this.host;
    if (!enabled) return body(tracer);
    const span = spareSpans.pop() ?? new Span();
    span.startMs = clock.now();
    begin(tracer, span);
    let result: unknown;
    try {
      result = body(tracer);
    } catch (error) {
      span.endMs = clock.now();
      finish(tracer, span, true, values, error);
      throw error;
    }
    if (typeof result === 'object' && isPromise(result)) return followPromise(result, leaveOpen(tracer, span, values));
    span.endMs = clock.now();
    finish(tracer, span, false, values, result);
    spareSpans.push(span);
    return result;
  }

  start(key: string, startMs?: number, values?: object): OpenTracer {
    const tracer = this.child(key);
    const span = new Span();
    span.startMs = orNow(this.host, startMs);
    begin(tracer, span);
    const close = leaveOpen(tracer, span, values);
    return Object.assign(tracer, { close, end: (endMs?: number) => close(false, undefined, endMs) });
  }
}

/** Begins `span`, and puts a new `tracer` inside it. */
function begin(tracer: BaseTracer, span: Span): void {
  span.begin(tracer.scope, tracer.scopeId);
  tracer.scope = span;
  tracer.scopeId = span.id;
}

function finish(tracer: BaseTracer, span: Span, failed: boolean, values: object | undefined, outcome: unknown): void {
  span.end(failed);
  tracer.record('$time', span);
  if (values) keepCall(tracer, span, values, outcome);
}

/** Lists `span` as running, and returns the function that ends it. */
function leaveOpen(tracer: BaseTracer, span: Span, values: object | undefined): Close {
  const { host } = tracer;
  if (host.enabled && tracer.depth < host.limits.depth) host.spans?.open(span, tracer);
  return (failed, outcome, endMs) => {
    if (span.endMs < Infinity) return;
    host.spans?.close(span);
    span.endMs = Math.max(span.startMs, orNow(host, endMs));
    finish(tracer, span, failed, values, outcome);
  };
}

/** `end` is often handed over as a callback, and then its argument is an event. */
function orNow(host: Host, ms: number | undefined): number {
  return Number.isFinite(ms) ? (ms as number) : host.clock.now();
}
