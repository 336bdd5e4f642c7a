import type { Dict, Tracer } from 'json-tracer';

// A namespace may contain itself.
export interface Call {
  n: number;
  value: number;
  left: Dict<Call>;
  right: Dict<Call>;
}

export function naive(n: number, tracer: Tracer<Dict<Call>>): number {
  tracer.set('n', n);
  let value = n;
  if (n >= 2) {
    value = naive(n - 1, tracer.zoom('left'));
    value += naive(n - 2, tracer.zoom('right'));
  }
  tracer.set('value', value);
  return value;
}
