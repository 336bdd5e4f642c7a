// Each key method is fast for a field that exists and is of the right kind, and leaves the rest to writes.ts. They hold
// no closures, because a closure anywhere in a function makes every call of it allocate.
import type { AnyLens, Field, Navigator, Updater } from '../dict/lens.js';
import { messageOf } from '../dict/message-of.js';
import { isEmptyDict } from '../dict/plain.js';
import { BaseTracer } from '../spans/base-tracer.js';
import type { EndedSpan } from '../spans/span.js';
import { capture, isAtom } from '../values/capture.js';
import { Cell } from './cell.js';
import type { Histogram } from './histogram.js';
import { GONE, HISTOGRAM, type Kind, LIST, NUMBER, VALUE } from './kind.js';
import { isWithinDepth, type Path, removeField } from './path.js';
import type { Tree } from './tree.js';
import { fieldUpdater, updateField, updateRoot, writeUpdater } from './updates.js';
import { counting, observing, pushing, pushTo, recording, setting, valueAt, type Write } from './writes.js';

/** Applies an updater to the value at some place. */
type Apply = (f: Updater) => void;

const NOWHERE = /* @__PURE__ */ new Cell(undefined, '', GONE, 0);

/** The tracer of a live trace. */
export class LiveTracer extends BaseTracer<Tree> implements Navigator, Path {
  declare readonly parent: LiveTracer | undefined;
  cell: Cell;
  fields: Map<string, Cell>;
  /** Set where the path goes through a lens, and so leads to no cell. */
  readonly #viaLens: Apply | undefined;

  constructor(tree: Tree, cell: Cell, parent?: LiveTracer, key = '', origin = parent, viaLens?: Apply) {
    super(tree, parent, key, origin);
    this.cell = cell;
    this.fields = cell.fields;
    this.#viaLens = viaLens;
  }

  update(f: Updater): void {
    try {
      if (f.$lead) f.$lead(this);
      else this.#apply(f);
    } catch (error) {
      // `f` is no function, or the path goes through more lenses than the stack holds.
      this.host.fail(error);
    }
  }

  zoom(step: string | AnyLens): Navigator {
    if (typeof step === 'object') return step?.$lead?.(this) ?? this.#through(step);
    // Outside spans, all the tracers for one path are alike, so its cell keeps one.
    const cell = this.scope === undefined ? this.fields.get(step) : undefined;
    if (cell === undefined) return this.child(step);
    cell.tracer ??= this.child(step);
    return cell.tracer;
  }

  child(key: string): LiveTracer {
    const name = typeof key === 'string' ? key : messageOf(key);
    if (this.#viaLens) return this.field(childDict(name));
    return new LiveTracer(this.host, this.fields.get(name) ?? NOWHERE, this, name);
  }

  field(field: Field): LiveTracer {
    return new LiveTracer(this.host, NOWHERE, this, field.key, this, (f) => this.#applyTo(field, f));
  }

  set(key: string, value: unknown): void {
    const tree = this.host;
    const cell = this.fields.get(key);
    if (cell?.kind === NUMBER && !tree.locked && typeof value === 'number') {
      if (!Object.is(cell.number, value)) tree.touch(cell);
      cell.number = value;
    } else if (cell?.kind === VALUE && !tree.locked && typeof value !== 'number' && isAtom(value, tree)) {
      if (!Object.is(cell.value, value)) tree.touch(cell);
      cell.value = value;
    } else if (tree.enabled) this.#write(key, setting(capture(value, tree, this.depth + 1)));
  }

  remove(key: string): void {
    this.#write(key, removeField);
  }

  count(key: string, by = 1): void {
    const cell = this.fields.get(key);
    const tree = this.host;
    // The first branch is the common case of the second, and is quicker apart. V8 is slower with `cell?.kind`.
    if (cell !== undefined && cell.kind === NUMBER && cell.stamp === tree.epoch && typeof by === 'number')
      cell.number += by;
    else if (typeof by === 'number' && claim(tree, cell, NUMBER)) cell.number += by;
    else this.#write(key, counting(by));
  }

  push(key: string, item: unknown): void {
    const tree = this.host;
    if (!tree.enabled) return;
    const copy = capture(item, tree, this.depth + 2);
    const cell = this.fields.get(key);
    if (claim(tree, cell, LIST)) pushTo(tree, cell, copy);
    else this.#write(key, pushing(copy));
  }

  observe(key: string, sample: number): void {
    const cell = this.fields.get(key);
    const tree = this.host;
    if (typeof sample === 'number' && claim(tree, cell, HISTOGRAM)) (cell.body as Histogram).add(sample, tree.epoch);
    else this.#write(key, observing(sample));
  }

  record(key: string, span: EndedSpan): void {
    const cell = this.fields.get(key);
    const tree = this.host;
    if (claim(tree, cell, HISTOGRAM)) {
      (cell.body as Histogram).addSpan(span, tree.epoch);
      tree.spans.add(span, this.cell);
    } else this.#write(key, recording(span, this));
  }

  peek(key: string): unknown {
    const cell = this.fields.get(key);
    return cell && (cell.value ?? this.host.snapshot(cell));
  }

  change(key: string, f: (before: unknown) => unknown): void {
    this.#write(key, (path, name) => setting(f(valueAt(path, name)))(path, name));
  }

  #write(key: string, write: Write): void {
    const name = messageOf(key);
    if (this.#viaLens) this.update(writeUpdater(this, name, write));
    else this.host.run(() => isWithinDepth(this) && write(this, name));
  }

  #apply(f: Updater): void {
    if (this.#viaLens) this.#viaLens(f);
    else if (this.parent) this.parent.#applyTo(childDict(this.key), f);
    else updateRoot(this.host, f);
  }

  #applyTo(field: Field, f: Updater): void {
    if (this.#viaLens) this.#viaLens(fieldUpdater(this, field, f));
    else updateField(this, field, f);
  }

  /** A lens has no name, so its spans are listed under the path that it starts from. */
  #through(lens: AnyLens): LiveTracer {
    const apply: Apply = (f) => this.#apply((whole) => lens.set(whole, f(lens.get(whole))));
    return new LiveTracer(this.host, NOWHERE, this.parent, this.key, this, apply);
  }
}

/** Whether `cell` is of this kind and may be changed in place right now. If so, it is marked as changed. */
function claim(tree: Tree, cell: Cell | undefined, kind: Kind): cell is Cell {
  if (cell === undefined || cell.kind !== kind) return false;
  if (cell.stamp !== tree.epoch) {
    if (tree.locked) return false;
    tree.touch(cell);
  }
  return true;
}

function childDict(key: string): Field {
  return { key, fallback: {}, isFallback: isEmptyDict };
}
