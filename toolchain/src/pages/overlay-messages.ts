// What the page's client and the overlay's frame say to each other, on the port that the client hands the frame.
import type { PanelMessage } from 'json-tracer/internal/protocol/messages';

export type ToFrame =
  | { type: 'relay'; message: unknown }
  | { type: 'open' | 'close' }
  /** The user is working the app, or has stopped. */
  | { type: 'hold' | 'release' };

export type FromFrame = { type: 'relay'; message: PanelMessage } | { type: 'shortcut' };

/** Also set on the frame's element during a hold. A frame of the same origin sees it sooner than any message. */
export const HELD_ATTRIBUTE = 'data-held';

export const SHORTCUT = 'Alt+Shift+J';

/** Whether `event` opens or closes the overlay. */
export function isShortcut(event: KeyboardEvent): boolean {
  if (!event.altKey || !event.shiftKey || event.ctrlKey || event.metaKey || event.repeat) return false;
  if (event.key === 'J' || event.key === 'j') return true;
  // On a Mac these keys type a letter, which a text field has the better right to.
  const target = event.composedPath()[0] as Element | undefined;
  return event.code === 'KeyJ' && !target?.matches?.(':read-write');
}
