import {
  type Attributes,
  type HrTime,
  ROOT_CONTEXT,
  type Span,
  type SpanContext,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import type { Batch } from '../protocol/batch.js';
import { formatKeys, keysOf, type Path, readPaths } from '../reader/paths.js';
import { readSpanRows, type SpanRow, surveySpanRows } from '../reader/span-rows.js';
import type { Lose } from './losses.js';
import { PATH } from './names.js';
import type { SpanOutbox } from './span-outbox.js';
import { spanBytes } from './wire-size.js';

/** A span may never end, and may get a child long after it has, so only this many of each are remembered. */
const MAX_REMEMBERED = 10_000;

/** The page's clock stops while the machine sleeps. A smaller gap to the wall clock is only jitter. */
const MAX_DRIFT_MS = 100;

interface OpenSpan {
  readonly span: Span;
  /** The wall-clock time that its start was counted from, and so its end is. */
  readonly originMs: number;
  readonly bytes: number;
  /** Whether it is among the lost already. */
  isCounted: boolean;
}

/** What a bridge leaves for the next one on its trace. */
export interface SpanBookmark {
  readonly tracer: Tracer;
  readonly spansSeen: number;
  readonly open: ReadonlyMap<number, OpenSpan>;
  readonly contexts: ReadonlyMap<number, SpanContext>;
}

interface SpanOptions {
  readonly outbox: SpanOutbox;
  readonly maxSpans: number;
  readonly lose: Lose;
  readonly bookmark: SpanBookmark | undefined;
  /** The wall-clock time at which the trace's clock read 0. */
  readonly originMs: number;
}

/** Turns a trace's spans into OpenTelemetry's, and puts the ended ones into the outbox. */
export class SpanBridge {
  readonly #open: Map<number, OpenSpan>;
  readonly #contexts: Map<number, SpanContext>;
  #originMs: number;

  constructor(
    private readonly tracer: Tracer,
    private readonly options: SpanOptions,
  ) {
    const { bookmark } = options;
    // A span can be ended only into the provider that started it.
    const inherited = bookmark?.tracer === tracer ? [...bookmark.open] : [];
    this.#open = new Map(inherited.map(([id, open]) => [id, { ...open }]));
    this.#contexts = new Map(bookmark?.contexts);
    this.#originMs = options.originMs;
  }

  read(batch: Batch, rows: Float64Array, attributes: Attributes): void {
    this.#followWallClock(batch);
    const pathAt = readPaths(batch.paths);
    const { ids, ended } = surveySpanRows(rows);
    this.#markMissed(ids, batch.missedSpans);
    const lastId = this.#lastIdWithinCap(ids);
    const wanted = readSpanRows(rows, (id) => id <= lastId || this.#open.has(id));

    let sent = 0;
    for (const row of wanted.sort((a, b) => a.id - b.id)) {
      const open = this.#open.get(row.id) ?? this.#start(row, pathAt(row.path), attributes);
      if (Number.isNaN(row.endMs)) continue;
      this.#end(row, open);
      sent++;
    }
    forgetOldest(this.#contexts);
    this.#giveUp(forgetOldest(this.#open));
    this.options.lose('spans', batch.missedSpans + ended - sent);
  }

  /** `spansSeen` is how many spans the trace has ended so far. */
  end(spansSeen: number): SpanBookmark {
    const open = new Map([...this.#open].map(([id, span]) => [id, { ...span, isCounted: false }]));
    this.#giveUp([...this.#open.values()]);
    return { tracer: this.tracer, spansSeen, open, contexts: this.#contexts };
  }

  #followWallClock({ wallMs, timeMs }: Batch): void {
    if (wallMs === undefined) return;
    const originMs = wallMs - timeMs;
    if (Math.abs(originMs - this.#originMs) > MAX_DRIFT_MS) this.#originMs = originMs;
  }

  /** An open span that a batch lists no more has ended, and is among those that left the buffer unread. */
  #markMissed(listedIds: Float64Array, missed: number): void {
    if (!missed || !this.#open.size) return;
    const listed = new Set(listedIds);
    const gone = [...this.#open].filter(([id, { isCounted }]) => !isCounted && !listed.has(id));
    for (const [, open] of gone.slice(0, missed)) open.isCounted = true;
  }

  /** Ids count up, so parents come before their children, and the cap never takes a parent and leaves its child. */
  #lastIdWithinCap(sortedIds: Float64Array): number {
    let lastId = 0;
    let room = this.options.maxSpans;
    for (const id of sortedIds) {
      if (room < 1) break;
      lastId = id;
      if (!this.#open.has(id)) room--;
    }
    return lastId;
  }

  #start({ id, parentId, startMs }: SpanRow, path: Path, shared: Attributes): OpenSpan {
    const parent = this.#open.get(parentId)?.span.spanContext() ?? this.#contexts.get(parentId);
    if (parentId && !parent) this.options.lose('parents');
    const attributes = { ...shared, [PATH]: formatKeys(keysOf(path)) };
    const span = this.tracer.startSpan(
      path.key,
      { startTime: hrTime(this.#originMs, startMs), attributes },
      // Not the active context, which is that of whoever happened to cause this batch to be read.
      parent ? trace.setSpanContext(ROOT_CONTEXT, parent) : ROOT_CONTEXT,
    );
    const open = { span, originMs: this.#originMs, bytes: spanBytes(span, path.key, attributes), isCounted: false };
    this.#open.set(id, open);
    this.#contexts.set(id, span.spanContext());
    return open;
  }

  #end({ id, endMs, failed }: SpanRow, { span, originMs, bytes }: OpenSpan): void {
    this.#open.delete(id);
    if (failed) span.setStatus({ code: SpanStatusCode.ERROR });
    this.options.outbox.add({ span, endTime: hrTime(originMs, endMs), bytes });
  }

  #giveUp(spans: OpenSpan[]): void {
    this.options.lose('spans', spans.filter(({ isCounted }) => !isCounted).length);
  }
}

/** Returns what it took out. */
function forgetOldest<Value>(map: Map<number, Value>): Value[] {
  const forgotten: Value[] = [];
  for (const [id, value] of map) {
    if (map.size <= MAX_REMEMBERED) break;
    map.delete(id);
    forgotten.push(value);
  }
  return forgotten;
}

/** Whole seconds are set aside first, since ms since 1970 leave a float too few digits for nanoseconds. */
function hrTime(originMs: number, ms: number): HrTime {
  const nanoseconds = Math.round(((originMs % 1000) + ms) * 1e6);
  const seconds = Math.floor(nanoseconds / 1e9);
  return [Math.floor(originMs / 1000) + seconds, nanoseconds - seconds * 1e9];
}
