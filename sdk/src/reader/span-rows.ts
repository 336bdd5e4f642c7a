import { SPAN_COLUMNS } from '../spans/span-buffer.js';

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

const ID = 1;
const END = 4;

/** The spans of one batch: the ended ones in the order they ended, then the running ones. */
export function readSpanRows(rows: ArrayLike<number>, isWanted = (_id: number): boolean => true): SpanRow[] {
  const spans: SpanRow[] = [];
  for (let at = 0; at < rows.length; at += SPAN_COLUMNS) {
    const id = rows[at + ID] as number;
    if (!isWanted(id)) continue;
    const pathAndFailed = rows[at] as number;
    spans.push({
      path: Math.floor(pathAndFailed / 2),
      failed: pathAndFailed % 2 === 1,
      id,
      parentId: rows[at + 2] as number,
      startMs: rows[at + 3] as number,
      endMs: rows[at + END] as number,
      selfMs: rows[at + 5] as number,
    });
  }
  return spans;
}

/** The ids of one batch's spans in rising order, and how many of the spans have ended. It makes no object for each. */
export function surveySpanRows(rows: Float64Array): { ids: Float64Array; ended: number } {
  const ids = new Float64Array(rows.length / SPAN_COLUMNS);
  let ended = 0;
  for (let i = 0; i < ids.length; i++) {
    ids[i] = rows[i * SPAN_COLUMNS + ID] as number;
    if (!Number.isNaN(rows[i * SPAN_COLUMNS + END])) ended++;
  }
  return { ids: ids.sort(), ended };
}
