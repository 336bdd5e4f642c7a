import type { Tree } from '../live/tree.js';
import { type Cancel, randomId, soon } from '../platform/index.js';
import { openStream } from './stream.js';

/** One connection of a trace, with a stream for each of its readers. Its functions need no `this`. */
export interface Streams {
  /** Adds a reader. With `greets`, the trace says hello without being asked. */
  readonly open: (port: MessagePort, originMs: number, greets?: boolean) => void;
  readonly onClose: (cleanUp: Cancel) => void;
  /** Says goodbye to every reader. Disposing of the trace does this too. */
  readonly close: () => void;
}

export function streamsOf(tree: Tree, reset: () => void): Streams {
  const id = randomId();
  const cleanUps: Cancel[] = [];
  const onClose = (cleanUp: Cancel): void => void cleanUps.push(cleanUp);
  const close = (): void => {
    for (const cleanUp of cleanUps.splice(0)) cleanUp();
  };
  onClose(
    tree.watch(() => {
      // In a microtask, so that the streams' own watchers have heard the last news.
      if (!tree.enabled) soon(close);
    }),
  );
  const open: Streams['open'] = (port, originMs, greets) =>
    onClose(openStream(id, tree, reset, port, originMs, greets));
  return { open, onClose, close };
}
