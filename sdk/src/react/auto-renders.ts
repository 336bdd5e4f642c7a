import { placeOfFunction } from '../calls/index.js';
import type { Dict } from '../dict/types.js';
import type { Tracer } from '../tracer/tracer.js';
import { recordRenders } from './trace-renders.js';
import { components } from './watch-renders.js';

/** `traceRenders` for the plugin, which has installed the hook and knows where each component is in the source. */
export function traceAutoRenders<N>(tracer: Tracer<Dict<N>>): () => void {
  components.placeOf = placeOfFunction;
  return recordRenders(tracer);
}
