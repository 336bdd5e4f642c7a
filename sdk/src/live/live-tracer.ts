// Each key method is fast for a field that exists and is of the right kind, and leaves the rest to `write`. They hold
// no closures, because a closure anywhere in a function makes every call of it allocate.

import { addTiming } from '../dict/distribution.js';
import type { AnyLens, Field, Navigator, Updater } from '../dict/lens.js';
import { messageOf } from '../dict/message-of.js';
import { isEmptyDict, isPlain, type Plain, read } from '../dict/plain.js';
import type { EndedSpan, Span } from '../spans/span.js';
import { BaseTracer } from '../tracer/base-tracer.js';
import { eachLimit } from '../tracer/limits.js';
import { expectDict, expectNumber, wrongField } from '../tracer/mismatch.js';
import { capture } from '../values/capture.js';
import { isAtom } from '../values/copier.js';
import { Cell, isPresent } from './cell.js';
import type { Histogram } from './histogram.js';
import { DICT, GONE, HISTOGRAM, type Kind, LIST, NUMBER, VALUE } from './kind.js';
import type { LiveList } from './live-list.js';
import { store, storeFields } from './store.js';
import { Tree } from './tree.js';

type Method = 'set' | 'remove' | 'count' | 'push' | 'observe' | 'record';

const NOWHERE = /* @__PURE__ */ new Cell(undefined, '', GONE, 0);

/** The tracer of a live trace. */
export class LiveTracer extends BaseTracer<Tree> implements Navigator {
  declare readonly parent: LiveTracer | undefined;
  /** Where the path last led. If that cell is gone it has no fields, so every write misses and looks again. */
  #cell!: Cell;
  /** The cell's fields, one load nearer. */
  #fields!: Map<string, Cell>;
  /** Applies an updater to the value here, where the path goes through a lens and so leads to no cell. */
  readonly #viaLens: ((f: Updater) => void) | undefined;

  constructor(tree: Tree, cell: Cell, parent?: LiveTracer, key = '', scope?: Span, viaLens?: (f: Updater) => void) {
    super(tree, parent, key, scope);
    this.#pointAt(cell);
    this.#viaLens = viaLens;
  }

  update(f: Updater): void {
    try {
      if (f.$lead) f.$lead(this);
      else this.#update(f);
    } catch (error) {
      // `f` is no function, or the path goes through more lenses than the stack holds.
      this.host.fail(error);
    }
  }

  #update(f: Updater): void {
    if (this.#viaLens) this.#viaLens(f);
    else if (this.parent) this.parent.#modify(childDict(this.key), f);
    else this.#modifyRoot(f);
  }

  zoom(step: string | AnyLens): Navigator {
    if (typeof step === 'object') return step?.$lead?.(this) ?? this.#through(step);
    // Outside spans, all the tracers for one path are alike, so its cell keeps one.
    const cell = this.scope === undefined ? this.#fields.get(step) : undefined;
    if (cell === undefined) return this.child(step);
    if (cell.tracer === undefined) cell.tracer = this.child(step);
    return cell.tracer;
  }

  child(key: string): LiveTracer {
    const name = typeof key === 'string' ? key : messageOf(key);
    if (this.#viaLens) return this.field(childDict(name));
    return new LiveTracer(this.host, this.#fields.get(name) ?? NOWHERE, this, name, this.scope);
  }

  field(field: Field): LiveTracer {
    return new LiveTracer(this.host, NOWHERE, this, field.key, this.scope, (f) => this.#modify(field, f));
  }

  /** A lens has no name, so its spans are listed under the path that it starts from. */
  #through(lens: AnyLens): LiveTracer {
    return new LiveTracer(this.host, NOWHERE, this.parent, this.key, this.scope, (f) =>
      this.#update((whole) => lens.set(whole, f(lens.get(whole)))),
    );
  }

  set(key: string, value: unknown): void {
    const tree = this.host;
    const cell = this.#fields.get(key);
    const isNumber = typeof value === 'number';
    if (cell?.kind === (isNumber ? NUMBER : VALUE) && !tree.locked && isAtom(value, tree)) {
      if (!Object.is(isNumber ? cell.number : cell.value, value)) tree.touch(cell);
      if (isNumber) cell.number = value;
      else cell.value = value;
    } else if (tree.enabled) this.#write('set', key, capture(value, tree, this.depth + 1));
  }

  remove(key: string): void {
    this.#write('remove', key);
  }

  count(key: string, by = 1): void {
    const cell = this.#fields.get(key);
    if (typeof by === 'number' && claim(this.host, cell, NUMBER)) cell.number += by;
    else this.#write('count', key, by);
  }

  push(key: string, item: unknown): void {
    const tree = this.host;
    if (!tree.enabled) return;
    const copy = capture(item, tree, this.depth + 2);
    const cell = this.#fields.get(key);
    if (!claim(tree, cell, LIST)) this.#write('push', key, copy);
    else if ((cell.body as LiveList).push(copy, tree.epoch, tree.limits.listLength)) tree.lose('listLength');
  }

  observe(key: string, sample: number): void {
    const cell = this.#fields.get(key);
    const tree = this.host;
    if (typeof sample === 'number' && claim(tree, cell, HISTOGRAM)) (cell.body as Histogram).add(sample, tree.epoch);
    else this.#write('observe', key, sample);
  }

  record(key: string, span: EndedSpan): void {
    const cell = this.#fields.get(key);
    if (claim(this.host, cell, HISTOGRAM)) {
      const histogram = cell.body as Histogram;
      histogram.add(span.endMs - span.startMs, this.host.epoch);
      addTiming(histogram.figures, span.selfMs, span.failed);
      this.host.spans.add(span, this.#cell);
    } else this.#write('record', key, span);
  }

  #pointAt(cell: Cell): Cell {
    this.#cell = cell;
    this.#fields = cell.fields;
    return cell;
  }

  #write(method: Method, key: string, argument?: unknown): void {
    const tree = this.host;
    const name = messageOf(key);
    if (!this.#viaLens) tree.run(() => this.#writeNow(method, name, argument));
    else {
      // The field is put into a tree of its own, written to there, and read back.
      this.field({ key: name, isFallback: () => method === 'remove' }).update((before) => {
        const scratch = new Tree('', eachLimit(Infinity));
        store(scratch, scratch.root, name, before);
        new LiveTracer(scratch, scratch.root).#writeNow(method, name, argument);
        if (method === 'record') tree.spans.add(argument as Span, this);
        return read(scratch.snapshot(scratch.root) as Plain, name);
      });
    }
  }

  #writeNow(method: Method, key: string, argument?: unknown): void {
    const tree = this.host;
    if (method === 'count' || method === 'observe') expectNumber(method, key, argument);
    const missing = this.#locate();
    if (!missing) return;
    let dict = (missing[0]?.parent ?? this).#cell;
    // Where the path ends early, this is absent or holds undefined.
    let cell = dict.fields.get(missing[0]?.key ?? key);

    if (method === 'remove') {
      if (cell) tree.remove(cell);
      for (; dict.parent && !dict.fields.size; dict = dict.parent) tree.remove(dict);
    } else if ([{ key }, ...missing].some((step) => step.key.length > tree.limits.stringLength)) {
      tree.lose('stringLength');
    } else if (tree.admit(missing.length + (cell ? 0 : 1))) {
      for (const at of missing) dict = at.#pointAt(tree.create(dict, at.key, DICT));
      if (method === 'set') store(tree, dict, key, argument);
      else {
        const kind = method === 'count' ? NUMBER : method === 'push' ? LIST : HISTOGRAM;
        if (missing[0] || !isPresent(cell)) cell = tree.create(dict, key, kind);
        if (cell.kind !== kind) throw wrongField(method === 'record' ? 'span' : method, key);
        tree.touch(cell);
        // This time the fast half takes it.
        this[method](key, argument as never);
      }
    }
  }

  /** Updates one field as `accessOr` would. */
  #modify(field: Field, f: Updater): void {
    const tree = this.host;
    const { key } = field;
    const apply = (before: unknown): unknown =>
      capture(f(before === undefined ? field.fallback : before), tree, this.depth + 1, before);
    if (this.#viaLens) {
      this.#update((dict) => {
        const { [key]: _before, ...rest } = expectDict(dict, this.key);
        const after = apply(read(dict as Plain, key));
        return field.isFallback(after) ? rest : { ...rest, [key]: after };
      });
    } else {
      tree.run(() => {
        if (!this.#locate()) return;
        const cell = this.#fields.get(key);
        tree.epoch++;
        const after = apply(cell && tree.snapshot(cell));
        if (field.isFallback(after)) this.#writeNow('remove', key);
        else if (cell) store(tree, this.#cell, key, after);
        else this.#writeNow('set', key, after);
      });
    }
  }

  #modifyRoot(f: Updater): void {
    const tree = this.host;
    tree.run(() => {
      const before = tree.snapshot(tree.root);
      const after = capture(f(before), tree, 0, before);
      if (!isPlain(after)) throw new TypeError('the root must be a dict');
      storeFields(tree, tree.root, after);
    });
  }

  /**
   * Finds the dicts on this path, and returns the tracers whose dicts do not exist, outermost first. Where the depth
   * limit leaves no room for a field, it counts the loss and returns undefined, without a walk.
   */
  #locate(): LiveTracer[] | undefined {
    if (this.depth >= this.host.limits.depth) return void this.host.lose('depth');
    const missing: LiveTracer[] = [];
    let at: LiveTracer = this;
    for (; at.#cell.kind !== DICT; at = at.parent as LiveTracer) missing.push(at);
    return missing.reverse().filter((next) => {
      const cell = (next.parent as LiveTracer).#fields.get(next.key);
      if (!isPresent(cell)) return true;
      if (cell.kind !== DICT) throw wrongField('zoom', next.key);
      next.#pointAt(cell);
      return false;
    });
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
