import { bucketBound, bucketId } from '../dict/buckets.js';
import { addSample, addTiming, type Figures, isDistribution } from '../dict/distribution.js';
import type { AnyLens, Updater } from '../dict/lens.js';
import { messageOf } from '../dict/message-of.js';
import { isEmptyDict, type Plain, read, write } from '../dict/plain.js';
import type { Span } from '../spans/span.js';
import { capture } from '../values/capture.js';
import { BaseTracer, type Host } from './base-tracer.js';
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
    super(host, parent, typeof step === 'string' ? step : '', parent?.scope);
    this.#sink = sink;
    this.#step = step;
  }

  update(f: Updater): void {
    this.#send((value) => f(value), true, true);
  }

  zoom(step: string | AnyLens): BaseTracer {
    if (typeof step !== 'object') return this.child(step);
    return new PureTracer(this.host, this.#sink, this, step);
  }

  set(key: string, value: unknown): void {
    const copy = capture(value, this.host, this.depth + 1);
    this.#change(key, () => copy);
  }

  remove(key: string): void {
    const edit: Edit = (value, own) => {
      const dict = own(expectDict(value, this.key));
      delete dict[messageOf(key)];
      return dict;
    };
    this.#send(edit, false, true);
  }

  count(key: string, by = 1): void {
    this.#change(key, (total = 0) => {
      expectNumber('count', key, by);
      if (typeof total !== 'number') throw wrongField('count', key);
      return total + by;
    });
  }

  push(key: string, item: unknown): void {
    const copy = capture(item, this.host, this.depth + 2);
    this.#change(key, (items = [], own) => {
      if (!Array.isArray(items)) throw wrongField('push', key);
      const list = own(items);
      list.push(copy);
      return list;
    });
  }

  observe(key: string, sample: number): void {
    this.#change(key, (value, own) => observed('observe', key, value, sample, own));
  }

  child(key: string): BaseTracer {
    return new PureTracer(this.host, this.#sink, this, messageOf(key));
  }

  record(key: string, span: Span): void {
    this.#change(key, (value, own) => {
      const timing = observed('span', key, value, span.endMs - span.startMs, own);
      addTiming(timing, span.selfMs, span.failed);
      return timing;
    });
  }

  #change(key: string, edit: Edit): void {
    const name = messageOf(key);
    this.#send((value, own) => {
      const field = edit(read(expectDict(value, this.key), name), own);
      const dict = own(value as Plain);
      write(dict, name, field);
      return dict;
    });
  }

  /** Lifts `edit` to the root, in loops, so that depth is no limit. */
  #send(edit: Edit, exposes = false, mayEmpty = false): void {
    const path: PureTracer[] = [];
    for (let at: PureTracer = this; at.#step !== undefined; at = at.parent as PureTracer) path.push(at);
    const throughLens = path.some((at) => typeof at.#step === 'object');
    this.#sink((root, own) => {
      const wholes: unknown[] = [];
      let value = root;
      for (let i = path.length; i--; ) {
        const at = path[i] as PureTracer;
        const step = at.#step as string | AnyLens;
        wholes.push(value);
        if (typeof step === 'object') value = step.get(value);
        else {
          value = read(expectDict(value, (at.parent as PureTracer).key), step);
          if (value === undefined) value = {};
        }
      }
      value = edit(value, own);
      for (const at of path) {
        const step = at.#step as string | AnyLens;
        const whole = wholes.pop();
        if (typeof step === 'object') value = step.set(whole, value);
        else {
          const dict = own(whole as Plain);
          if ((mayEmpty || throughLens) && isEmptyDict(value)) delete dict[step];
          else write(dict, step, value);
          value = dict;
        }
      }
      return value;
    }, exposes || throughLens);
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
