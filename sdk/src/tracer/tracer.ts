import type { Distribution } from '../dict/distribution.js';
import type { Lens } from '../dict/lens.js';
import type { Key, NamespaceOf, Stored } from '../dict/types.js';

type Declared<C, K> = K extends keyof NamespaceOf<C> ? NamespaceOf<C>[K] : never;
type Field<C, K> = Exclude<Declared<C, K>, undefined>;
type Item<C, K> = Field<C, K> extends readonly (infer I)[] ? I : never;
type FieldKey<C> = Key<NamespaceOf<C>>;

/** The keys whose field can hold any `V`. Dicts are left out: their fields are optional, so much would fit them. */
type KeyFor<C, V> = Exclude<{ [K in FieldKey<C>]: [V] extends [Field<C, K>] ? K : never }[FieldKey<C>], DictKey<C>>;
type ListKey<C> = {
  [K in FieldKey<C>]: [Item<C, K>] extends [never] ? never : Item<C, K>[] extends Field<C, K> ? K : never;
}[FieldKey<C>];
type DictKey<C> = { [K in FieldKey<C>]: [NamespaceOf<Field<C, K>>] extends [never] ? never : K }[FieldKey<C>];

/**
 * Writes to one place in a trace, whose value has the type `C`. It is a path, not a pointer, and cannot be read.
 * The methods that take a key are for a `C` that is a Dict.
 */
export interface Tracer<in out C> {
  /** False when tracing is off, so that you can skip computing costly arguments. */
  readonly enabled: boolean;
  /** Replaces the value here with what `f` makes of it. */
  update(f: (context: C) => C): void;
  /** The tracer for the lens's target. */
  zoom<A>(lens: Lens<C, A>): Tracer<A>;
  /** The tracer for a child dict, which appears on its first write and goes when a write leaves it empty. */
  zoom<K extends DictKey<C>>(key: K): Tracer<Field<C, K>>;
  /** Stores a copy of `value`. */
  set<K extends FieldKey<C>, V>(key: K, value: Stored<Declared<C, K>, V>): void;
  /** Removes the field. */
  remove(key: FieldKey<C>): void;
  /** Adds `by`, or 1, to a number that starts at 0. */
  count(key: KeyFor<C, number>, by?: number): void;
  /** Appends a copy of `item` to a list, in constant time. */
  push<K extends ListKey<C>, V>(key: K, item: Stored<Item<C, K>, V>): void;
  /** Adds a sample to a Distribution. */
  observe(key: KeyFor<C, Distribution>, sample: number): void;
  /**
   * Calls `body` with the tracer for `key`, times it into that dict's `$time`, and returns its result. A promise is
   * timed until it settles. An error is counted and rethrown. The slowest spans, and the newest failed ones, keep a
   * copy of their `values` in `$slowest` and `$failed`.
   */
  span<K extends DictKey<C>, R>(key: K, body: (tracer: Tracer<Field<C, K>>) => R, values?: object): R;
  /** Starts a span that runs until you call `end`. Times are on the clock of `performance.now()`. `values` are as for `span`. */
  start<K extends DictKey<C>>(key: K, startMs?: number, values?: object): StartedSpan<Field<C, K>>;
}

/** The tracer inside a span that `start` began. */
export interface StartedSpan<in out C> extends Tracer<C> {
  /** Ends the span, now or at `endMs`. Later calls do nothing. */
  readonly end: (endMs?: number) => void;
}

/** Gives a runner's tracer its public type. At run time one untyped tracer serves every context. */
export function typed<C>(tracer: object): Tracer<C> {
  return tracer as Tracer<C>;
}
