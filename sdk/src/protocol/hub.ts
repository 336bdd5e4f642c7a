import { clock, openChannel } from '../platform/index.js';

/** Starts streaming one trace on `port`, with its times on the clock of the page that began at `originMs`. */
export type Source = (port: MessagePort, originMs: number) => void;

/**
 * The connected traces of one page or worker, shared by all copies of the SDK in it. It lets a reader that is not the
 * extension, such as a test, find them. Every version must keep its name and this shape.
 */
export interface Hub {
  readonly sources: Set<Source>;
  /** Each is called with every source that is added. */
  readonly taps: Set<(source: Source) => void>;
}

export const HUB_NAME = 'json-tracer.hub';

export function hub(): Hub {
  const key = Symbol.for(HUB_NAME);
  const found: Hub = Reflect.get(globalThis, key) ?? { sources: new Set(), taps: new Set() };
  // On a frozen global object this does nothing, and only the extension finds the trace.
  Reflect.set(globalThis, key, found);
  return found;
}

/** A port on which `source` streams. It says nothing until it is sent `who`. Under jsdom there are no ports. */
export function portTo(source: Source): MessagePort | undefined {
  const channel = openChannel();
  if (!channel) return undefined;
  source(channel.port1, clock.timeOrigin);
  // Under a simulated DOM, a listening port would keep Node alive.
  (channel.port1 as { unref?(): void }).unref?.();
  return channel.port2;
}

/** Calls `onPort` with a port for each trace that is, or later gets, connected here. Returns the function to stop. */
export function tapTraces(onPort: (port: MessagePort) => void): () => void {
  const { sources, taps } = hub();
  const tap = (source: Source): void => {
    const port = portTo(source);
    if (port) onPort(port);
  };
  sources.forEach(tap);
  taps.add(tap);
  return () => taps.delete(tap);
}
