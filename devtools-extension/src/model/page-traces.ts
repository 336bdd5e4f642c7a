import { isBeforeUpdate, type PageSight } from './answers/page-sight.ts';
import type { TraceEntry } from './trace-entry.ts';

/** `entry`, and then the other traces of its page that have sent something and that nothing has replaced. */
export function tracesOfPage(entries: readonly TraceEntry[], entry: TraceEntry): TraceEntry[] {
  const others = entries.filter((other) => {
    const isOfPage = other.page === entry.page && other.earlier === entry.earlier;
    const hasTree = other.model.history.last >= 0;
    return other !== entry && isOfPage && hasTree && !isBeforeUpdate(other.model.name);
  });
  return [entry, ...others];
}

/** A trace as it was when it was last heard of. */
export function latestSight({ model, source }: Pick<TraceEntry, 'model' | 'source'>): PageSight {
  return { model, moment: model.history.last, nowMs: model.timeMs, isPlainTree: source !== undefined };
}
