// A span that ends in the call that began it is used again, so that timing allocates nothing. Whoever holds a Span
// therefore holds its id too: once the ids differ, the object has gone on to be another span.
// For the same reason its times are in public fields: V8 boxes a float that is an argument, or in a private field.

/** A span remembers the times of this many children; then it adds up its own time so far, and forgets them. */
export const MAX_CHILDREN = 4096;

/** What is recorded of a span. It is read at once, so the object may be used again. */
export type EndedSpan = Pick<Span, 'id' | 'parentId' | 'startMs' | 'endMs' | 'selfMs' | 'failed'>;

let lastId = 0;

/**
 * One span. Its own time is in the gaps between its children. Those do not depend on which end belongs to which
 * start, so it keeps two sorted lists of times, and holds no child.
 */
export class Span {
  id = 0;
  /** 0 for none. */
  parentId = 0;
  startMs = 0;
  /** Infinity while it runs. */
  endMs = 0;
  /** The ms that no child covered, up to `countedToMs`. */
  selfMs = 0;
  countedToMs = 0;
  failed = false;
  #parent: Span | undefined;
  #runningChildren = 0;
  readonly #childStarts: number[] = [];
  readonly #childEnds: number[] = [];

  /** Call it once `startMs` is set. */
  begin(parent: Span | undefined, parentId: number): void {
    this.id = ++lastId;
    this.#parent = parent;
    this.parentId = parentId;
    this.countedToMs = this.startMs;
    this.endMs = Infinity;
    this.selfMs = this.#runningChildren = 0;
    if (!isRunning(parent, parentId)) return;
    parent.#runningChildren++;
    const count = parent.#childStarts.push(this.startMs);
    keepSorted(parent.#childStarts);
    if (count === MAX_CHILDREN) parent.#countGaps();
  }

  /** Call it once `endMs` is set. */
  end(failed: boolean): void {
    const parent = this.#parent;
    this.#parent = undefined;
    this.failed = failed;
    const isChildless = lastId === this.id;
    if (isChildless) this.selfMs = this.endMs - this.startMs;
    else this.#countGaps();
    if (!isRunning(parent, this.parentId)) return;
    parent.#runningChildren--;
    parent.#childEnds.push(this.endMs);
    keepSorted(parent.#childEnds);
  }

  /** Goes back from its end, or from the last start while it runs, and uses up both lists. */
  #countGaps(): void {
    const starts = this.#childStarts;
    const ends = this.#childEnds;
    const fromMs = this.countedToMs;
    const untilMs = this.endMs < Infinity ? this.endMs : (starts[starts.length - 1] as number);
    // A gap runs from the nth end to the start after the nth. Running children have no ends yet, so leave no gaps.
    const lastGap = starts.length - this.#runningChildren;
    for (let gap = lastGap; gap >= 0; gap--) {
      const gapEndMs = gap < starts.length ? Math.min(untilMs, starts[gap] as number) : untilMs;
      const gapStartMs = ends.length ? Math.max(fromMs, ends.pop() as number) : fromMs;
      if (gapEndMs > gapStartMs) this.selfMs += gapEndMs - gapStartMs;
    }
    // Popping keeps an array's room, which setting its length would give up.
    while (starts.length) starts.pop();
    while (ends.length) ends.pop();
    this.countedToMs = Math.max(fromMs, untilMs);
  }
}

function isRunning(span: Span | undefined, id: number): span is Span {
  return span?.id === id && span.endMs === Infinity;
}

/** Times come in order, but for those that the user gives. */
function keepSorted(times: number[]): void {
  const { length } = times;
  if (length > 1 && (times[length - 2] as number) > (times[length - 1] as number)) times.sort((a, b) => a - b);
}
