import { FRAME_MS } from '../live/subscribe.js';
import type { Tree } from '../live/tree.js';
import { type Cancel, setTimer, stringify } from '../platform/index.js';
import { type Feed, openFeed } from '../protocol/feed.js';
import { type PageMessage, type PanelMessage, PROTOCOL } from '../protocol/messages.js';
import { hear } from './hear.js';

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
  /** There is one while a panel is attached. */
  let feed: Feed | undefined;
  let cancelTimer: Cancel | undefined;
  let seq = 0;
  let hasNews = false;
  let inFlight = false;
  let restUntilMs = 0;

  const post = (body: Body, ...transfer: Transferable[]): void =>
    port.postMessage({ protocol: PROTOCOL, trace: id, ...body }, transfer);

  const sayHello = (round: number): void =>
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
    cancelTimer?.();
    cancelTimer = undefined;
    hasNews = false;
  };

  const postInPieces = (json: string, rows: Float64Array<ArrayBuffer>, full: boolean): void => {
    const count = Math.ceil(Math.max(json.length, rows.length) / PIECE_LENGTH);
    for (let index = 0; index < count; index++) {
      const start = index * PIECE_LENGTH;
      const text = json.slice(start, start + PIECE_LENGTH);
      // Rows that fit one piece are handed over without a copy.
      const spans = count === 1 ? rows : rows.slice(start, start + PIECE_LENGTH);
      post({ type: 'batch', seq: ++seq, full, index, last: index === count - 1, text, spans }, spans.buffer);
    }
  };

  const sendBatch = (full = false): void => {
    inFlight = true;
    try {
      const [batch, rows] = (feed as Feed).take();
      // After the take, since what a lazy writer puts in for it is no news for the next.
      forgetNews();
      postInPieces(stringify(batch), rows, full);
      // A snapshot is costly once, and says nothing of the batches that follow.
      const costMs = full ? 0 : clock.now() - batch.timeMs;
      const restMs = Math.min(MAX_REST_MS, costMs * REST_FACTOR);
      restUntilMs = batch.timeMs + Math.max(FRAME_MS, restMs);
    } catch (error) {
      // The batch is longer than a string can be.
      detach();
      tree.fail(error);
    }
  };

  const scheduleBatch = (): void => {
    if (!hasNews || inFlight) return;
    // Node waits for this one timer, so that a process's last writes arrive.
    cancelTimer ??= setTimer(sendBatch, Math.ceil(restUntilMs - clock.now()), true);
  };

  const attach = (): void => {
    detach();
    feed = openFeed(tree, () => {
      hasNews = true;
      scheduleBatch();
    });
    sendBatch(true);
  };

  const detach = (): void => {
    feed?.close();
    feed = undefined;
    forgetNews();
  };

  const obey = (message: PanelMessage): void => {
    if (message.type === 'attach') attach();
    else if (message.type === 'detach') detach();
    else if (message.type === 'reset') reset();
    else if (message.type === 'time') tree.lazyWriter?.time?.(message.id);
    else if (message.type === 'ack' && message.seq === seq) {
      inFlight = false;
      scheduleBatch();
    }
  };

  const stopHearing = hear<PanelMessage | undefined>(port, ({ data: message }) => {
    // A panel of any version is answered, so that it can say which side is out of date.
    if (message?.type === 'who') {
      if (feed) tree.lazyWriter?.flush();
      sayHello(message.round);
    } else if (message?.protocol === PROTOCOL && (message.trace ?? id) === id) obey(message);
  });
  if (greets) sayHello(0);

  return () => {
    if (hasNews) sendBatch();
    detach();
    stopHearing();
    post({ type: 'bye' });
  };
}
