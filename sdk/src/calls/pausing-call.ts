import { clock } from '../platform/index.js';
import { Call } from './call.js';
import type { FunctionRecord, Tally } from './function-record.js';

type State = 'running' | 'waiting' | 'yielded';

/** The call that is paused in a `for await`, and so is the caller of the iterator's methods. */
let iterating: PausingCall | undefined;

/** The caller of an iterator's method that begins while `top` is running, if that is a paused loop. */
export function loopCalling(top: Call | undefined): Call | undefined {
  return iterating?.pausedAbove === top ? iterating : undefined;
}

/** A call of an async function or a generator. It leaves the stack at each pause, and comes back. */
export class PausingCall extends Call {
  /** What was running when it last paused. */
  pausedAbove: Call | undefined = undefined;
  #state: State = 'running';
  #pausedAtMs = 0;
  #runningMs = 0;
  #waitingMs = 0;
  /** The open call of the same function that led to this one, whose time includes this one's. */
  #outer: Call | undefined = undefined;
  /** The next call that can pause among those that made it. */
  #ancestor: PausingCall | undefined = undefined;
  /** Whether it was woken at a `yield` by `return()`, which is no failure. */
  #isClosing = false;

  override begin(record: FunctionRecord, tally: Tally, args: readonly unknown[], parent: Call | undefined): void {
    this.prepare(record, tally, args, parent);
    this.#ancestor = this.lineage as PausingCall | undefined;
    this.lineage = this;
    for (let at = this.#openAncestor(); at; at = at.#openAncestor()) {
      if (at.record !== record) continue;
      this.#outer = at;
      break;
    }
    this.open(true);
  }

  /** Before an `await`. */
  wait(): void {
    this.#pause('waiting');
  }

  /** Before a `yield`. */
  yield(): void {
    this.#isClosing = false;
    this.#pause('yielded');
  }

  /** Before the hidden `await` of a loop or of `await using`. */
  iterate(): void {
    this.#pause('waiting');
    iterating = this;
  }

  /** After a pause that ended well. */
  resume(): void {
    this.#wake();
    // A callee's failure was not what it waited for. Its own, on the way through a `finally`, has ended no call yet.
    if (this.failure?.calls.length) this.failure = undefined;
  }

  /** In a `catch` or `finally`, which a pause that ended badly leads to. It may be running already. */
  unwind(): void {
    if (this.#state === 'yielded') this.#isClosing = true;
    this.#wake();
  }

  override exit(result: unknown): void {
    this.unwind();
    const endMs = this.#leaveStack();
    const ms = this.#runningMs + this.#waitingMs;
    const { path, tally, record } = this;
    const outer = this.#outer;
    // The outer call has counted the time up to its own end.
    const ownMs = outer ? Math.min(ms, outer.isOpen ? 0 : endMs - outer.endMs) : ms;
    if (path) {
      path.totalMs += ownMs;
      path.waitingMs += Math.min(ownMs, this.#waitingMs);
    }
    tally.throttle.observe(ms, 1, record.calls);
    this.#outer = undefined;
    const wasClosed = result === this && this.#isClosing && !this.failure;
    this.finish(endMs, ms, wasClosed ? undefined : result);
  }

  protected override abandon(): void {
    this.#state = 'waiting';
    this.#pausedAtMs = clock.now();
  }

  #pause(state: State): void {
    if (this.#state !== 'running') return;
    this.pausedAbove = this.below;
    this.#pausedAtMs = this.#leaveStack();
    this.#state = state;
    // The tree learns of the time that it has run so far.
    this.stack.recorder.tree.notify();
  }

  #wake(): void {
    if (this.#state === 'running') return;
    if (iterating === this) iterating = undefined;
    const nowMs = clock.now();
    this.#waitingMs += nowMs - this.#pausedAtMs;
    this.#state = 'running';
    this.pausedAbove = undefined;
    this.run(nowMs);
  }

  /** Returns the time on the page's clock. */
  #leaveStack(): number {
    const { recorder } = this.stack;
    const nowMs = clock.now();
    recorder.overheadMs += recorder.innerCostMs;
    this.#runningMs += this.stop(nowMs - recorder.overheadMs);
    recorder.overheadMs += recorder.innerCostMs;
    return nowMs;
  }

  /** Drops the ancestors that have ended, so that a function that keeps calling itself anew holds no chain. */
  #openAncestor(): PausingCall | undefined {
    while (this.#ancestor && !this.#ancestor.isOpen) this.#ancestor = this.#ancestor.#ancestor;
    return this.#ancestor;
  }
}
