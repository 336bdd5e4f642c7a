import type { Span } from './span.js';

/** Something with a path: a cell, or a tracer whose dict may not exist yet. */
export interface Place {
  readonly parent: Place | undefined;
  /** Undefined for a step with no name, which the path leaves out. */
  readonly key: string | undefined;
  /** Scratch space for `PathTable`. */
  slot: number;
}

/** A span is a row of this many numbers: failed (0 or 1), id, the parent's id or 0, start, end and self in ms. */
export const SPAN_COLUMNS = 6;

/** Each batch lists the running spans, and a `start` may never see its `end`, so only the newest are listed. */
const MAX_RUNNING = 1000;

interface Owner {
  readonly enabled: boolean;
  readonly limits: { readonly spans: number };
  lose(limit: 'spans'): void;
  notify(): void;
}

/** The newest ended spans, in a ring that grows as needed, and those still running. */
export class SpanBuffer {
  /** How many spans were ever added. Readers remember it to ask for what came since. */
  total = 0;
  readonly running = new Map<Span, Place>();
  readonly #owner: Owner;
  #rows = new Float64Array(0);
  #places: Place[] = [];
  #next = 0;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  open(span: Span, place: Place): void {
    if (!this.#owner.enabled) return;
    const { running } = this;
    if (running.set(span, place).size > MAX_RUNNING) running.delete(running.keys().next().value as Span);
    this.#owner.notify();
  }

  close(span: Span): void {
    if (this.running.delete(span)) this.#owner.notify();
  }

  add(place: Place, span: Span, endMs: number, selfMs: number, failed: boolean): void {
    const capacity = this.#owner.limits.spans;
    this.total++;
    if (this.#places.length >= capacity) {
      this.#owner.lose('spans');
      if (!capacity) return;
    }
    const index = this.#next;
    const at = index * SPAN_COLUMNS;
    if (at === this.#rows.length) this.#grow();
    const rows = this.#rows;
    rows[at] = failed ? 1 : 0;
    rows[at + 1] = span.id;
    rows[at + 2] = span.parentId;
    rows[at + 3] = span.startMs;
    rows[at + 4] = endMs;
    rows[at + 5] = selfMs;
    this.#places[index] = place;
    this.#next = index + 1 === capacity ? 0 : index + 1;
  }

  /**
   * The rows still held of the spans added since `total` was `since`, oldest first, with twice `pathOf` their place
   * added to the first column. `spare` empty rows follow them.
   */
  read(since: number, pathOf: (place: Place) => number, spare = 0): Float64Array<ArrayBuffer> {
    const places = this.#places;
    const count = Math.min(this.total - since, places.length);
    const rows = new Float64Array((count + spare) * SPAN_COLUMNS);
    const first = this.#next - count;
    const wrapped = Math.max(0, -first);
    const held = this.#rows.subarray(0, places.length * SPAN_COLUMNS);
    if (wrapped) rows.set(held.subarray(first * SPAN_COLUMNS));
    rows.set(held.subarray((first + wrapped) * SPAN_COLUMNS, this.#next * SPAN_COLUMNS), wrapped * SPAN_COLUMNS);
    for (let i = 0; i < count; i++) {
      const place = places[i < wrapped ? places.length + first + i : first + i] as Place;
      (rows[i * SPAN_COLUMNS] as number) += 2 * pathOf(place);
    }
    return rows;
  }

  clear(): void {
    this.#rows = new Float64Array(0);
    this.#places = [];
    this.#next = 0;
  }

  #grow(): void {
    const rows = new Float64Array(Math.min(this.#owner.limits.spans, this.#next * 2 + 64) * SPAN_COLUMNS);
    rows.set(this.#rows);
    this.#rows = rows;
  }
}
