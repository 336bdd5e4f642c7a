/** Spans with a longer pause between them belong to different bursts. */
const PAUSE_MS = 2000;

/** The latest burst of spans, which is what the timeline follows. Before the first it is from +∞ to −∞. */
export class Activity {
  fromMs = Infinity;
  toMs = -Infinity;

  /** Something happened from `fromMs` to `toMs`. These may come in any order. */
  add(fromMs: number, toMs: number): void {
    if (toMs < this.fromMs - PAUSE_MS && this.toMs >= this.fromMs) return;
    this.fromMs = fromMs > this.toMs + PAUSE_MS ? fromMs : Math.min(this.fromMs, fromMs);
    this.toMs = Math.max(this.toMs, toMs);
  }
}
