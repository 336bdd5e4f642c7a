import { type Trace, treeOf } from '../live/create-trace.js';
import { type Cancel, outsideZone, setTimer } from '../platform/index.js';
import type { Batch } from '../protocol/batch.js';
import { openFeed } from '../protocol/feed.js';
import { contain } from './contain.js';

interface Follower {
  /** Hands over the news now, if there is any. */
  flush(): void;
  /** Flushes, and stops following. */
  stop(): void;
}

export interface Reader {
  /** How long changes gather before they are read. */
  readonly delayMs: number;
  /** How many of the trace's spans, counted from its first, an earlier reader has dealt with. */
  readonly spansSeen?: number | undefined;
  /** The first batch holds the whole tree and the spans that it retains. */
  read(batch: Batch, spanRows: Float64Array): void;
  /** Called once, after the last batch, whether the follower was stopped or the trace disposed. */
  end?(): void;
}

/**
 * Reads a trace in batches, off its hot path and outside the app's zone, with no timer while it is idle. Undefined if
 * it is disabled.
 */
export function followTrace<N>(trace: Trace<N>, reader: Reader): Follower | undefined {
  const tree = treeOf(trace);
  if (!tree) return undefined;
  /** Set while there is news. */
  let cancelTimer: Cancel | undefined;
  let isStopped = false;

  function flush(): void {
    if (!cancelTimer) return;
    cancelTimer();
    cancelTimer = undefined;
    outsideZone(() => contain(trace.tracer, () => reader.read(...feed.take())));
  }

  function stop(): void {
    if (isStopped) return;
    isStopped = true;
    feed.close();
    flush();
    outsideZone(() => reader.end?.());
  }

  function wake(): void {
    cancelTimer ??= setTimer(flush, reader.delayMs);
    const isDisposed = !treeOf(trace);
    if (isDisposed) stop();
  }

  const feed = openFeed(tree, wake, reader.spansSeen);
  wake();
  return { flush, stop };
}
