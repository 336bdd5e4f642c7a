import { type Cell, withDescendants } from '../live/cell.js';
import type { Histogram } from '../live/histogram.js';
import { DICT, GONE, HISTOGRAM, LIST } from '../live/kind.js';
import type { LiveList } from '../live/live-list.js';
import { snapshotOf } from '../live/snapshot.js';
import type { Tree } from '../live/tree.js';
import { RealDate } from '../platform/index.js';
import type { Batch, Patch } from './batch.js';
import { emptyPatch } from './empty-patch.js';
import { encodeValue } from './encode-value.js';
import { numberPaths } from './path-table.js';

export interface Feed {
  /** What changed since the last call; the first call gives everything. Running spans come last, and end at NaN. */
  take(): [batch: Batch, spans: Float64Array<ArrayBuffer>];
  close(): void;
}

/**
 * Follows a tree for one reader, and calls `wake` when there is news. It remembers which cells changed and not how,
 * so however long the reader waits, it holds no more than the tree does. `spansSeen` is what `spans.total` was when
 * the reader last read.
 */
export function openFeed(tree: Tree, wake: () => void, spansSeen = 0): Feed {
  const changed = new Set(withDescendants(tree.root).slice(1));
  /** The first epoch that the reader has not seen. */
  let sinceEpoch = 0;

  const close = tree.watch((cell) => {
    // The reader need never hear of a cell that came and went between two batches.
    const cameAndWent = cell?.kind === GONE && cell.born >= sinceEpoch;
    if (cameAndWent) changed.delete(cell);
    else if (cell) changed.add(cell);
    wake();
  });

  function take(): ReturnType<Feed['take']> {
    tree.lazyWriter?.flush();
    const patch = emptyPatch(tree.clock.now(), []);
    const wallMs = RealDate.now();
    const pathOf = numberPaths(tree, patch.paths);
    for (const cell of changed) {
      const wentWithParent = cell.kind === GONE && cell.parent?.kind === GONE;
      if (!wentWithParent) addChange(patch, pathOf(cell), cell, sinceEpoch);
    }
    const rows = tree.spans.read(spansSeen, pathOf) as Float64Array<ArrayBuffer>;
    const pushedOut = Math.max(0, tree.spans.total - spansSeen - tree.limits.spans);
    const batch: Batch = {
      ...patch,
      wallMs,
      dropped: { ...tree.dropped },
      // A reset sets `dropped` back, and the spans from before it are not missed.
      missedSpans: Math.min(pushedOut, tree.dropped.spans),
      resets: tree.resets,
      errors: tree.errors,
      lastError: tree.lastError,
    };

    changed.clear();
    spansSeen = tree.spans.total;
    sinceEpoch = ++tree.epoch;
    return [batch, rows];
  }

  return { take, close };
}

function addChange(patch: Patch, path: number, cell: Cell, sinceEpoch: number): void {
  const { kind, body } = cell;
  if (kind === GONE) patch.removed.push(path);
  else if (kind === DICT) patch.dicts.push(path);
  else if (kind === LIST) patch.lists.push([path, ...(body as LiveList).changes(sinceEpoch, encodeValue)]);
  else if (kind === HISTOGRAM) patch.distributions.push([path, ...(body as Histogram).changes(sinceEpoch)]);
  else patch.values.push(path, encodeValue(snapshotOf(cell)));
}
