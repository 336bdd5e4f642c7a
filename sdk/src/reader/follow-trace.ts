import { type Trace, treeOf } from '../live/create-trace.js';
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
  /** The first batch holds the whole tree and the spans that it retains. */
  read(batch: Batch, spanRows: Float64Array): void;
  /** Called once, after the last batch, whether the follower was stopped or the trace disposed. */
  end?(): void;
}

/** Reads a trace in batches, off its hot path, with no timer while it is idle. Undefined if it is disabled. */
export function followTrace<N>(trace: Trace<N>, reader: Reader): Follower | undefined {
  const tree = treeOf(trace);
  if (!tree) return undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopped = false;

  const flush = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    contain(trace.tracer, () => reader.read(...feed.take()));
  };
  const stop = (): void => {
    if (stopped) return;
    stopped = true;
    feed.close();
    flush();
    reader.end?.();
  };
  const wake = (): void => {
    if (timer === undefined) {
      timer = setTimeout(flush, reader.delayMs);
      // In Node, tracing must not keep the process alive.
      (timer as { unref?(): void }).unref?.();
    }
    if (!treeOf(trace)) stop();
  };

  const feed = openFeed(tree, wake);
  wake();
  return { flush, stop };
}
