import { HELD_ATTRIBUTE } from './overlay-messages.ts';

/**
 * The panel draws in animation frames. This puts those of the overlay's own window off while it is held, so that the
 * app's interactions have the thread to themselves. Returns the function that holds and releases.
 */
export function holdFrames(): (isHeld: boolean) => void {
  const requestFrame = requestAnimationFrame.bind(window);
  const waiting = new Map<number, FrameRequestCallback>();
  let isHeld = false;
  let isRequested = false;
  let lastId = 0;

  const draw = (timeMs: number): void => {
    isRequested = false;
    if (isHeld || frameElement?.hasAttribute(HELD_ATTRIBUTE)) return;
    for (const [id, callback] of [...waiting]) {
      try {
        if (waiting.delete(id)) callback(timeMs);
      } catch (error) {
        reportError(error);
      }
    }
  };
  const schedule = (): void => {
    if (isRequested || !waiting.size) return;
    isRequested = true;
    requestFrame(draw);
  };

  window.requestAnimationFrame = (callback) => {
    waiting.set(++lastId, callback);
    schedule();
    return lastId;
  };
  window.cancelAnimationFrame = (id) => void waiting.delete(id);
  return (holds) => {
    isHeld = holds;
    schedule();
  };
}
