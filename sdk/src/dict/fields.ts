import { remove } from './dict.js';
import { equals } from './equals.js';
import type { Field, Lens, Navigator } from './lens.js';
import type { Misfit } from './misfit.js';
import { isEmptyDict, isPlain, read } from './plain.js';
import type { Dict, StorableKey } from './types.js';

/** Lenses on the fields of the namespace `N`. */
interface Fields<N> {
  /** The lens on a field that may be absent. Setting `undefined` removes the key. */
  access<K extends string>(key: (StorableKey<N> & K) | NotStorable<N, K>): Lens<Dict<N>, N[K & keyof N] | undefined>;
  /** The lens that reads `fallback` for an absent field. Setting a value equal to `fallback` removes the key. */
  accessOr<K extends string>(
    key: (StorableKey<N> & K) | NotStorable<N, K>,
    fallback: Present<N[K & keyof N]>,
  ): Lens<Dict<N>, Present<N[K & keyof N]>>;
}

type NotStorable<N, K extends string> = Misfit<N, K, StorableKey<N>, 'holds a function, symbol or promise'>;
type Present<V> = Exclude<V, undefined>;
type AnyDict = Dict<Record<string, unknown>>;

class KeyLens implements Lens<AnyDict, unknown>, Field {
  readonly #isChildDict: boolean;

  constructor(
    readonly key: string,
    readonly fallback: unknown,
  ) {
    this.#isChildDict = isEmptyDict(fallback);
  }

  readonly get = (dict: AnyDict): unknown => {
    if (!isPlain(dict)) throw new TypeError(`access("${this.key}"): expected a dict`);
    const value = read(dict, this.key);
    return value === undefined ? this.fallback : value;
  };

  readonly set = (dict: AnyDict, value: unknown): AnyDict =>
    this.isFallback(value) ? remove(dict, this.key) : { ...dict, [this.key]: value };

  isFallback(value: unknown): boolean {
    return equals(value, this.fallback);
  }

  $lead(tracer: Navigator): Navigator {
    return this.#isChildDict ? tracer.zoom(this.key) : tracer.field(this);
  }
}

/** The lenses on the fields of the namespace `N`: `fields<Shop>().access('user')`. */
export function fields<N>(): Fields<N> {
  const accessOr = (key: string, fallback?: unknown): unknown => new KeyLens(String(key), fallback);
  // One untyped lens serves every key; `Fields` says which type goes with which.
  return { access: (key: string) => accessOr(key), accessOr } as Fields<N>;
}
