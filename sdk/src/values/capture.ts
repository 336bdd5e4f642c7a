import { type Bounds, Copier, isAtom } from './copier.js';

/**
 * A frozen deep copy of `value` for a field at `depth`. It never throws: what is not data, or cannot be read, is
 * described instead. Parts that are identical to those of `previous`, an earlier copy, are shared with it.
 */
export function capture(value: unknown, bounds: Bounds, depth: number, previous?: unknown): unknown {
  return isAtom(value, bounds) ? value : new Copier(bounds, depth).run(value, previous);
}
