import type { EndedSpan, Span } from './span.js';

/** Something with a path: a field of the live tree, or a tracer whose dict may not exist yet. */
export interface Place {
  readonly parent: Place | undefined;
  /** The root's is not part of any path. */
  readonly key: string;
  /** Scratch space for `numberPaths`. */
  slot: number;
}

/** A span is a row of this many numbers: failed (0 or 1), id, the parent's id or 0, start, end and self in ms. */
export const SPAN_COLUMNS = 6;

/** Each batch lists the running spans, and a `start` may never see its `end`, so only the newest are listed. */
export const MAX_RUNNING = 1000;

/** What the buffer needs of the trace that it belongs to. */
interface Owner {
  readonly limits: { readonly spans: number };
  readonly dropped: { spans: number };
  lose(limit: 'spans'): void;
  notify(): void;
}

/** The newest ended spans, in a ring that grows as needed, and those still running. */
export class SpanBuffer {
  /** How many spans were ever added. Readers remember it to ask for what came since. */
  total = 0;
  readonly running = new Map<Span, Place>();
  readonly #owner: Owner;
  readonly #rows: number[] = [];
  #places: Place[] = [];
  /** The index at which the next span goes. */
  #next = 0;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  open(span: Span, place: Place): void {
    const { running } = this;
    running.set(span, place);
    if (running.size > MAX_RUNNING) running.delete(running.keys().next().value as Span);
    this.#owner.notify();
  }

  close(span: Span): void {
    if (this.running.delete(span)) this.#owner.notify();
  }

  add(span: EndedSpan, place: Place): void {
    const owner = this.#owner;
    const capacity = owner.limits.spans;
    this.total++;
    if (this.#places.length >= capacity) {
      // Only the first loss is news in itself: the span's `$time` has woken the watchers.
      if (owner.dropped.spans) owner.dropped.spans++;
      else owner.lose('spans');
      if (!capacity) return;
    }
    const index = this.#next;
    const rows = this.#rows;
    const at = index * SPAN_COLUMNS;
    rows[at] = +span.failed;
    rows[at + 1] = span.id;
    rows[at + 2] = span.parentId;
    rows[at + 3] = span.startMs;
    rows[at + 4] = span.endMs;
    rows[at + 5] = span.selfMs;
    this.#places[index] = place;
    this.#next = index + 1 < capacity ? index + 1 : 0;
  }

  /**
   * The rows still held of the spans added since `total` was `since`, oldest first, and then those of the running
   * spans. Twice `pathOf` their place is added to the first column.
   */
  read(since: number, pathOf: (place: Place) => number): Float64Array {
    const places = this.#places;
    const count = Math.min(this.total - since, places.length);
    const rows = new Float64Array((count + this.running.size) * SPAN_COLUMNS);
    let at = 0;
    for (let i = this.#next - count; i < this.#next; i++, at += SPAN_COLUMNS) {
      const index = i < 0 ? i + places.length : i;
      for (let column = 0; column < SPAN_COLUMNS; column++)
        rows[at + column] = this.#rows[index * SPAN_COLUMNS + column] as number;
      (rows[at] as number) += 2 * pathOf(places[index] as Place);
    }
    for (const [span, place] of this.running) {
      rows.set([2 * pathOf(place), span.id, span.parentId, span.startMs, NaN], at);
      at += SPAN_COLUMNS;
    }
    return rows;
  }

  clear(): void {
    this.#places = [];
    this.#next = 0;
  }
}
