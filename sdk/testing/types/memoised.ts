import type { Dict, Tracer } from 'json-tracer';
import type { Fibonacci } from './fibonacci.js';

declare module './fibonacci.js' {
  interface Fibonacci {
    calls: number;
  }
}

export function memoised(t: Tracer<Dict<Fibonacci>>, n: number, known = new Map<number, number>()): number {
  t.set('n', n);
  t.count('calls');
  const result =
    known.get(n) ?? (n < 2 ? n : memoised(t.zoom('left'), n - 1, known) + memoised(t.zoom('right'), n - 2, known));
  known.set(n, result);
  return result;
}
