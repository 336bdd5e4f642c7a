// One timed call. It has two neighbours: `parent`, the call that made it, for the tree; and `below`, the call that was
// running when it last began or went on, which is not charged for its time. They differ only after a pause.
// Floats are `private` and not #private, where V8 would allocate at each store.
import { clock } from '../platform/index.js';
import { Span } from '../spans/span.js';
import type { CallPaths, Path } from './call-paths.js';
import { cluesOf, Failure } from './failures.js';
import type { FunctionRecord, Tally } from './function-record.js';
import { keepOutOfLine } from './out-of-line.js';
import type { Recorder } from './recorder.js';

/** A sample of a throttled function goes into the tree only if it is this long, or has timed calls inside. */
const NOTABLE_SAMPLE_MS = 2;

const NO_ARGUMENTS: readonly unknown[] = [];

/** Every call is recorded through this. The tree reads it at once, and is fastest when it sees one class of span. */
const span = /* @__PURE__ */ new Span();

/** The timed calls that are running. */
export class Stack {
  top: Call | undefined = undefined;
  /** Used again for each plain call that has none below. */
  spare: Call | undefined = undefined;

  constructor(readonly recorder: Recorder) {}
}

/** A call of a plain function. These end in the order of a stack, so the objects are used again. */
export class Call {
  id = 0;
  parentId = 0;
  /** On the page's clock. */
  startMs = 0;
  endMs = 0;
  failed = false;

  /** Used again for each plain call right above this one. */
  spare: Call | undefined = undefined;
  /** The error that it, or a call that it made, has raised and nobody has caught. */
  failure: Failure | undefined = undefined;
  /** The nearest call that can pause, among itself and those that made it. */
  lineage: Call | undefined = undefined;
  below: Call | undefined = undefined;
  record!: FunctionRecord;
  isOpen = false;

  protected tally!: Tally;
  protected parent: Call | undefined = undefined;
  /** The tree that it began in. After a reset it is recorded nowhere. */
  protected paths!: CallPaths;
  /** Undefined for a sample that has not proved worth recording. */
  protected path: Path | undefined = undefined;
  #args = NO_ARGUMENTS;
  #isRecursive = false;
  /** On the app's clock: when it last began to run, and how much of the time since went to calls above. */
  private runningSinceMs = 0;
  private aboveMs = 0;
  /** For `$time.self`, which counts the time in which no child was open. */
  #openChildren = 0;
  private coveredMs = 0;

  constructor(protected readonly stack: Stack) {}

  begin(record: FunctionRecord, tally: Tally, args: readonly unknown[], parent: Call | undefined): void {
    const { throttle } = tally;
    this.prepare(record, tally, args, parent);
    this.#isRecursive = throttle.depth > 0;
    this.open(!throttle.isOn);
    throttle.enter(this.runningSinceMs, record.calls, this.id);
  }

  /** `result` is the call itself if the function did not return. */
  exit(result: unknown): void {
    const { recorder } = this.stack;
    const endMs = clock.now();
    recorder.overheadMs += recorder.innerCostMs;
    const appMs = endMs - recorder.overheadMs;
    const ms = appMs - this.runningSinceMs;
    const { throttle } = this.tally;

    if (!this.path && ms >= NOTABLE_SAMPLE_MS) this.#recordSample();
    this.stop(appMs);
    throttle.leave(appMs, this.record.calls, recorder.lastCallId);
    if (this.path && !this.#isRecursive) this.path.totalMs += ms;
    this.finish(endMs, ms, result);
    if (throttle.isOn) recorder.dormancy.afterSample(this.record, appMs);
    recorder.overheadMs += recorder.outerCostMs;
  }

  protected prepare(record: FunctionRecord, tally: Tally, args: readonly unknown[], parent: Call | undefined): void {
    const { recorder } = this.stack;
    this.id = ++recorder.lastCallId;
    this.record = record;
    this.tally = tally;
    this.parent = parent?.paths === recorder.paths ? parent : undefined;
    this.parentId = this.parent ? this.parent.id : 0;
    this.lineage = this.parent?.lineage;
    this.paths = recorder.paths;
    this.path = undefined;
    this.isOpen = true;
    this.#args = args;
    this.#openChildren = 0;
    this.coveredMs = 0;
  }

  /** Reads the clock last, so that finding the path is not charged to the call. */
  protected open(isRecorded: boolean): void {
    if (isRecorded) this.#findPath();
    this.startMs = clock.now();
    if (isRecorded) this.#cover();
    this.run(this.startMs);
  }

  /** Goes on top of the stack. */
  protected run(nowMs: number): void {
    const { stack } = this;
    this.below = stack.top;
    stack.top = this;
    this.runningSinceMs = nowMs - stack.recorder.overheadMs;
    this.aboveMs = 0;
    if (!this.below) stack.recorder.resample(nowMs);
  }

  /** Leaves the stack, and returns how long it has been on it. */
  protected stop(appMs: number): number {
    const { stack, below, path } = this;
    // When the engine's stack overflows, a call may have no room left for its exit.
    for (let lost = stack.top; lost && lost !== this; lost = lost.below) lost.abandon();
    stack.top = below;
    this.below = undefined;
    const ms = appMs - this.runningSinceMs;
    if (below) below.aboveMs += path ? ms : this.aboveMs;
    else stack.recorder.dormancy.afterWork(appMs, ms);
    if (path) {
      path.selfMs += ms - this.aboveMs;
      this.tally.selfMs += ms - this.aboveMs;
      this.paths.touch(path);
    }
    return ms;
  }

  protected abandon(): void {
    this.tally.throttle.depth--;
    if (this.path) this.path.open--;
  }

  protected finish(endMs: number, ms: number, result: unknown): void {
    const { path, tally, record } = this;
    this.endMs = endMs;
    this.failed = result === this;
    this.isOpen = false;
    if (this.paths === this.stack.recorder.paths) {
      if (path) this.#write(path);
      if (path && (this.failed || ms > tally.kept.floorMs)) this.#keep(ms, result);
      else if (this.failed && this.failure) this.#passUp(this.failure);
      record.skip(tally.throttle.gap(record.calls));
    }
    this.#args = NO_ARGUMENTS;
    this.failure = undefined;
    this.parent = undefined;
  }

  /** The parent, unless it has ended and its object serves another call. */
  #openParent(): Call | undefined {
    const { parent } = this;
    return parent?.isOpen && parent.id === this.parentId ? parent : undefined;
  }

  #findPath(): void {
    const { parent } = this;
    if (parent && !parent.path) parent.#recordSample();
    this.path = this.stack.recorder.pathOf(parent?.path, this.record);
    this.path.open++;
  }

  #recordSample(): void {
    this.#findPath();
    this.#cover();
  }

  #cover(): void {
    const { parent } = this;
    if (parent && parent.#openChildren++ === 0) parent.coveredMs -= this.startMs;
  }

  #write(path: Path): void {
    const { endMs } = this;
    const parent = this.#openParent();
    if (parent && --parent.#openChildren === 0) parent.coveredMs += endMs;
    const coveredMs = this.coveredMs + (this.#openChildren ? endMs : 0);
    span.id = this.id;
    span.parentId = this.parentId;
    span.startMs = this.startMs;
    span.endMs = endMs;
    span.selfMs = Math.max(0, endMs - this.startMs - coveredMs);
    span.failed = this.failed;
    path.open--;
    path.writer.record('$time', span);
    if (path.hasEnded) return;
    // The first span has made the dict and its histogram.
    path.hasEnded = true;
    this.stack.recorder.discount(endMs);
  }

  #keep(ms: number, result: unknown): void {
    const { previews, failures, lastCallId } = this.stack.recorder;
    const raw = this.failed ? { args: this.#args } : { args: this.#args, result };
    const kept = this.tally.kept.add(Math.max(0, ms), this.id, this.failed, raw);
    previews.schedule(kept);
    if (!this.failed) return;
    const failure = this.failure ?? new Failure(false);
    if (!failure.calls.length) failure.clues = cluesOf(this.record.source);
    failures.add(failure, kept, lastCallId);
    this.#passUp(failure);
  }

  #passUp(failure: Failure): void {
    const parent = this.#openParent();
    // Of several calls that a paused one waits for, the first to fail is the one that it hears of.
    if (parent && (parent === this.stack.top || !parent.failure)) parent.failure = failure;
  }
}

keepOutOfLine(Call.prototype, 'exit');
