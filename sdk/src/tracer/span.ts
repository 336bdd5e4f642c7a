/** A span remembers at least this many of its children; then the time that the older half covered becomes a sum. */
const MAX_CHILDREN = 4096;

let lastId = 0;

/** One span. While it runs it keeps its children, to know its own share of the time when it ends. */
export class Span {
  readonly id: number = ++lastId;
  readonly parentId: number;
  readonly startMs: number;
  /** NaN while it runs. */
  endMs = Number.NaN;
  /** Once it has ended, the ms that no child covered. */
  selfMs = 0;
  failed = false;
  /** Made for the first child. */
  #children: Children | undefined;

  constructor(parent: Span | undefined, startMs: number) {
    this.parentId = parent ? parent.id : 0;
    this.startMs = startMs;
    if (parent?.isRunning) {
      parent.#children ??= { spans: [], capacity: MAX_CHILDREN, countedToMs: parent.startMs, coveredMs: 0 };
      adopt(parent.#children, this);
    }
  }

  get isRunning(): boolean {
    return Number.isNaN(this.endMs);
  }

  end(endMs: number, failed: boolean): void {
    this.endMs = endMs;
    this.failed = failed;
    this.selfMs = Math.max(0, endMs - this.startMs - (this.#children ? cover(this.#children, endMs) : 0));
    this.#children = undefined;
  }
}

interface Children {
  /** In the order of their starts. */
  spans: Span[];
  capacity: number;
  /** `coveredMs` is how much of the time up to here they covered. */
  countedToMs: number;
  coveredMs: number;
}

function adopt(children: Children, child: Span): void {
  const { spans } = children;
  let index = spans.push(child) - 1;
  for (; index && (spans[index - 1] as Span).startMs > child.startMs; index--) spans[index] = spans[index - 1] as Span;
  spans[index] = child;
  if (spans.length > children.capacity) forgetOlderHalf(children);
}

function forgetOlderHalf(children: Children): void {
  const { startMs } = children.spans[children.spans.length >> 1] as Span;
  cover(children, startMs);
  children.spans = children.spans.filter((span) => !(span.endMs <= startMs));
  children.capacity = children.spans.length * 2 + MAX_CHILDREN;
}

/** Counts the time covered up to `untilMs`. A child that is still running covers everything since its start. */
function cover(children: Children, untilMs: number): number {
  for (const span of children.spans) {
    const toMs = span.isRunning ? untilMs : Math.min(span.endMs, untilMs);
    const ms = toMs - Math.max(span.startMs, children.countedToMs);
    if (ms > 0) {
      children.coveredMs += ms;
      children.countedToMs = toMs;
    }
  }
  return children.coveredMs;
}
