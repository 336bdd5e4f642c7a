import { bucketBound } from '../dict/buckets.js';
import { capture, messageOf } from '../dict/capture.js';
import { clampSum, type Timing } from '../dict/distribution.js';
import type { Updater } from '../dict/lens.js';
import { isPlain, type Plain, read, write } from '../dict/plain.js';
import { type AnyLens, BaseTracer, type Host } from './base-tracer.js';
import { expectNumber, wrongField } from './mismatch.js';
import type { Span } from './span.js';

/** Returns a version of a dict or list that may be changed: a copy, unless nobody else has seen it. */
export type Own = <T extends object>(value: T) => T;

export type Edit = (value: unknown, own: Own) => unknown;

/** Applies an edit to a runner's root. `exposes` says that the edit shows the value to the user's code. */
export type Sink = (edit: Edit, exposes: boolean) => void;

export const copyOf: Own = (value) => (Array.isArray(value) ? [...value] : { ...value }) as typeof value;

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** Turns every call into an edit of an immutable root. This is the meaning that the live tracer must match. */
export class PureTracer extends BaseTracer {
  readonly #sink: Sink;
  /** The step from the parent; none where the sink takes over. */
  readonly #step: string | AnyLens | undefined;

  constructor(host: Host, sink: Sink, parent?: BaseTracer, key?: string, scope?: Span, step?: string | AnyLens) {
    super(host, parent, key, scope);
    this.#sink = sink;
    this.#step = step;
  }

  update(f: Updater): void {
    this.#send((value) => f(value), true, true);
  }

  zoom(step: string | AnyLens): BaseTracer {
    if (typeof step !== 'object') return this.child(step);
    return new PureTracer(this.host, this.#sink, this, undefined, this.scope, step);
  }

  set(key: string, value: unknown): void {
    const copy = capture(value, this.host, this.depth + 1);
    this.#change(key, () => copy);
  }

  remove(key: string): void {
    const edit: Edit = (value, own) => {
      const dict = own(this.#expectDict(value));
      delete dict[key];
      return dict;
    };
    this.#send(edit, false, true);
  }

  count(key: string, by = 1): void {
    this.#change(key, (total = 0) => {
      expectNumber('count', key, by);
      if (typeof total !== 'number') throw wrongField('count', key, 'number');
      return total + by;
    });
  }

  push(key: string, item: unknown): void {
    const copy = capture(item, this.host, this.depth + 2);
    this.#change(key, (items = [], own) => {
      if (!Array.isArray(items)) throw wrongField('push', key, 'list');
      const list = own(items);
      list.push(copy);
      return list;
    });
  }

  observe(key: string, sample: number): void {
    this.#change(key, (value, own) => addSample('observe', key, value, sample, own));
  }

  protected child(key: string): BaseTracer {
    const name = messageOf(key);
    return new PureTracer(this.host, this.#sink, this, name, this.scope, name);
  }

  protected record(durationMs: number, selfMs: number, failed: boolean): this {
    this.#change('$time', (value, own) => {
      const timing = addSample('span', '$time', value, durationMs, own);
      timing.self = clampSum((timing.self ?? 0) + selfMs);
      timing.errors = (timing.errors ?? 0) + +failed;
      return timing;
    });
    return this;
  }

  #change(key: string, edit: Edit): void {
    this.#send((value, own) => {
      const field = edit(read(this.#expectDict(value), key), own);
      const dict = own(value as Plain);
      write(dict, key, field);
      return dict;
    });
  }

  #expectDict(value: unknown): Plain {
    if (isPlain(value)) return value;
    throw wrongField('zoom', this.key ?? '', 'dict');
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
          value = read((at.parent as PureTracer).#expectDict(value), step);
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

export function isEmptyDict(value: unknown): boolean {
  return isPlain(value) && !Object.keys(value).length;
}

function addSample(method: string, key: string, value: unknown, sample: number, own: Own): Mutable<Timing> {
  expectNumber(method, key, sample);
  const before = value === undefined ? { kind: 'distribution', count: 0, sum: 0, min: 0, max: 0, buckets: {} } : value;
  if (!isPlain(before) || before.kind !== 'distribution' || !isPlain(before.buckets)) {
    throw wrongField(method, key, 'Distribution');
  }
  const after = own(before as object) as Mutable<Timing>;
  if (Number.isFinite(sample)) {
    const buckets: Record<string, number> = own(after.buckets);
    const bound = bucketBound(sample);
    buckets[bound] = (buckets[bound] ?? 0) + 1;
    after.buckets = buckets;
    after.min = (after.count ? Math.min(after.min, sample) : sample) + 0;
    after.max = (after.count ? Math.max(after.max, sample) : sample) + 0;
    after.sum = clampSum(after.sum + sample);
    after.count++;
  } else after.ignored = (after.ignored ?? 0) + 1;
  return after;
}
