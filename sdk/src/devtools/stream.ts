import { FRAME_MS } from '../live/subscribe.js';
import type { Tree } from '../live/tree.js';
import { type Feed, openFeed } from '../protocol/feed.js';
import { type PageMessage, type PanelMessage, PROTOCOL } from '../protocol/messages.js';

/** Characters, and span numbers, in one message. An extension's port throws on a message over 64 MiB. */
const PIECE_LENGTH = 1_000_000;

/** After a batch the stream rests this many times as long as the batch took, so it gets a small share of the page. */
const REST_FACTOR = 10;
const MAX_REST_MS = 1000;

/** A message without the fields that say whom it is from. */
type Body<M = PageMessage> = M extends PageMessage ? Omit<M, 'protocol' | 'trace'> : never;

/**
 * Answers a panel on `port`, for the trace called `id`. One batch is in flight at a time; until it is acknowledged,
 * changes coalesce. If it `greets`, it says hello without being asked.
 * Returns the function that sends what is left and says goodbye.
 */
export function openStream(
  id: string,
  tree: Tree,
  reset: () => void,
  port: MessagePort,
  originMs: number,
  greets?: boolean,
): () => void {
  const { clock } = tree;
  let feed: Feed | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let seq = 0;
  let hasNews = false;
  let inFlight = false;
  let restUntilMs = 0;

  const post = (body: Body, ...transfer: Transferable[]): void =>
    port.postMessage({ protocol: PROTOCOL, trace: id, ...body }, transfer);

  const hello = (round: number): void =>
    post({
      type: 'hello',
      name: tree.name,
      seq,
      round,
      originMs,
      shiftMs: clock.timeOrigin - originMs,
      worker: 'WorkerGlobalScope' in globalThis,
    });

  const forgetNews = (): void => {
    clearTimeout(timer);
    timer = undefined;
    hasNews = false;
  };

  const flush = (full = false): void => {
    inFlight = true;
    try {
      const [batch, rows] = (feed as Feed).take();
      // After the take, since what a lazy writer puts in for it is no news for the next.
      forgetNews();
      const json = JSON.stringify(batch);
      for (let index = 0, last = false; !last; index++) {
        const start = index * PIECE_LENGTH;
        const end = start + PIECE_LENGTH;
        last = end >= json.length && end >= rows.length;
        const spans = last && !index ? rows : rows.slice(start, end);
        post({ type: 'batch', seq: ++seq, full, index, last, text: json.slice(start, end), spans }, spans.buffer);
      }
      const costMs = full ? 0 : clock.now() - batch.timeMs;
      restUntilMs = batch.timeMs + Math.max(FRAME_MS, Math.min(MAX_REST_MS, costMs * REST_FACTOR));
    } catch (error) {
      // The batch is longer than a string can be.
      detach();
      tree.fail(error);
    }
  };

  const schedule = (): void => {
    if (hasNews && !inFlight) timer ??= setTimeout(flush, Math.ceil(restUntilMs - clock.now()));
  };

  const detach = (): void => {
    feed?.close();
    feed = undefined;
    forgetNews();
  };

  const onMessage = ({ data }: MessageEvent<PanelMessage | undefined>): void => {
    if (data?.type === 'who') {
      if (feed) tree.lazyWriter?.flush();
      hello(data.round);
    } else if (data?.protocol !== PROTOCOL || (data.trace ?? id) !== id) return;
    else if (data.type === 'reset') reset();
    else if (data.type === 'time') tree.lazyWriter?.time?.(data.id);
    else if (data.type === 'detach') detach();
    else if (data.type === 'attach') {
      detach();
      feed = openFeed(tree, () => {
        hasNews = true;
        schedule();
      });
      flush(true);
    } else if (data.type === 'ack' && data.seq === seq) {
      inFlight = false;
      schedule();
    }
  };
  port.addEventListener('message', onMessage);
  port.start();
  if (greets) hello(0);

  return () => {
    if (hasNews) flush();
    detach();
    port.removeEventListener('message', onMessage);
    post({ type: 'bye' });
  };
}
