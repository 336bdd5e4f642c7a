// The floor for `span`: only what its signature and the protocol demand. It has no nesting, errors, limits or buckets.
import { SPAN_COLUMNS } from 'json-tracer/protocol';
import { KEYS } from './inputs.ts';
import type { Contender } from './race.ts';

const MAX_ROWS = 100_000;
const FRAME_MS = 16;

/** Looks up the key, hands `body` an object, adds up the time, and sends a reader the span's row within a frame. */
export function bareSpan(body: (tracer: object) => void): Contender {
  const clock = performance;
  const figures = new Map(KEYS.map((key, path) => [key, { path, count: 0, sumMs: 0 }]));
  const rows = new Float64Array(MAX_ROWS * SPAN_COLUMNS);
  const { port1, port2: reader } = new MessageChannel();
  let at = 0;
  let lastId = 0;
  let sentMs = 0;
  let received = 0;
  let onLast = (): void => {};

  reader.onmessage = ({ data: { spans, isLast } }) => {
    received += spans.length / SPAN_COLUMNS;
    if (isLast) onLast();
  };

  function send(isLast = false): void {
    const spans = rows.slice(0, at);
    port1.postMessage({ spans, isLast }, [spans.buffer]);
    at = 0;
    sentMs = clock.now();
  }

  function span(key: string): void {
    const place = figures.get(key);
    const id = ++lastId;
    const startMs = clock.now();
    body({ place, id });
    const endMs = clock.now();
    place.count++;
    place.sumMs += endMs - startMs;
    rows[at] = 2 * place.path;
    rows[at + 1] = id;
    rows[at + 2] = 0;
    rows[at + 3] = startMs;
    rows[at + 4] = endMs;
    rows[at + 5] = endMs - startMs;
    at += SPAN_COLUMNS;
    if (at === rows.length) send();
  }

  return {
    loop(calls) {
      for (let i = 0; i < calls; i++) span(KEYS[i & 15]);
      if (clock.now() - sentMs >= FRAME_MS) send();
    },
    close: () =>
      new Promise<void>((resolve) => {
        onLast = resolve;
        send(true);
      }),
    done: () => received,
  };
}
