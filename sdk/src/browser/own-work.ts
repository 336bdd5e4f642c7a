// The panel in the page is a guest, so its requests, scripts and events are in no trace.
import { timeOf } from './page-clock.js';

/** The panel's files, and the plugin's client as a dev server serves it. */
const OWN_URL = /\/__json-tracer\/|virtual:json-tracer\/|\/toolchain\/dist\/client\//;

/** Shared by every copy of the SDK in the page: the overlay's is not the app's. */
const OWN_EVENTS = /* @__PURE__ */ Symbol.for('json-tracer.own-events');

/** The browser reports an event within a few frames. */
const MAX_OWN_EVENTS = 50;

/** An entry and its event may be rounded to different ticks. */
export const SAME_EVENT_MS = 1;

const scope = globalThis as { [OWN_EVENTS]?: number[] };

export function isOwnUrl(url: string): boolean {
  return OWN_URL.test(url);
}

/** Says that `event` was for the overlay. The browser's entries name no target inside a shadow root. */
export function noteOwnEvent(event: Event): void {
  scope[OWN_EVENTS] = [...(scope[OWN_EVENTS] ?? []), timeOf(event)].slice(-MAX_OWN_EVENTS);
}

/** Whether the event with this `timeStamp`, or the entry with this `startTime`, was for the overlay. */
export function isOwnEvent(timeMs: number): boolean {
  return !!scope[OWN_EVENTS]?.some((ownMs) => Math.abs(ownMs - timeMs) <= SAME_EVENT_MS);
}
