import { type Cell, DICT, GONE, NUMBER } from '../tracer/cell.js';
import { SPAN_COLUMNS } from '../tracer/span-buffer.js';
import type { Tree } from '../tracer/tree.js';
import type { Batch } from './batch.js';
import { type Encoded, encodeValue } from './encode-value.js';
import { PathTable } from './path-table.js';

export interface Feed {
  /** What changed since the last call; the first call gives everything. Running spans come last, and end at NaN. */
  take(): [batch: Batch, spans: Float64Array<ArrayBuffer>];
  close(): void;
}

/**
 * Follows a tree for one reader, and calls `wake` when there is news. It remembers which cells changed and not how,
 * so however long the reader waits, it holds no more than the tree does.
 */
export function openFeed(tree: Tree, wake: () => void): Feed {
  const changed = new Set<Cell>([tree.root]);
  for (const cell of changed) for (const child of cell.fields.values()) changed.add(child);
  changed.delete(tree.root);
  let since = 0;
  let spansSeen = 0;

  const close = tree.watch((cell) => {
    // The reader need never hear of a cell that came and went between two batches.
    if (cell?.kind === GONE && cell.born >= since) changed.delete(cell);
    else if (cell) changed.add(cell);
    wake();
  });

  const take: Feed['take'] = () => {
    const { paths, pathOf } = new PathTable();
    const { dropped, resets, errors, lastError, spans } = tree;
    const batch: Batch = {
      timeMs: tree.clock.now(),
      paths,
      removed: [],
      dicts: [],
      values: [],
      lists: [],
      distributions: [],
      dropped: { ...dropped },
      missedSpans: 0,
      resets,
      errors,
      lastError,
    };
    for (const cell of changed) {
      const { kind, list, histogram } = cell;
      if (kind === GONE) {
        if (cell.parent?.kind !== GONE) batch.removed.push(pathOf(cell));
      } else if (kind === DICT) batch.dicts.push(pathOf(cell));
      else if (list) {
        const items: Encoded[] = [];
        list.changes(since, (position, item) => items.push(position, encodeValue(item)));
        batch.lists.push([pathOf(cell), list.start, list.length, items]);
      } else if (histogram) {
        const buckets: number[] = [];
        for (const { bound, count, stamp } of histogram.buckets.values())
          if (stamp >= since) buckets.push(bound, count);
        batch.distributions.push([pathOf(cell), histogram.figures(), buckets]);
      } else batch.values.push(pathOf(cell), encodeValue(kind === NUMBER ? cell.number : cell.value));
    }

    const rows = spans.read(spansSeen, pathOf, spans.running.size);
    let at = rows.length - spans.running.size * SPAN_COLUMNS;
    batch.missedSpans = Math.min(dropped.spans, spans.total - spansSeen - at / SPAN_COLUMNS);
    for (const [span, place] of spans.running) {
      rows.set([2 * pathOf(place), span.id, span.parentId, span.startMs, Number.NaN], at);
      at += SPAN_COLUMNS;
    }

    changed.clear();
    spansSeen = spans.total;
    since = ++tree.epoch;
    return [batch, rows];
  };

  return { take, close };
}
