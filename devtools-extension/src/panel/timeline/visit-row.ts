import type { SpanStore } from '../../model/spans/span-store.ts';
import type { Range } from '../../model/views/range.ts';

interface Strip extends Range {
  readonly width: number;
  readonly edgeMs: number;
}

/** No span is drawn narrower. Those that it then covers are skipped, so a row costs its pixels and not its spans. */
const MIN_WIDTH = 2;

/** Visits the spans of one row that can be seen, with their left and right edges in whole pixels. */
export function visitRow(
  spans: SpanStore,
  serials: readonly number[],
  { fromMs, toMs, width, edgeMs }: Strip,
  visit: (serial: number, left: number, right: number) => void,
): void {
  const perMs = width / (toMs - fromMs);
  let reached = -MIN_WIDTH;
  let stride = 1;
  /** Neighbouring pixels hold about as many spans, so the search looks near before it looks far. */
  const skipTo = (timeMs: number, from: number): number => {
    const near = Math.min(serials.length, from + 2 * stride);
    const found = spans.lanes.indexAt(serials, timeMs, from, near);
    return found < near ? found : spans.lanes.indexAt(serials, timeMs, near);
  };
  for (let index = spans.lanes.indexAt(serials, fromMs); index < serials.length; ) {
    const serial = serials[index] as number;
    const left = Math.max(reached, Math.floor((spans.startMs(serial) - fromMs) * perMs));
    if (left > width) return;
    const end = Math.min(width + MIN_WIDTH, Math.floor((Math.min(edgeMs, spans.endMs(serial)) - fromMs) * perMs));
    reached = Math.max(end, left + MIN_WIDTH);
    visit(serial, left, reached);
    const next = reached > end ? skipTo(fromMs + reached / perMs, index + 1) : index + 1;
    stride = next - index;
    index = next;
  }
}
