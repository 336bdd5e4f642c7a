import { type Feed, openFeed } from '../protocol/feed.js';
import { type PageMessage, type PanelMessage, PROTOCOL } from '../protocol/messages.js';
import { FRAME_MS } from '../tracer/subscribe.js';
import type { Tree } from '../tracer/tree.js';

/** Characters, and span numbers, in one message. An extension's port throws on a message over 64 MiB. */
const PIECE_LENGTH = 1_000_000;

/** After a batch the stream rests this many times as long as the batch took, so it gets a small share of the page. */
const REST_FACTOR = 10;
const MAX_REST_MS = 1000;

export interface Streamed {
  readonly id: string;
  readonly tree: Tree;
  readonly reset: () => void;
}

export interface Stream {
  /** Says hello without being asked. */
  greet(): void;
  /** Sends what is left and says goodbye. */
  close(): void;
}

/** Answers a panel on `port`. One batch is in flight at a time; until it is acknowledged, changes coalesce. */
export function openStream({ id, tree, reset }: Streamed, port: MessagePort, originMs: number): Stream {
  const { clock } = tree;
  const from = { protocol: PROTOCOL, trace: id };
  let feed: Feed | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let seq = 0;
  let hasNews = false;
  let inFlight = false;
  let restUntilMs = 0;

  const post = (message: PageMessage, transfer: Transferable[] = []): void => port.postMessage(message, transfer);

  const hello = (round: number): void => {
    const shiftMs = clock.timeOrigin - originMs;
    post({
      ...from,
      type: 'hello',
      name: tree.name,
      seq,
      round,
      originMs,
      shiftMs,
      worker: 'WorkerGlobalScope' in globalThis,
    });
  };

  const forgetNews = (): void => {
    clearTimeout(timer);
    timer = undefined;
    hasNews = false;
  };

  const flush = (full?: boolean): void => {
    if (!feed) return;
    forgetNews();
    inFlight = true;
    try {
      const [batch, rows] = feed.take();
      const json = JSON.stringify(batch);
      for (let index = 0, last = false; !last; index++) {
        const start = index * PIECE_LENGTH;
        const end = start + PIECE_LENGTH;
        last = end >= json.length && end >= rows.length;
        const spans = last && !index ? rows : rows.slice(start, end);
        const text = json.slice(start, end);
        post({ ...from, type: 'batch', seq: ++seq, full: !!full, index, last, text, spans }, [spans.buffer]);
      }
      const costMs = clock.now() - batch.timeMs;
      restUntilMs = batch.timeMs + (full ? FRAME_MS : Math.max(FRAME_MS, Math.min(MAX_REST_MS, costMs * REST_FACTOR)));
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
    if (data?.type === 'who') hello(data.round);
    else if (data?.protocol !== PROTOCOL || (data.trace ?? id) !== id) return;
    else if (data.type === 'reset') reset();
    else if (data.type === 'detach') detach();
    else if (data.type === 'attach') {
      detach();
      feed = openFeed(tree, () => {
        if (hasNews) return;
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

  return {
    greet: () => hello(0),
    close() {
      if (hasNews) flush();
      detach();
      port.removeEventListener('message', onMessage);
      post({ ...from, type: 'bye' });
    },
  };
}
