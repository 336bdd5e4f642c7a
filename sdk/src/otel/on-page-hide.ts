import { type Cancel, listen } from '../platform/index.js';

/** Calls `callback` when the page is hidden, and when it is left. A page that is left is hidden too, in either order. */
export function onPageHide(callback: (isLeaving: boolean) => void): Cancel {
  if (!globalThis.document) return () => {};
  const cancelHidden = listen(window, 'visibilitychange', () => {
    if (document.visibilityState === 'hidden') callback(false);
  });
  const cancelLeft = listen(window, 'pagehide', () => callback(true));
  return () => {
    cancelHidden();
    cancelLeft();
  };
}
