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

/** A span may never end, and may get a child long after it has, so only this many of each are remembered. */
const MAX_REMEMBERED = 10_000;

/** The page's clock stops while the machine sleeps. A smaller gap to the wall clock is only jitter. */
const MAX_DRIFT_MS = 100;

interface OpenSpan {
  readonly span: Span;
  /** The wall-clock time that its start was counted from, and so its end is. */
  readonly originMs: number;
}

/** Turns a trace's spans into OpenTelemetry's. */
export class SpanBridge {
  readonly #open = new Map<number, OpenSpan>();
  readonly #contexts = new Map<number, SpanContext>();
  #originMs = performance.timeOrigin;

  constructor(
    private readonly tracer: Tracer,
    private readonly maxSpans: number,
    private readonly lose: Lose,
  ) {}

  read(batch: Batch, rows: Float64Array, attributes: Attributes): void {
    const originMs = Date.now() - performance.now();
    if (Math.abs(originMs - this.#originMs) > MAX_DRIFT_MS) this.#originMs = originMs;
    const pathAt = readPaths(batch.paths);
    const { ids, ended } = surveySpanRows(rows);
    let lost = batch.missedSpans + ended;

    // Ids count up, so parents come before their children, and the cap never takes a parent and leaves its child.
    let lastId = 0;
    for (let i = 0, room = this.maxSpans; i < ids.length && room >= 1; i++) {
      lastId = ids[i] as number;
      if (!this.#open.has(lastId)) room--;
    }
    for (const row of readSpanRows(rows, (id) => id <= lastId || this.#open.has(id)).sort((a, b) => a.id - b.id)) {
      const open = this.#open.get(row.id) ?? this.#start(row, pathAt(row.path), attributes);
      if (Number.isNaN(row.endMs)) continue;
      this.#open.delete(row.id);
      if (row.failed) open.span.setStatus({ code: SpanStatusCode.ERROR });
      open.span.end(hrTime(open.originMs, row.endMs));
      lost--;
    }
    forgetOldest(this.#contexts);
    this.lose('spans', lost + forgetOldest(this.#open));
  }

  end(): void {
    this.lose('spans', this.#open.size);
    this.#open.clear();
    this.#contexts.clear();
  }

  #start({ id, parentId, startMs }: SpanRow, path: Path, attributes: Attributes): OpenSpan {
    const parent = this.#open.get(parentId)?.span.spanContext() ?? this.#contexts.get(parentId);
    if (parentId && !parent) this.lose('parents');
    const span = this.tracer.startSpan(
      path.key,
      { startTime: hrTime(this.#originMs, startMs), attributes: { ...attributes, [PATH]: formatKeys(keysOf(path)) } },
      // Not the active context, which is that of whoever happened to cause this batch to be read.
      parent ? trace.setSpanContext(ROOT_CONTEXT, parent) : ROOT_CONTEXT,
    );
    const open = { span, originMs: this.#originMs };
    this.#open.set(id, open);
    this.#contexts.set(id, span.spanContext());
    return open;
  }
}

function forgetOldest(map: Map<number, unknown>): number {
  const excess = Math.max(0, map.size - MAX_REMEMBERED);
  for (const id of map.keys()) {
    if (map.size <= MAX_REMEMBERED) break;
    map.delete(id);
  }
  return excess;
}

/** Whole seconds are set aside first, since ms since 1970 leave a float too few digits for nanoseconds. */
function hrTime(originMs: number, ms: number): HrTime {
  const nanoseconds = Math.round(((originMs % 1000) + ms) * 1e6);
  const seconds = Math.floor(nanoseconds / 1e9);
  return [Math.floor(originMs / 1000) + seconds, nanoseconds - seconds * 1e9];
}
