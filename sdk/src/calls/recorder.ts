import type { Tree } from '../live/tree.js';
import { clock } from '../platform/index.js';
import { CallPaths, type Path, type Writer } from './call-paths.js';
import { Dormancy } from './dormancy.js';
import { Failures } from './failures.js';
import { type FunctionRecord, Tally } from './function-record.js';
import { Previews } from './previews.js';

/** The next call of every throttled function is sampled this often, so that one that has turned slow is soon found. */
const RESAMPLE_MS = 250;

/** What the calls of one thread have gathered for one trace. */
export class Recorder {
  paths: CallPaths;
  /** The functions that have run since the last reset. */
  ran: FunctionRecord[] = [];
  readonly previews: Previews;
  readonly failures: Failures;
  readonly dormancy = new Dormancy();
  /** Names what started a call that has no traced caller, before the current event does. */
  starter: (() => string | undefined) | undefined = undefined;
  lastCallId = 0;

  /** What timing has cost. The clock minus this is the _app's clock_, on which running times are measured. */
  overheadMs = 0;
  /** The cost of timing one call: the part between its two readings of the clock, and the rest. */
  innerCostMs = 0;
  outerCostMs = 0;
  #resampledAtMs = 0;

  constructor(
    readonly tree: Tree,
    readonly writer: Writer,
  ) {
    this.paths = new CallPaths(writer.zoom('calls'));
    this.previews = new Previews(() => tree.notify());
    this.failures = new Failures(this.previews);
  }

  /** Makes the tally of a function's first call. */
  admit(record: FunctionRecord): Tally {
    this.ran.push(record);
    record.tally = new Tally(record.source);
    return record.tally;
  }

  /** The path for a call of `record` from `from`, or from no traced caller. */
  pathOf(from: Path | undefined, record: FunctionRecord): Path {
    const caller = from ?? this.#starterPath();
    const path = caller.next.get(record) ?? this.#addPath(caller, record);
    if (path.parent !== caller) this.paths.noteDetour(caller, path);
    return path;
  }

  /** Takes the time since `startMs` out of the figures: for work of ours that is too rare to be in the cost of a call. */
  discount(startMs: number): void {
    this.overheadMs += clock.now() - startMs;
  }

  /** Called before work begins, and when the figures are read. */
  resample(nowMs: number): void {
    this.dormancy.look(nowMs - this.overheadMs);
    if (nowMs - this.#resampledAtMs < RESAMPLE_MS) return;
    this.#resampledAtMs = nowMs;
    for (const record of this.ran) {
      if (record.left > 0) record.skip(0);
      this.dormancy.consider(record);
    }
  }

  reset(): void {
    this.dormancy.reset();
    for (const record of this.ran) record.restart();
    this.ran = [];
    this.paths = new CallPaths(this.writer.zoom('calls'));
    this.failures.clear();
  }

  #addPath(caller: Path, record: FunctionRecord): Path {
    const startMs = clock.now();
    const path = this.paths.add(caller, record);
    this.discount(startMs);
    return path;
  }

  #starterPath(): Path {
    const name = this.starter?.() ?? currentEvent();
    return name ? this.paths.starter(name) : this.paths.root;
  }
}

function currentEvent(): string | undefined {
  const { event, Event } = globalThis as Partial<typeof globalThis>;
  // The page may have a variable of that name.
  return Event && event instanceof Event ? event.type : undefined;
}
