// The casts here are the ones that typed dicts need: the brand exists only in the type, and TypeScript does not
// relate a computed key to a mapped type.
import type { KeptCall } from '../spans/kept-call.js';
import type { Timing } from './distribution.js';
import type { Misfit } from './misfit.js';
import { type Plain, read } from './plain.js';
import type { Dict, Key, Stored } from './types.js';

/** The dict with no fields. */
// biome-ignore lint/complexity/noBannedTypes: the namespace with no fields
export function empty<N = {}>(): Dict<N> {
  return {};
}

/** A new dict in which `key` holds `value`. */
export function insert<N, K extends string, V>(
  dict: Dict<N>,
  key: (Key<N> & K) | Misfit<N, K, Key<N>>,
  value: Stored<N[K & keyof N], V>,
): Dict<N> {
  return { ...dict, [key as string]: value };
}

/** A new dict without `key`. */
export function remove<N>(dict: Dict<N>, key: NoInfer<Key<N>> | '$time' | '$slowest' | '$failed'): Dict<N> {
  const { [key]: _removed, ...rest } = dict as Plain;
  return rest as Dict<N>;
}

/** The value at `key`, or `undefined`. */
export function lookup<N>(dict: Dict<N>, key: '$time'): Timing | undefined;
export function lookup<N>(dict: Dict<N>, key: '$slowest' | '$failed'): readonly KeptCall[] | undefined;
export function lookup<N, K extends Key<N>>(dict: Dict<N>, key: K): N[K] | undefined;
export function lookup(dict: object, key: string): unknown {
  return read(dict, key);
}
