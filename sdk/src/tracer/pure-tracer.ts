import { bucketBound, bucketId } from '../dict/buckets.js';
import { addSample, addTiming, type Figures, isDistribution } from '../dict/distribution.js';
import type { AnyLens, Updater } from '../dict/lens.js';
import { messageOf } from '../dict/message-of.js';
import { isEmptyDict, type Plain, read, write } from '../dict/plain.js';
import { BaseTracer, type Host } from '../spans/base-tracer.js';
import type { EndedSpan } from '../spans/span.js';
import { capture } from '../values/capture.js';
import { expectDict, expectNumber, wrongField } from './mismatch.js';

/** Returns a version of a dict or list that may be changed: a copy, unless nobody else has seen it. */
export type Own = <T extends object>(value: T) => T;

export type Edit = (value: unknown, own: Own) => unknown;

/** Applies an edit to a runner's root. `exposes` says that the edit shows the value to the user's code. */
export type Sink = (edit: Edit, exposes: boolean) => void;

export const copyOf: Own = (value) => (Array.isArray(value) ? [...value] : { ...value }) as typeof value;

/** Turns every call into an edit of an immutable root. This is the meaning that the live tracer must match. */
export class PureTracer extends BaseTracer {
  readonly #sink: Sink;
  /** The step from the parent; none at the root. */
  readonly #step: string | AnyLens | undefined;

  constructor(host: Host, sink: Sink, parent?: BaseTracer, step?: string | AnyLens) {
    super(host, parent, typeof step === 'string' ? step : '');
    this.#sink = sink;
    this.#step = step;
  }

  update(f: Updater): void {
    this.#send((value) => f(value), { exposes: true, mayEmpty: true });
  }

  zoom(step: string | AnyLens): BaseTracer {
    if (typeof step !== 'object') return this.child(step);
    return new PureTracer(this.host, this.#sink, this, step);
  }

  set(key: string, value: unknown): void {
    const copy = capture(value, this.host, this.depth + 1);
    this.change(key, () => copy);
  }

  remove(key: string): void {
    const edit: Edit = (value, own) => {
      const dict = own(expectDict(value, this.key));
      delete dict[messageOf(key)];
      return dict;
    };
    this.#send(edit, { mayEmpty: true });
  }

  count(key: string, by = 1): void {
    this.change(key, (total = 0) => {
      expectNumber('count', key, by);
      if (typeof total !== 'number') throw wrongField('count', key);
      return total + by;
    });
  }

  push(key: string, item: unknown): void {
    const copy = capture(item, this.host, this.depth + 2);
    this.change(key, (items = [], own) => {
      if (!Array.isArray(items)) throw wrongField('push', key);
      const list = own(items);
      list.push(copy);
      return list;
    });
  }

  observe(key: string, sample: number): void {
    this.change(key, (value, own) => observed('observe', key, value, sample, own));
  }

  child(key: string): BaseTracer {
    return new PureTracer(this.host, this.#sink, this, messageOf(key));
  }

  record(key: string, { startMs, endMs, selfMs, failed }: EndedSpan): void {
    this.change(key, (value, own) => {
      const timing = observed('span', key, value, endMs - startMs, own);
      const spanFigures = { self: timing.self ?? 0, errors: timing.errors ?? 0 };
      addTiming(spanFigures, { selfMs, failed });
      return Object.assign(timing, spanFigures);
    });
  }

  /** A handler that applies its updates later leaves the value unknown. */
  peek(key: string): unknown {
    let field: unknown;
    this.#send((value) => {
      field = read(expectDict(value, this.key), key);
      return value;
    });
    return field;
  }

  change(key: string, edit: Edit): void {
    const name = messageOf(key);
    this.#send((value, own) => {
      const field = edit(read(expectDict(value, this.key), name), own);
      const dict = own(value as Plain);
      write(dict, name, field);
      return dict;
    });
  }

  /** Lifts `edit` to the root, in loops, so that depth is no limit. If it `mayEmpty` a dict, that dict goes. */
  #send(edit: Edit, { exposes = false, mayEmpty = false } = {}): void {
    const path: PureTracer[] = [];
    for (let at: PureTracer = this; at.#step !== undefined; at = at.parent as PureTracer) path.push(at);
    const outermostFirst = [...path].reverse();
    const isThroughLens = path.some((at) => typeof at.#step === 'object');
    this.#sink((root, own) => {
      const wholes: unknown[] = [];
      let value = root;
      for (const at of outermostFirst) {
        wholes.push(value);
        value = at.#getPart(value);
      }
      value = edit(value, own);
      for (const at of path) value = at.#setPart(wholes.pop(), value, own, mayEmpty || isThroughLens);
      return value;
    }, exposes || isThroughLens);
  }

  /** The value here, from the parent's. An absent dict reads as empty. */
  #getPart(whole: unknown): unknown {
    if (typeof this.#step === 'object') return this.#step.get(whole);
    const part = read(expectDict(whole, (this.parent as PureTracer).key), this.key);
    return part === undefined ? {} : part;
  }

  /** The parent's value, with `part` here. */
  #setPart(whole: unknown, part: unknown, own: Own, mayEmpty: boolean): unknown {
    if (typeof this.#step === 'object') return this.#step.set(whole, part);
    const dict = own(whole as Plain);
    if (mayEmpty && isEmptyDict(part)) delete dict[this.key];
    else write(dict, this.key, part);
    return dict;
  }
}

function observed(method: string, key: string, value: unknown, sample: number, own: Own): Figures {
  expectNumber(method, key, sample);
  const before = value === undefined ? { kind: 'distribution', count: 0, sum: 0, min: 0, max: 0, buckets: {} } : value;
  const after = own(before as object) as Figures & { buckets: Record<string, number> };
  // Skips the full check for what this runner has been changing in place.
  const isValid = after === before ? read(after, 'kind') === 'distribution' : isDistribution(before);
  if (!isValid) throw wrongField(method, key);
  if (addSample(after, sample)) {
    const bound = bucketBound(bucketId(sample));
    after.buckets = own(after.buckets);
    after.buckets[bound] = (after.buckets[bound] ?? 0) + 1;
  }
  return after;
}
