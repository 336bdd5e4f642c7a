import type { Cell } from '../live/cell.js';
import type { Histogram } from '../live/histogram.js';
import { DICT, GONE, HISTOGRAM, LIST } from '../live/kind.js';
import type { LiveList } from '../live/live-list.js';
import { snapshotOf } from '../live/snapshot.js';
import type { Tree } from '../live/tree.js';
import type { Batch, Paths } from './batch.js';
import { encodeValue } from './encode-value.js';
import { numberPaths } from './path-table.js';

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
    tree.lazyWriter?.flush();
    const paths: Paths = [];
    const pathOf = numberPaths(tree, paths);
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
      const { kind } = cell;
      if (kind === GONE && cell.parent?.kind === GONE) continue;
      const path = pathOf(cell);
      if (kind === GONE) batch.removed.push(path);
      else if (kind === DICT) batch.dicts.push(path);
      else if (kind === LIST) batch.lists.push([path, ...(cell.body as LiveList).changes(since)]);
      else if (kind === HISTOGRAM) batch.distributions.push([path, ...(cell.body as Histogram).changes(since)]);
      else batch.values.push(path, encodeValue(snapshotOf(cell)));
    }

    const rows = spans.read(spansSeen, pathOf) as Float64Array<ArrayBuffer>;
    batch.missedSpans = Math.min(dropped.spans, Math.max(0, spans.total - spansSeen - tree.limits.spans));

    changed.clear();
    spansSeen = spans.total;
    since = ++tree.epoch;
    return [batch, rows];
  };

  return { take, close };
}
