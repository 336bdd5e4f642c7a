import type { Frame, Page } from '@playwright/test';
import type { Dict } from 'json-tracer';
import type { Plain } from 'json-tracer/internal/dict/plain';
import type { Hello } from 'json-tracer/internal/protocol/messages';
import { valueFilter } from 'json-tracer/internal/protocol/without-values';
import { checkProtocol, listTraces, snapshotOf } from './frame-traces.ts';
import { noteLineage } from './lineage.ts';
import { modelOf } from './received-trace.ts';

const POLL_MS = 50;

/** A timer cannot be set for longer. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/**
 * The tree of the connected trace called `name`, with every write so far. It looks in the page's frames, top one
 * first, and in their connected workers; of two with one name in a frame it takes the newer. It waits `timeout` ms,
 * by default 5,000, for the trace to connect, and then fails naming the traces that there are. The arguments,
 * results and errors of kept calls are left out, unless `values` is true.
 */
export async function readTrace<N>(
  page: Page | Frame,
  name: string,
  { timeout = 5000, values = false }: { readonly timeout?: number; readonly values?: boolean } = {},
): Promise<Dict<N>> {
  if (typeof page?.evaluate !== 'function' || !('url' in page) || typeof name !== 'string') {
    throw new TypeError("readTrace takes a page or a frame, and then the trace's name");
  }
  if (!(timeout > 0)) throw new RangeError(`readTrace: timeout must be more than 0 ms, not ${timeout}`);
  const timeoutMs = Math.min(timeout, MAX_TIMEOUT_MS);
  const deadlineMs = Date.now() + timeoutMs;
  const asked = new Map<Frame, Promise<Hello[]>>();
  const answers = new Map<Frame, Hello[]>();
  do {
    if (('frames' in page ? page : page.page()).isClosed()) throw new Error('readTrace: the page is closed');
    const frames = 'frames' in page ? page.frames() : [page];
    const pause = new Promise<undefined>((resolve) => setTimeout(resolve, POLL_MS));
    for (const frame of frames) {
      const listing = asked.get(frame) ?? listTraces(frame, { timeoutMs });
      asked.set(frame, listing);
      // An inner frame may never answer, as a lazy one does not, so its answer is left for a later round.
      const traces = await (frame === frames[0] ? listing : Promise.race([listing, pause]));
      if (!traces) continue;
      asked.delete(frame);
      if (traces.length) answers.set(frame, traces);
      const hello = traces.findLast((trace) => trace.name === name);
      const tree = hello && (await treeOf(frame, hello, { timeoutMs, values: values === true }));
      if (tree) return tree as Dict<N>;
    }
    await pause;
  } while (Date.now() < deadlineMs);
  throw new Error(`readTrace: ${whyNot(name, [...answers.values()].flat(), timeout)}`);
}

async function treeOf(
  frame: Frame,
  hello: Hello,
  { timeoutMs, values }: { timeoutMs: number; values: boolean },
): Promise<Plain | undefined> {
  checkProtocol(hello, 'readTrace');
  const snapshot = await snapshotOf(frame, hello, { withSpans: false, timeoutMs });
  if (!snapshot) return undefined;
  const { history, resets } = modelOf(snapshot);
  const tree = valueFilter(hello.name, { values }).field('', history.root.valueAt(history.last)) as Plain;
  noteLineage(tree, `${hello.trace} ${resets}`);
  return tree;
}

function whyNot(name: string, traces: Hello[], timeoutMs: number): string {
  const quoted = JSON.stringify(name);
  const names = new Set(traces.map((trace) => JSON.stringify(trace.name)));
  if (names.has(quoted)) return `${quoted} did not answer in ${timeoutMs} ms. Is its worker stuck or terminated?`;
  const known = names.size
    ? `Connected: ${[...names].join(', ')}.`
    : 'None answered. Does the page call connectDevtools(trace), with the trace enabled?';
  return `no trace is called ${quoted} after ${timeoutMs} ms. ${known}`;
}
