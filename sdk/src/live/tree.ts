// The live tree is mutable, and an epoch counter stands in for dirty flags. The invariant that the hot path rests on:
// while a cell's stamp equals the epoch, every watcher has heard of it, no snapshot holds its value, and no updater
// is running. So it may be changed in place with no further word. Whatever would break that starts a new epoch.
import { messageOf } from '../dict/message-of.js';
import type { Clock } from '../platform/clock-type.js';
import { clockForTrace, logError, logWarning } from '../platform/index.js';
import type { Host } from '../spans/base-tracer.js';
import { SpanBuffer } from '../spans/span-buffer.js';
import { eachLimit, type Limits } from '../tracer/limits.js';
import type { Untrack } from '../values/capture.js';
import { Cell, withDescendants } from './cell.js';
import { DICT, GONE, type Kind } from './kind.js';
import { snapshotOf } from './snapshot.js';

/** Hears of each cell that changes or goes, at least once an epoch; and, with no cell, of any other news. */
type Watcher = (cell?: Cell) => void;

/** A writer that keeps figures of its own, and puts them into the tree only when somebody looks. */
export interface LazyWriter {
  /** Called before a batch or a snapshot is made, and when a reader asks who is there. */
  flush(): void;
  /** Called after a reset has emptied the tree. */
  reset(): void;
  /** The user wants every call of the function with this id timed. */
  time?(id: string): void;
}

/** Updaters that keep writing updaters are stopped after this many. */
export const MAX_NESTED_WRITES = 100_000;

/** The last error goes out with every batch. */
export const MAX_ERROR_LENGTH = 500;

export class Tree implements Host {
  epoch = 1;
  enabled = true;
  /** True while a write runs the user's code, and for good once the tree is closed. */
  locked = false;
  /** How many fields there are. */
  #size = 0;
  resets = 0;
  errors = 0;
  lastError = '';
  dropped = eachLimit(0);
  /** The last slot that `numberPaths` gave out. */
  slot = 0;
  lazyWriter: LazyWriter | undefined = undefined;
  /** Whether a limit that is reached goes unmentioned in the console, as suits a trace that the user did not make. */
  isQuiet = false;
  readonly root = new Cell(undefined, '', DICT, 0);
  readonly clock: Clock = clockForTrace();
  untrack: Untrack = (read) => read();
  readonly spans: SpanBuffer = new SpanBuffer(this);
  readonly #watchers = new Set<Watcher>();
  /** The write that is running, and those that wait for it. */
  #writes: (() => void)[] = [];
  readonly #warned = new Set<keyof Limits>();
  #reporting = false;

  constructor(
    readonly name: string,
    readonly limits: Record<keyof Limits, number>,
    private readonly onError?: (error: unknown) => void,
  ) {}

  watch(watcher: Watcher): () => void {
    this.#watchers.add(watcher);
    this.epoch++;
    return () => this.#watchers.delete(watcher);
  }

  notify(cell?: Cell): void {
    for (const watcher of this.#watchers) watcher(cell);
  }

  /** Marks `cell` as changed. */
  touch(cell: Cell): void {
    if (cell.stamp === this.epoch) return;
    cell.stamp = this.epoch;
    if (cell.kind >= DICT) cell.value = undefined;
    // A stale snapshot has stale ancestors, so the walk can stop at the first one.
    for (let at = cell.parent; at?.value; at = at.parent) at.value = undefined;
    this.notify(cell);
  }

  snapshot(cell: Cell): unknown {
    this.epoch++;
    return snapshotOf(cell);
  }

  /** Runs a write and contains its errors. One made from inside another waits its turn, or it would be overwritten. */
  run(write: () => void): void {
    if (this.locked) {
      if (this.enabled && this.#writes.length <= MAX_NESTED_WRITES) this.#writes.push(write);
      return;
    }
    const writes = [write];
    const errors: unknown[] = [];
    this.#writes = writes;
    this.locked = true;
    try {
      for (const next of writes) {
        try {
          if (this.enabled) next();
        } catch (error) {
          errors.push(error);
        }
      }
    } finally {
      // Even the loop can throw, when the page has used up its stack.
      this.locked = !this.enabled;
      this.#writes = [];
    }
    if (writes.length > MAX_NESTED_WRITES) errors.push(new RangeError('too many writes from inside updaters'));
    for (const error of errors) this.fail(error);
  }

  /** Makes the field `key`, in place of any that is there. */
  create(parent: Cell, key: string, kind: Kind): Cell {
    const old = parent.fields.get(key);
    if (old) this.#bury(old);
    const cell = new Cell(parent, key, kind, this.epoch);
    parent.fields.set(key, cell);
    this.#size++;
    this.touch(cell);
    return cell;
  }

  remove(cell: Cell): void {
    cell.parent?.fields.delete(cell.key);
    this.#bury(cell);
  }

  /** Whether `count` new fields fit. */
  admit(count: number): boolean {
    const fits = this.#size + count <= this.limits.fields;
    if (!fits) this.lose('fields');
    return fits;
  }

  lose(limit: keyof Limits, amount = 1): void {
    this.dropped[limit] += amount;
    this.notify();
    if (this.isQuiet || this.#warned.has(limit)) return;
    this.#warned.add(limit);
    logWarning(`"${this.name}" reached limits.${limit} (${this.limits[limit]}). See trace.dropped.`);
  }

  fail(error: unknown): void {
    this.lastError = messageOf(error).slice(0, MAX_ERROR_LENGTH);
    this.errors++;
    this.notify();
    // What goes wrong inside `onError` is only counted, or it would never end.
    if (this.#reporting) return;
    this.#reporting = true;
    try {
      if (this.onError) this.onError(error);
      else if (this.errors === 1) logError(`an error in "${this.name}". Pass onError to see later ones.`, error);
    } catch {
      // There is nobody left to tell, and the page must not be hurt.
    }
    this.#reporting = false;
  }

  /** Turns every later write into nothing. */
  close(): void {
    this.enabled = false;
    this.locked = true;
    this.epoch++;
    this.spans.running.clear();
    this.notify();
  }

  #bury(top: Cell): void {
    this.touch(top);
    for (const cell of withDescendants(top)) {
      // Spans and tracers may hold on to the cell, but only for its path.
      cell.kind = GONE;
      cell.fields.clear();
      cell.value = cell.body = undefined;
      this.#size--;
      this.notify(cell);
    }
  }
}
