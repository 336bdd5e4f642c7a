import type { Tree } from './tree.js';

/** Batches are at least this far apart: one frame at 60 Hz. A timer and not a frame callback, for hidden tabs. */
export const FRAME_MS = 17;

let listening = false;

/** Calls `listener` after changes, at most once a frame. Returns the unsubscribe. */
export function subscribe(tree: Tree, listener: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const fire = (): void => {
    timer = undefined;
    tree.epoch++;
    listening = true;
    try {
      listener();
    } catch (error) {
      tree.fail(error);
    }
    listening = false;
  };
  const unwatch = tree.watch((cell) => {
    if (!tree.enabled) clearTimeout(timer);
    else if (cell && timer === undefined) {
      timer = setTimeout(fire, FRAME_MS);
      // A listener that writes wakes the listeners for ever, and must not keep a Node process alive by that.
      if (listening) (timer as { unref?(): void }).unref?.();
    }
  });
  return () => {
    clearTimeout(timer);
    unwatch();
  };
}
