import { useEffect, useReducer, useRef } from 'react';
import type { Sight } from '../../model/views/series.ts';
import { usePanel } from './context.ts';

/** After computing, a view rests this many times as long as that took, so it gets a small share of the panel's time. */
const REST_FACTOR = 10;

interface Result<T> {
  readonly compute: unknown;
  readonly model: unknown;
  readonly jumps: number;
  readonly news: unknown;
  readonly value: T;
  readonly restUntilMs: number;
}

/**
 * A costly view of a changing trace. It is computed afresh when `compute` or the trace changes, and when `newsOf`
 * does: at once if the user picked another moment, and otherwise at a pace that suits its cost.
 */
export function usePaced<T, Source extends { readonly model: unknown } = Sight>(
  compute: (sight: Source) => T,
  sight: Source,
  newsOf: (value: T) => unknown = () => sight,
): T {
  const jumps = usePanel((state) => state.jumps);
  const [, wake] = useReducer((count: number) => count + 1, 0);
  const last = useRef<Result<T>>(undefined);

  let result = last.current;
  const startMs = performance.now();
  const { model } = sight;
  const isOther = result?.compute !== compute || result.model !== model;
  const isDue = result?.jumps !== jumps || startMs >= result.restUntilMs;
  if (!result || isOther || (isDue && result.news !== newsOf(result.value))) {
    const value = compute(sight);
    const restUntilMs = startMs + (performance.now() - startMs) * REST_FACTOR;
    result = last.current = { compute, model, jumps, news: newsOf(value), value, restUntilMs };
  }

  const wakeAtMs = result.news === newsOf(result.value) ? undefined : result.restUntilMs;
  useEffect(() => {
    if (wakeAtMs === undefined) return undefined;
    const timer = setTimeout(wake, Math.ceil(wakeAtMs - performance.now()) + 1);
    return () => clearTimeout(timer);
  }, [wakeAtMs]);
  return result.value;
}
