import type { Trace } from '../live/create-trace.js';
import { followTrace } from '../reader/follow-trace.js';
import { readPaths } from '../reader/paths.js';
import { readSpanRows } from '../reader/span-rows.js';
import { RunningCalls } from './running-calls.js';

/** Short, because a span that is mirrored after the recording has stopped is not in it. */
const DELAY_MS = 50;

const calls = /* @__PURE__ */ new RunningCalls();

/** Chrome takes these further arguments. Other browsers ignore them. */
interface TrackConsole {
  timeStamp?(label: string, startMs: number, endMs: number, track: string, group: string, colour: string): void;
}

/**
 * Draws the trace's spans on a track of their own in Chrome's Performance panel, while that records. Failed spans are
 * red. It works in batches and adds nothing to the cost of a span. Returns the function that stops it.
 */
export function mirrorToPerformancePanel<N>(trace: Trace<N>): () => void {
  const chrome: TrackConsole = console;
  if (!chrome.timeStamp) return () => {};
  return calls.start(() => mirror(trace, chrome));
}

function mirror<N>(trace: Trace<N>, chrome: TrackConsole): () => void {
  const follower = followTrace(trace, {
    delayMs: DELAY_MS,
    read(batch, rows) {
      const pathAt = readPaths(batch.paths);
      for (const { path, startMs, endMs, failed } of readSpanRows(rows)) {
        if (Number.isNaN(endMs)) break;
        chrome.timeStamp?.(pathAt(path).key, startMs, endMs, trace.name, 'json-tracer', failed ? 'error' : 'primary');
      }
    },
  });
  return () => follower?.stop();
}
