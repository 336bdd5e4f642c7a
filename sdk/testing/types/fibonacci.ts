import type { Dict, Tracer } from 'json-tracer';

export interface Fibonacci {
  n: number;
  left: Dict<Fibonacci>;
  right: Dict<Fibonacci>;
}

export function fibonacci(t: Tracer<Dict<Fibonacci>>, n: number): number {
  t.set('n', n);
  return n < 2 ? n : fibonacci(t.zoom('left'), n - 1) + fibonacci(t.zoom('right'), n - 2);
}
