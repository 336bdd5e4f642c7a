import type { KeptCall } from '../spans/kept-call.js';
import type { Timing } from './distribution.js';
import type { Refused } from './misfit.js';

declare const namespace: unique symbol;

/** Carries `N` in the type alone. A function type, so that one namespace never passes for another. */
interface Brand<N> {
  readonly [namespace]?: (fields: N) => N;
  /** The durations of the spans that ran here. */
  readonly $time?: Timing;
  /** The slowest of those that were given values, slowest first. */
  readonly $slowest?: readonly KeptCall[];
  /** The newest of those that were given values and failed, newest first. */
  readonly $failed?: readonly KeptCall[];
}

/** An immutable plain object whose fields, all optional, are those of the interface `N`. */
// biome-ignore lint/complexity/noBannedTypes: the namespace with no fields
export type Dict<N = {}> = { readonly [K in keyof N]?: N[K] } & Brand<N> & object;

/** The namespace that takes any key, for a first try: `createTrace<Untyped>({ name })`. */
// biome-ignore lint/suspicious/noExplicitAny: only `any` also passes for the namespace that some other code asks for
export type Untyped = any;

export type IsUntyped<T> = 0 extends 1 & T ? true : false;

/** The namespace of a Dict; `never` for any other type. */
export type NamespaceOf<C> =
  IsUntyped<C> extends true
    ? Untyped
    : typeof namespace extends keyof C
      ? C extends Brand<infer N>
        ? N
        : never
      : never;

export type Key<N> = [N] extends [never] ? never : keyof N & string;

/** `V` with a refusal in place of every function, symbol and promise. */
export type Storable<V> = V extends string | number | boolean | bigint | null | undefined
  ? V
  : // biome-ignore lint/complexity/noBannedTypes: classes are functions too
    V extends Function | symbol | PromiseLike<unknown>
    ? Refused<'a function, symbol or promise cannot be stored'>
    : V extends { toJSON(): unknown }
      ? V
      : V extends ReadonlyMap<infer K, infer I>
        ? ReadonlyMap<Storable<K>, Storable<I>>
        : V extends ReadonlySet<infer I>
          ? ReadonlySet<Storable<I>>
          : V extends readonly (infer I)[]
            ? readonly Storable<I>[]
            : V extends object
              ? { [K in keyof V]: K extends typeof namespace ? V[K] : Storable<V[K]> }
              : V;

/** What may go where `Declared` is declared. An `unknown` field is judged by the value `Given` to it. */
export type Stored<Declared, Given> = unknown extends Declared
  ? Given & Storable<Given>
  : Declared & Storable<Declared>;

/** The keys of `N` whose type can be stored. */
export type StorableKey<N> = { [K in Key<N>]: [N[K]] extends [Storable<N[K]>] ? K : never }[Key<N>];
