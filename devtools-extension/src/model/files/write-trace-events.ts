import type { Field } from '../history/field.ts';
import type { SpanStore } from '../spans/span-store.ts';
import type { TraceModel } from '../trace-model.ts';
import { seriesOf } from '../views/series.ts';
import { eventName } from './event-name.ts';

type TraceEvent = { name: string; ph: string; pid: 1; tid: number; ts: number } & Record<string, unknown>;

/** A counter is thinned to this many slices of time, each with its extremes and its last value. */
const COUNTER_COLUMNS = 1000;

/** Looking through every thread for each span would be quadratic in a burst of concurrent ones. */
const THREADS_TRIED = 256;

/** Spans and numbers in the Trace Event format, for Perfetto, speedscope and Chrome's Performance panel. */
export function writeTraceEvents({ name, spans, history, timeMs }: TraceModel): {
  traceEvents: TraceEvent[];
  displayTimeUnit: 'ms';
} {
  const meta = (kind: string, tid: number, value: string): TraceEvent => {
    return { name: kind, cat: '__metadata', ph: 'M', pid: 1, tid, ts: 0, args: { name: value } };
  };
  const events = [meta('process_name', 1, name)];
  const threads = threadsOf(spans);
  threads.forEach((serials, index) => {
    const tid = index + 1;
    events.push(meta('thread_name', tid, `lane ${tid}`));
    for (const serial of serials) {
      const ts = micros(spans.startMs(serial));
      const args = { id: spans.id(serial), parentId: spans.parentId(serial), failed: spans.failed(serial) };
      const dur = micros(spans.endMs(serial)) - ts;
      events.push({ name: eventName(spans.field(serial)), cat: 'json-tracer', ph: 'X', pid: 1, tid, ts, dur, args });
    }
  });

  const addCounters = (field: Field): void => {
    if (field.log.some((state, index) => index % 2 && typeof state === 'number')) {
      for (const point of seriesOf(field, history, history.timeOf(0), timeMs, COUNTER_COLUMNS)) {
        if (point.value === null) continue;
        const args = { value: point.value };
        events.push({
          name: eventName(field),
          cat: 'json-tracer',
          ph: 'C',
          pid: 1,
          tid: 1,
          ts: micros(point.timeMs),
          args,
        });
      }
    }
    for (const child of field.children?.values() ?? []) addCounters(child);
  };
  addCounters(history.root);
  return { traceEvents: events, displayTimeUnit: 'ms' };
}

function micros(ms: number): number {
  return Math.round(ms * 1000);
}

/**
 * The ended spans, dealt out to threads on which they nest strictly, as `X` events must. The timeline's lanes will
 * not do: there a child may outlive the parent above it.
 */
function threadsOf(spans: SpanStore): number[][] {
  const start = (serial: number): number => micros(spans.startMs(serial));
  const end = (serial: number): number => micros(spans.endMs(serial));
  const ended: number[] = [];
  for (let serial = spans.first; serial < spans.next; serial++) if (end(serial) < Infinity) ended.push(serial);
  ended.sort((a, b) => start(a) - start(b) || spans.id(a) - spans.id(b));

  /** A child that takes no time may start on the tick on which its parent ends, and still nests in it. */
  const isOverBefore = (earlier: number, serial: number): boolean => {
    const isChildInside = spans.id(earlier) === spans.parentId(serial) && end(serial) <= end(earlier);
    return end(earlier) <= start(serial) && !isChildInside;
  };

  interface Thread {
    readonly serials: number[];
    readonly stack: number[];
  }
  const threads: Thread[] = [];
  const threadOf = new Map<number, Thread>();
  for (const serial of ended) {
    const parentId = spans.parentId(serial);
    /** The span on `thread` that this one would nest in. */
    const enclosing = ({ stack }: Thread): number | undefined => {
      while (stack.length && isOverBefore(stack.at(-1) as number, serial)) stack.pop();
      return stack.at(-1);
    };
    let thread = threadOf.get(parentId);
    const parent = thread && enclosing(thread);
    if (parent === undefined || spans.id(parent) !== parentId || end(serial) > end(parent)) {
      thread = threads.slice(0, THREADS_TRIED).find((other) => enclosing(other) === undefined);
    }
    if (!thread) {
      thread = { serials: [], stack: [] };
      threads.push(thread);
    }
    thread.serials.push(serial);
    thread.stack.push(serial);
    threadOf.set(spans.id(serial), thread);
  }
  return threads.map(({ serials }) => serials);
}
