import type { Trace } from 'json-tracer';
import { streamsOf } from 'json-tracer/internal/devtools/streams';
import { treeOf } from 'json-tracer/internal/live/create-trace';
import type { Tree } from 'json-tracer/internal/live/tree';
import { hub, portTo, type Source } from 'json-tracer/internal/protocol/hub';
import { GREETING } from 'json-tracer/internal/protocol/messages';

/** Offers a trace to readers. Returns the function that withdraws it. */
export type Publish = (source: Source) => () => void;

/** Offers `trace` through `publish`. Returns the function that disconnects it. */
export function connect(trace: Trace<object>, publish: Publish): () => void {
  const streams = streamsOf(treeOf(trace) as Tree, trace.reset);
  streams.onClose(publish(streams.open));
  return streams.close;
}

/** As `connectDevtools` does, but with no `message` event: an app that nobody has edited does not expect ours. */
export const publishInThisThread: Publish = (source) => {
  const { sources, taps } = hub();
  sources.add(source);
  const port = globalThis.document && portTo(source);
  if (port) dispatchEvent(new MessageEvent(GREETING, { data: { [GREETING]: 'port' }, source: window, ports: [port] }));
  for (const tap of taps) tap(source);
  return () => sources.delete(source);
};
