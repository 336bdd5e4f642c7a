/** A parent remembers this many edges of its children; then the older half is folded into a sum. */
const MAX_EDGES = 8192;

let lastId = 0;

/** One running span. It gathers the time its children cover, to know its own share when it ends. */
export class Span {
  readonly id: number = ++lastId;
  readonly parentId: number;
  readonly startMs: number;
  ended = false;
  #parent: Span | undefined;
  /** Start, end, start, end… of what ended children covered: sorted, and never overlapping. */
  #edges: number[] | undefined;
  #folded: { sumMs: number; untilMs: number } | undefined;
  // Children still running form a linked list, which costs no allocation.
  #firstChild: Span | undefined;
  #previous: Span | undefined;
  #next: Span | undefined;

  constructor(parent: Span | undefined, startMs: number) {
    this.parentId = parent ? parent.id : 0;
    this.startMs = startMs;
    if (parent && !parent.ended) {
      const next = parent.#firstChild;
      if (next) next.#previous = this;
      this.#next = next;
      this.#parent = parent;
      parent.#firstChild = this;
    }
  }

  /** Ends the span and returns the ms that no child covered. */
  end(endMs: number): number {
    this.ended = true;
    const parent = this.#parent;
    if (parent) {
      if (this.#next) this.#next.#previous = this.#previous;
      if (this.#previous) this.#previous.#next = this.#next;
      else parent.#firstChild = this.#next;
      this.#parent = this.#previous = this.#next = undefined;
      if (!parent.ended) parent.#cover(this.startMs, endMs);
    }
    const durationMs = endMs - this.startMs;
    return this.#edges || this.#firstChild ? Math.max(0, durationMs - this.#fold(endMs)) : durationMs;
  }

  #cover(fromMs: number, toMs: number): void {
    const startMs = Math.max(fromMs, this.#folded?.untilMs ?? this.startMs);
    if (toMs <= startMs) return;
    const edges = this.#edges;
    if (!edges) {
      this.#edges = [startMs, toMs];
      return;
    }
    let after = edges.length;
    if (!after || startMs > (edges[after - 1] as number)) {
      if (edges.push(startMs, toMs) > MAX_EDGES) {
        const untilMs = edges[MAX_EDGES / 2 - 1] as number;
        this.#folded = { sumMs: this.#fold(untilMs), untilMs };
        edges.splice(0, MAX_EDGES / 2);
      }
      return;
    }
    while (after && (edges[after - 2] as number) > toMs) after -= 2;
    let first = after;
    while (first && (edges[first - 1] as number) >= startMs) first -= 2;
    const overlaps = first < after;
    const mergedStartMs = overlaps ? Math.min(startMs, edges[first] as number) : startMs;
    edges.splice(first, after - first, mergedStartMs, overlaps ? Math.max(toMs, edges[after - 1] as number) : toMs);
  }

  /** The ms covered up to `untilMs`. A child that is still running covers everything since its start. */
  #fold(untilMs: number): number {
    let openMs = untilMs;
    for (let child = this.#firstChild; child; child = child.#next) openMs = Math.min(openMs, child.startMs);
    openMs = Math.max(openMs, this.#folded?.untilMs ?? this.startMs);
    let sumMs = (this.#folded?.sumMs ?? 0) + Math.max(0, untilMs - openMs);
    const edges = this.#edges ?? [];
    for (let i = 0; i < edges.length; i += 2) {
      sumMs += Math.max(0, Math.min(edges[i + 1] as number, openMs) - (edges[i] as number));
    }
    return sumMs;
  }
}
