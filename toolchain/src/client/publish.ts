import type { Trace } from 'json-tracer';
import { openStream } from 'json-tracer/internal/devtools/stream';
import { treeOf } from 'json-tracer/internal/live/create-trace';
import type { Tree } from 'json-tracer/internal/live/tree';
import { randomId } from 'json-tracer/internal/platform/index';
import { hub, portTo, type Source } from 'json-tracer/internal/protocol/hub';
import { GREETING } from 'json-tracer/internal/protocol/messages';

/** Offers a trace to readers. Returns the function that withdraws it. */
export type Publish = (source: Source) => () => void;

/** Offers `trace` through `publish`. Returns the function that disconnects it. */
export function connect(trace: Trace<object>, publish: Publish): () => void {
  const id = randomId();
  const closers: (() => void)[] = [];
  const withdraw = publish((port, originMs) => {
    closers.push(openStream(id, treeOf(trace) as Tree, trace.reset, port, originMs));
  });
  return () => {
    withdraw();
    for (const close of closers.splice(0)) close();
  };
}

/** As `connectDevtools` does, but with no `message` event: an app that nobody has edited does not expect ours. */
export const publishInThisThread: Publish = (source) => {
  const { sources, taps } = hub();
  sources.add(source);
  if (globalThis.document) {
    const handover = { data: { [GREETING]: 'port' }, source: window, ports: [portTo(source) as MessagePort] };
    dispatchEvent(new MessageEvent(GREETING, handover));
  }
  for (const tap of taps) tap(source);
  return () => sources.delete(source);
};
