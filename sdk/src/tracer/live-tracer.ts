// Each key method has a fast half, for a field that exists and is of the right kind, and a slow half for the rest.
// They are separate methods because a closure anywhere in a function makes every call of it allocate.
import { capture, messageOf } from '../dict/capture.js';
import { equals } from '../dict/equals.js';
import { KeyLens } from '../dict/fields.js';
import { ComposedLens, FOCUS, type Updater } from '../dict/lens.js';
import { isPlain } from '../dict/plain.js';
import { type AnyLens, BaseTracer } from './base-tracer.js';
import { Cell, DICT, GONE, HISTOGRAM, type Kind, LIST, NUMBER, VALUE } from './cell.js';
import { Histogram } from './histogram.js';
import { LiveList } from './live-list.js';
import { expectNumber, wrongField } from './mismatch.js';
import { copyOf, isEmptyDict, PureTracer, type Sink } from './pure-tracer.js';
import type { Span } from './span.js';
import type { Place } from './span-buffer.js';
import { store, storeFields } from './store.js';
import type { Tree } from './tree.js';

const NOWHERE = /* @__PURE__ */ new Cell(undefined, '', GONE, 0);
const EMPTY = /* @__PURE__ */ Object.freeze({});

/** The tracer of a live trace, for a path of keys. */
export class LiveTracer extends BaseTracer<Tree> {
  declare readonly parent: LiveTracer | undefined;
  declare readonly key: string;
  /** Where the path last led. If that cell is gone it has no fields, so every write misses and looks again. */
  private cell: Cell;

  constructor(tree: Tree, parent: LiveTracer | undefined, key: string, scope: Span | undefined, cell: Cell) {
    super(tree, parent, key, scope);
    this.cell = cell;
  }

  update(f: Updater): void {
    const focus = f?.[FOCUS];
    if (focus) this.zoom(focus[0]).update(focus[1]);
    else if (this.parent) this.parent.modify(this.key, EMPTY, f);
    else this.modifyRoot(f);
  }

  zoom(step: string | AnyLens): LiveTracer | PureTracer {
    return typeof step === 'object' ? this.zoomLens(step) : this.child(step);
  }

  set(key: string, value: unknown): void {
    const tree = this.host;
    const cell = this.cell.fields.get(key);
    if (cell === undefined || tree.locked) this.setSlowly(key, value);
    else if (typeof value === 'number' && cell.kind === NUMBER) {
      if (!Object.is(cell.number, value)) tree.touch(cell);
      cell.number = value;
    } else if (cell.kind === VALUE && isSmallPrimitive(value, tree)) {
      if (cell.value !== value) tree.touch(cell);
      cell.value = value;
    } else this.setSlowly(key, value);
  }

  remove(key: string): void {
    this.host.run(() => this.removeNow(String(key)));
  }

  count(key: string, by = 1): void {
    const cell = this.cell.fields.get(key);
    if (cell !== undefined && cell.kind === NUMBER && typeof by === 'number' && this.claim(cell)) cell.number += by;
    else this.countSlowly(key, by);
  }

  push(key: string, item: unknown): void {
    const copy = capture(item, this.host, this.depth + 2);
    const cell = this.cell.fields.get(key);
    if (cell?.list && this.claim(cell)) this.append(cell.list, copy);
    else this.pushSlowly(key, copy);
  }

  observe(key: string, sample: number): void {
    const cell = this.cell.fields.get(key);
    if (cell?.histogram && typeof sample === 'number' && this.claim(cell)) cell.histogram.add(sample, this.host.epoch);
    else this.observeSlowly(key, sample);
  }

  protected child(key: string): LiveTracer {
    const name = typeof key === 'string' ? key : messageOf(key);
    return new LiveTracer(this.host, this, name, this.scope, this.cell.fields.get(name) ?? NOWHERE);
  }

  protected record(durationMs: number, selfMs: number, failed: boolean): Place | undefined {
    const cell = this.cell.fields.get('$time');
    if (!cell?.histogram || !this.claim(cell)) return this.recordSlowly(durationMs, selfMs, failed);
    cell.histogram.addSpan(durationMs, selfMs, failed, this.host.epoch);
    return this.cell;
  }

  private claim(cell: Cell): boolean {
    return cell.stamp === this.host.epoch || this.host.claim(cell);
  }

  private zoomLens(lens: AnyLens): LiveTracer | PureTracer {
    if (lens instanceof ComposedLens) return this.zoom(lens.outer).zoom(lens.inner) as LiveTracer | PureTracer;
    const keyed = lens instanceof KeyLens ? (lens as KeyLens) : undefined;
    if (keyed && isEmptyDict(keyed.fallback)) return this.child(keyed.key);
    const sink: Sink = keyed
      ? (edit) => this.modify(keyed.key, keyed.fallback, (part) => edit(part, copyOf))
      : (edit) => this.update((whole) => lens.set(whole, edit(lens.get(whole), copyOf)));
    return new PureTracer(this.host, sink, this, keyed && messageOf(keyed.key), this.scope);
  }

  private setSlowly(key: string, value: unknown): void {
    const tree = this.host;
    if (!tree.enabled) return;
    const copy = capture(value, tree, this.depth + 1);
    tree.run(() => this.storeNow(String(key), copy));
  }

  private countSlowly(key: string, by: number): void {
    this.host.run(() => {
      expectNumber('count', key, by);
      const cell = this.field('count', key, NUMBER, 'number');
      if (cell) cell.number += by;
    });
  }

  private pushSlowly(key: string, copy: unknown): void {
    this.host.run(() => {
      const cell = this.field('push', key, LIST, 'list');
      if (cell?.list) this.append(cell.list, copy);
    });
  }

  private append(list: LiveList, item: unknown): void {
    const tree = this.host;
    list.push(item, tree.epoch);
    if (list.length > tree.limits.listLength) {
      list.dropFirst();
      tree.lose('listLength');
    }
  }

  private observeSlowly(key: string, sample: number): void {
    this.host.run(() => {
      expectNumber('observe', key, sample);
      this.field('observe', key, HISTOGRAM, 'Distribution')?.histogram?.add(sample, this.host.epoch);
    });
  }

  private recordSlowly(durationMs: number, selfMs: number, failed: boolean): Place | undefined {
    const tree = this.host;
    // A write that has to wait is listed under the tracer, since its cell is not known yet.
    let place: Place | undefined = tree.enabled && tree.locked ? this : undefined;
    tree.run(() => {
      const cell = this.field('span', '$time', HISTOGRAM, 'Distribution');
      cell?.histogram?.addSpan(durationMs, selfMs, failed, tree.epoch);
      place = cell?.parent;
    });
    return place;
  }

  /** Updates one field as `accessOr(key, fallback)` would. */
  private modify(key: string, fallback: unknown, f: Updater): void {
    const tree = this.host;
    tree.run(() => {
      const name = String(key);
      const cell = this.find()?.fields.get(name);
      tree.epoch++;
      const before = cell && tree.snapshot(cell);
      const after = capture(f(before === undefined ? fallback : before), tree, this.depth + 1, before);
      if (equals(after, fallback)) this.removeNow(name);
      else this.storeNow(name, after);
    });
  }

  private modifyRoot(f: Updater): void {
    const tree = this.host;
    tree.run(() => {
      const before = tree.snapshot(tree.root);
      const after = capture(f(before), tree, 0, before);
      if (!isPlain(after)) throw new TypeError('update: the root must stay a dict');
      storeFields(tree, tree.root, after);
    });
  }

  private storeNow(key: string, copy: unknown): void {
    const dict = this.makeRoomFor(key);
    if (dict) store(this.host, dict, key, copy);
  }

  private removeNow(key: string): void {
    const tree = this.host;
    // Where the path ends early, the write still goes through the dicts that do exist.
    const nearest = this.nearest();
    const cell = nearest === this && this.cell.fields.get(key);
    if (cell) tree.remove(cell);
    for (let dict = nearest?.cell; dict?.parent && !dict.fields.size; dict = dict.parent) tree.remove(dict);
  }

  /** The field `key`, made if need be and marked as changed; undefined if a limit refuses it. */
  private field(method: string, key: string, kind: Kind, kindName: string): Cell | undefined {
    const tree = this.host;
    const name = String(key);
    const dict = this.makeRoomFor(name);
    if (!dict) return undefined;
    let cell = dict.fields.get(name);
    if (!cell || holdsUndefined(cell)) {
      cell = tree.create(dict, name, kind);
      if (kind === LIST) cell.list = new LiveList();
      if (kind === HISTOGRAM) cell.histogram = new Histogram(undefined, tree.epoch);
    } else if (cell.kind !== kind) throw wrongField(method, name, kindName);
    tree.touch(cell);
    return cell;
  }

  /** The dict here, made with its ancestors if need be; undefined if a limit refuses them or a new field `key`. */
  private makeRoomFor(key: string): Cell | undefined {
    const tree = this.host;
    const nearest = this.nearest();
    if (nearest === this && this.cell.fields.has(key)) return this.cell;
    if (!tree.admit(this.depth - (nearest?.depth ?? 0) + 1, this.depth + 1, key.length) || !nearest) return undefined;
    const missing: LiveTracer[] = [];
    for (let at: LiveTracer = this; at !== nearest; at = at.parent as LiveTracer) {
      if (!tree.admit(0, 0, at.key.length)) return undefined;
      missing.push(at);
    }
    let dict = nearest.cell;
    for (const at of missing.reverse()) dict = at.cell = tree.create(dict, at.key, DICT);
    return dict;
  }

  private find(): Cell | undefined {
    return this.nearest() === this ? this.cell : undefined;
  }

  /** The deepest tracer on this path whose dict exists; undefined beyond the depth limit, without a walk. */
  private nearest(): LiveTracer | undefined {
    if (this.cell.kind === DICT) return this;
    if (this.depth > this.host.limits.depth) return undefined;
    const below: LiveTracer[] = [];
    let at: LiveTracer = this;
    for (; at.cell.kind !== DICT; at = at.parent as LiveTracer) below.push(at);
    for (const next of below.reverse()) {
      const cell = at.cell.fields.get(next.key);
      if (!cell || holdsUndefined(cell)) break;
      if (cell.kind !== DICT) throw wrongField('zoom', next.key, 'dict');
      next.cell = cell;
      at = next;
    }
    return at;
  }
}

/** To a lens, and so to every write, such a field is absent. */
function holdsUndefined(cell: Cell): boolean {
  return cell.kind === VALUE && cell.value === undefined;
}

/** Whether a VALUE cell can take it as it is. */
function isSmallPrimitive(value: unknown, tree: Tree): boolean {
  if (typeof value === 'string') return value.length <= tree.limits.stringLength;
  return typeof value === 'boolean' || typeof value === 'bigint' || value == null;
}
