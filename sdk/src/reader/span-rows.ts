import { SPAN_COLUMNS } from '../tracer/span-buffer.js';

export interface SpanRow {
  /** A number in the batch's path table. */
  readonly path: number;
  readonly id: number;
  /** 0 for none. */
  readonly parentId: number;
  readonly startMs: number;
  /** NaN while the span is running. */
  readonly endMs: number;
  readonly selfMs: number;
  readonly failed: boolean;
}

/** The spans of one batch: the ended ones in the order they ended, then the running ones. */
export function* readSpanRows(rows: ArrayLike<number>): Generator<SpanRow> {
  for (let at = 0; at < rows.length; at += SPAN_COLUMNS) {
    const column = (index: number): number => rows[at + index] as number;
    yield {
      path: Math.floor(column(0) / 2),
      failed: column(0) % 2 === 1,
      id: column(1),
      parentId: column(2),
      startMs: column(3),
      endMs: column(4),
      selfMs: column(5),
    };
  }
}
