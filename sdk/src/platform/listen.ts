import type { Cancel } from './timers.js';
import { outsideZone } from './zone.js';

/** Adds an event listener, and returns the function that removes it. */
export function listen<E extends Event = Event>(
  target: EventTarget,
  type: string,
  listener: (event: E) => void,
  options?: AddEventListenerOptions,
): Cancel {
  outsideZone(() => target.addEventListener(type, listener as EventListener, options));
  return () => target.removeEventListener(type, listener as EventListener, options);
}
