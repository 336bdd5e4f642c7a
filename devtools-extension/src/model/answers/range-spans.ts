import type { Field } from '../history/field.ts';
import type { SpanStore } from '../spans/span-store.ts';
import type { Range } from '../views/range.ts';

interface Listed {
  count: number;
  sumMs: number;
  selfMs: number;
  errors: number;
  readonly samples: number[];
  readonly ids: Set<number>;
}

/** The ended spans that overlap `range`, each counted whole, by their dict. */
export function spansInRange(spans: SpanStore, { fromMs, toMs }: Range): Map<Field, Listed> {
  const byDict = new Map<Field, Listed>();
  for (let serial = spans.first; serial < spans.next; serial++) {
    const startMs = spans.startMs(serial);
    const endMs = spans.endMs(serial);
    if (startMs > toMs || endMs < fromMs) continue;
    if (endMs === Infinity || spans.isEndUnknown(serial)) continue;
    const dict = spans.field(serial);
    let listed = byDict.get(dict);
    if (!listed) {
      listed = { count: 0, sumMs: 0, selfMs: 0, errors: 0, samples: [], ids: new Set() };
      byDict.set(dict, listed);
    }
    listed.count++;
    listed.sumMs += endMs - startMs;
    listed.selfMs += spans.selfMs(serial);
    listed.errors += +spans.failed(serial);
    listed.samples.push(endMs - startMs);
    listed.ids.add(spans.id(serial));
  }
  return byDict;
}
