import { type Cancel, setListenerTimer } from '../platform/index.js';
import type { Tree } from './tree.js';

/** Batches are at least this far apart: one frame at 60 Hz. A timer and not a frame callback, for hidden tabs. */
export const FRAME_MS = 17;

let isInListener = false;

/** Calls `listener` after changes, at most once a frame. Returns the unsubscribe. */
export function subscribe(tree: Tree, listener: () => void): () => void {
  let cancel: Cancel | undefined;
  const fire = (): void => {
    cancel = undefined;
    tree.epoch++;
    isInListener = true;
    try {
      listener();
    } catch (error) {
      tree.fail(error);
    }
    isInListener = false;
  };
  const unwatch = tree.watch((cell) => {
    if (!tree.enabled) cancel?.();
    // A listener that writes wakes the listeners for ever, and must not keep a Node process alive by that.
    else if (cell) cancel ??= setListenerTimer(fire, FRAME_MS, !isInListener);
  });
  return () => {
    cancel?.();
    unwatch();
  };
}
