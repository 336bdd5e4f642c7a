import type { Dict, Tracer } from 'json-tracer';
import type { Call } from './naive.ts';

// Interfaces merge, so any module can add a field to a namespace.
declare module './naive.ts' {
  interface Call {
    cached: boolean;
  }
}

export function memoised(
  n: number,
  tracer: Tracer<Dict<Call>>,
  cache = new Map<number, number>(),
): number {
  tracer.set('n', n);
  let value = cache.get(n) ?? n;
  if (cache.has(n)) {
    tracer.set('cached', true);
  } else if (n >= 2) {
    value = memoised(n - 1, tracer.zoom('left'), cache);
    value += memoised(n - 2, tracer.zoom('right'), cache);
  }
  cache.set(n, value);
  tracer.set('value', value);
  return value;
}
