import type { Distribution, Timing } from 'json-tracer';

/** The figures of a Distribution that a budget can bound. */
export type Figure = 'count' | 'sum' | 'mean' | 'p50' | 'p95' | 'p99' | 'max';

type Untyped = number | { readonly [key: string]: Untyped };

type Bounds<K extends string> = { readonly [P in K]?: number };

/**
 * Upper bounds for some of the numbers in a tree of the type `T`, in the tree's own shape. A Distribution takes
 * `count`, `sum`, `mean`, `p50`, `p95`, `p99` and `max`; `$time` also takes `self` and `errors`; a list takes `length`.
 */
export type Budget<T> = unknown extends T
  ? Untyped
  : T extends number
    ? number
    : T extends Timing
      ? Bounds<Figure | 'self' | 'errors'>
      : T extends Distribution
        ? Bounds<Figure>
        : T extends readonly unknown[]
          ? Bounds<'length'>
          : T extends Date | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
            ? never
            : T extends object
              ? Fields<T>
              : never;

/** Where any string is a key, `$time` is one of them, so every key has to take a timing's bounds too. */
type Fields<T> = {
  readonly [K in keyof T as K extends symbol ? never : K]?: Budget<T[K]> | (string extends K ? Budget<Timing> : never);
};
