/** A span remembers at least this many of its children; then the time that the older half covered becomes a sum. */
const MAX_CHILDREN = 4096;

/** A `start` may never see its `end`, so of more running children than this the oldest are forgotten too. */
const MAX_RUNNING_CHILDREN = 100_000;

let lastId = 0;

/** What is recorded of a span. It is read at once, so the object may be used again. */
export type EndedSpan = Pick<Span, 'id' | 'parentId' | 'startMs' | 'endMs' | 'selfMs' | 'failed'>;

/** One span. While it runs it keeps its children, to know its own share of the time when it ends. */
export class Span {
  readonly id: number = ++lastId;
  readonly parentId: number;
  readonly startMs: number;
  /** Infinity while it runs. */
  endMs = Infinity;
  /** Once it has ended, the ms that no child covered. */
  selfMs = 0;
  failed = false;
  /** Made for the first child. */
  #children: Children | undefined;

  constructor(parent: Span | undefined, startMs: number) {
    this.parentId = parent ? parent.id : 0;
    this.startMs = startMs;
    if (parent && parent.endMs === Infinity) {
      parent.#children ??= new Children(parent.startMs);
      parent.#children.add(this);
    }
  }

  end(endMs: number, failed: boolean): void {
    this.endMs = endMs;
    this.failed = failed;
    this.selfMs = Math.max(0, endMs - this.startMs - (this.#children ? this.#children.cover(endMs) : 0));
    this.#children = undefined;
  }
}

class Children {
  /** In the order of their starts. */
  #spans: Span[] = [];
  #capacity = MAX_CHILDREN;
  /** `coveredMs` is how much of the time up to here they covered. */
  #countedToMs: number;
  #coveredMs = 0;

  constructor(fromMs: number) {
    this.#countedToMs = fromMs;
  }

  add(child: Span): void {
    const spans = this.#spans;
    let at = spans.push(child) - 1;
    for (; at && (spans[at - 1] as Span).startMs > child.startMs; at--) spans[at] = spans[at - 1] as Span;
    spans[at] = child;
    if (spans.length > this.#capacity) this.#forgetUntil((spans[spans.length >> 1] as Span).startMs);
  }

  /** Counts the time covered up to `untilMs`. A child that is still running covers everything since its start. */
  cover(untilMs: number): number {
    for (const span of this.#spans) {
      const toMs = Math.min(span.endMs, untilMs);
      const ms = toMs - Math.max(span.startMs, this.#countedToMs);
      if (ms > 0) {
        this.#coveredMs += ms;
        this.#countedToMs = toMs;
      }
    }
    return this.#coveredMs;
  }

  #forgetUntil(untilMs: number): void {
    this.cover(untilMs);
    this.#spans = this.#spans.filter((span) => span.endMs > untilMs).slice(-MAX_RUNNING_CHILDREN);
    this.#capacity = this.#spans.length * 2 + MAX_CHILDREN;
  }
}
