import { clock, clockForTrace } from '../platform/index.js';

const firstHeardMs = /* @__PURE__ */ new WeakMap<Event, number>();

/** What to add to a reading of the page's `performance.now()` to put it on a trace's clock. 0 unless a test fakes it. */
export function pageClockShiftMs(): number {
  const real = clockForTrace();
  const beforeMs = real.now();
  const pageMs = performance.now();
  return beforeMs <= pageMs && pageMs <= real.now() ? 0 : beforeMs - pageMs;
}

/** When an event happened. Some fake clocks fake its `timeStamp` too, so under any it is when we first heard of it. */
export function timeOf(event: Event): number {
  if (!pageClockShiftMs()) return event.timeStamp;
  const timeMs = firstHeardMs.get(event) ?? clock.now();
  firstHeardMs.set(event, timeMs);
  return timeMs;
}
