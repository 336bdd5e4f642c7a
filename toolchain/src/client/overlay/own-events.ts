import { listen } from 'json-tracer/internal/platform/index';

/** The events by which an app tells that the user clicked, typed or turned elsewhere. */
const PRESSES = `pointerdown pointerup pointercancel mousedown mouseup click auxclick dblclick contextmenu touchstart
  touchend keydown keypress keyup focus blur focusin focusout`.split(/\s+/);

/** These come all the time, so they are not listened for on the window, and only kept from bubbling. */
const MOVES = 'pointermove pointerover pointerout mousemove mouseover mouseout touchmove wheel'.split(' ');

/**
 * Hands the events in `host` to `onEvent`, and hides them from the app, to which they would be clicks outside its open
 * menu or modal. They are caught on the window, so this must be called before the app adds its own listeners there.
 */
export function catchOwnEvents(host: HTMLElement, onEvent: (event: Event, path: EventTarget[]) => void): void {
  const onPress = (event: Event): void => {
    // The host is the target, unless it lies in a dialog in another shadow root.
    if (event.target !== host && host.getRootNode() === document) return;
    const path = event.composedPath();
    if (!path.includes(host)) return;
    event.stopImmediatePropagation();
    // It would move the focus, and end the selection.
    if (event.type === 'mousedown') event.preventDefault();
    onEvent(event, path);
  };
  for (const type of PRESSES) listen(window, type, onPress, { capture: true, passive: type.startsWith('touch') });
  for (const type of MOVES) listen(host, type, (event) => event.stopPropagation(), { passive: true });
}
