import { nothingDropped, SPAN_COLUMNS } from 'json-tracer/protocol';
import * as v from 'valibot';
import { Count, check, Dropped, decodePatch, Finite, PatchSchema } from './history/decode-patch.ts';
import { History } from './history/history.ts';
import { checkSpanRows, SpanStore } from './spans/span-store.ts';
import { WallClock } from './wall-clock.ts';

const BatchSchema = v.object({
  ...PatchSchema.entries,
  wallMs: v.optional(Finite),
  dropped: Dropped,
  missedSpans: Count,
  resets: Count,
  errors: Count,
  lastError: v.string(),
});

/** All that the panel knows of one trace, live or from a file. Its times are on the page's clock. */
export class TraceModel {
  readonly history = new History();
  readonly wallClock: WallClock;
  dropped = nothingDropped();
  /** Spans that ran but never reached the panel. */
  missedSpans = 0;
  errors = 0;
  lastError = '';
  /** The moment of the last reset. Rates and charts start there. */
  resetMoment = 0;
  /** When the newest batch was made. */
  timeMs = 0;
  /** Counts the batches taken. */
  revision = 0;
  /** How often the trace has been reset. */
  resets = 0;
  #spans = new SpanStore();
  /** Lays out the first batch's spans, which may be many. The tree's first rows need not wait for that. */
  #addFirstSpans: (() => void) | undefined;

  constructor(
    readonly name: string,
    /** The wall-clock time at which the page's clock read 0. */
    readonly originMs: number,
  ) {
    this.wallClock = new WallClock(originMs);
  }

  get spans(): SpanStore {
    this.#addFirstSpans?.();
    this.#addFirstSpans = undefined;
    return this.#spans;
  }

  get bytes(): number {
    return this.history.bytes + this.#spans.bytes;
  }

  /** Takes one batch as it came. If anything is wrong with it, this throws and the tree stays as it was. */
  receive(text: string, rows: Float64Array, full: boolean, shiftMs: number): void {
    const batch = check(BatchSchema, JSON.parse(text));
    const patch = decodePatch(batch, shiftMs);
    checkSpanRows(rows, patch.paths.length / 2);
    const fields = this.history.resolve(patch.paths);
    this.history.apply(patch, fields, full);

    if (batch.resets !== this.resets) {
      this.resets = batch.resets;
      this.resetMoment = this.history.last;
      this.#spans = new SpanStore();
      this.#addFirstSpans = undefined;
      this.missedSpans = 0;
    }
    const lostSinceMs = batch.missedSpans ? this.timeMs : undefined;
    const addSpans = (spans: SpanStore): void => spans.add(rows, fields, shiftMs, full, lostSinceMs);
    if (this.revision) addSpans(this.spans);
    else this.#addFirstSpans = () => addSpans(this.#spans);
    if (full && this.revision) {
      // A later snapshot cannot know which of the spans it lacks have arrived before.
      const ranInAll = batch.missedSpans + rows.length / SPAN_COLUMNS - this.spans.running;
      this.missedSpans = Math.max(0, ranInAll - this.spans.ended);
    } else this.missedSpans += batch.missedSpans;
    this.dropped = batch.dropped;
    this.errors = batch.errors;
    this.lastError = batch.lastError.slice(0, 500);
    if (batch.wallMs !== undefined) {
      this.wallClock.observe(patch.timeMs, batch.wallMs, this.revision ? this.timeMs : undefined);
    }
    this.timeMs = Math.max(patch.timeMs, this.history.timeOf(this.history.last));
    this.revision++;
  }
}
