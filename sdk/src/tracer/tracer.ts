import type { Distribution } from '../dict/distribution.js';
import type { Lens } from '../dict/lens.js';
import type { Misfit } from '../dict/misfit.js';
import type { IsUntyped, Key, NamespaceOf, Stored, Untyped } from '../dict/types.js';

/** A key that is not declared has had its error, and should cause no more. */
type Declared<C, K> = K extends keyof NamespaceOf<C> ? NamespaceOf<C>[K] : Untyped;
type Field<C, K> = Exclude<Declared<C, K>, undefined>;
type Item<C, K> = Field<C, K> extends readonly (infer I)[] ? I : never;
type FieldKey<C> = Key<NamespaceOf<C>>;

/** The keys whose field can hold any `V`. Dicts are left out: their fields are optional, so much would fit them. */
type KeyFor<C, V> = { [K in FieldKey<C>]: Holds<Field<C, K>, V> extends true ? K : never }[FieldKey<C>];
type Holds<F, V> = IsUntyped<F> extends true ? true : [V, NamespaceOf<F>] extends [F, never] ? true : false;
type ListKey<C> = {
  [K in FieldKey<C>]: [Item<C, K>] extends [never] ? never : Item<C, K>[] extends Field<C, K> ? K : never;
}[FieldKey<C>];
type DictKey<C> = { [K in FieldKey<C>]: [NamespaceOf<Field<C, K>>] extends [never] ? never : K }[FieldKey<C>];

// What the compiler says of a key that does not fit. `zoom` has no `& K`, since an editor cannot see through that in an
// overload.
type NoField<C, K extends string> = Misfit<NamespaceOf<C>, K, FieldKey<C>>;
type NoNumber<C, K extends string> = Misfit<NamespaceOf<C>, K, KeyFor<C, number>, 'is not declared as a number'>;
type NoList<C, K extends string> = Misfit<NamespaceOf<C>, K, ListKey<C>, 'is not declared as a list'>;
type NoDict<C, K extends string> = Misfit<NamespaceOf<C>, K, DictKey<C>, 'is not declared as a Dict'>;
type NoDistribution<C, K extends string> = Misfit<
  NamespaceOf<C>,
  K,
  KeyFor<C, Distribution>,
  'is not declared as a Distribution'
>;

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
  zoom<K extends string>(key: DictKey<C> | NoDict<C, K>): Tracer<Field<C, K>>;
  /** Stores a copy of `value`. */
  set<K extends string, V>(key: (FieldKey<C> & K) | NoField<C, K>, value: Stored<Declared<C, K>, V>): void;
  /** Removes the field. */
  remove<K extends string>(key: (FieldKey<C> & K) | NoField<C, K>): void;
  /** Adds `by`, or 1, to a number that starts at 0. */
  count<K extends string>(key: (KeyFor<C, number> & K) | NoNumber<C, K>, by?: number): void;
  /** Appends a copy of `item` to a list, in constant time. */
  push<K extends string, V>(key: (ListKey<C> & K) | NoList<C, K>, item: Stored<Item<C, K>, V>): void;
  /** Adds a sample to a Distribution. */
  observe<K extends string>(key: (KeyFor<C, Distribution> & K) | NoDistribution<C, K>, sample: number): void;
  /**
   * Calls `body` with the tracer for `key`, times it into that dict's `$time`, and returns its result. A promise is
   * timed until it settles. An error is counted and rethrown. The slowest spans, and the newest failed ones, keep a
   * copy of their `values` in `$slowest` and `$failed`.
   */
  span<K extends string, R>(
    key: (DictKey<C> & K) | NoDict<C, K>,
    body: (tracer: Tracer<Field<C, K>>) => R,
    values?: object,
  ): R;
  /** Starts a span that runs until you call `end`. Times are on the clock of `performance.now()`. `values` are as for `span`. */
  start<K extends string>(
    key: (DictKey<C> & K) | NoDict<C, K>,
    startMs?: number,
    values?: object,
  ): StartedSpan<Field<C, K>>;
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
