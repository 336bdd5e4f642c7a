import type { Dict } from '../dict/types.js';
import type { Tracer } from '../tracer/tracer.js';

interface AnyFields {
  [key: string]: Dict<AnyFields>;
}

/** A tracer in which every key leads to a dict. */
export type AnyTracer = Tracer<Dict<AnyFields>>;

export function zoomAlong(tracer: AnyTracer, keys: readonly string[]): AnyTracer {
  return keys.reduce((at, key) => at.zoom(key), tracer);
}
