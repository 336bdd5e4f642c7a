import type { Clock } from './clock-type.js';
import { original } from './original.js';

/** `RealDate.now()` is the time on the wall. */
export const RealDate = /* @__PURE__ */ original('Date') as DateConstructor;

/** For marks, measures and entries, which a fake swallows. */
export const realPerformance = /* @__PURE__ */ original('performance');

/** Real time. Its `now` needs no `this`. */
export const clock: Clock = /* @__PURE__ */ realClock();

function realClock(): Clock {
  const source: { now(): number; timeOrigin?: number } = realPerformance ?? RealDate;
  // A stub is most often put on the object, which leaves the real method on its prototype.
  const now: () => number = Object.getPrototypeOf(source)?.now ?? source.now;
  return { now: now.bind(source), timeOrigin: source.timeOrigin ?? 0 };
}

/** The clock for a new trace's spans: real time, but in Node `performance` as it is, so that a unit test may fake it. */
export function clockForTrace(): Clock {
  const isNode = (globalThis as { process?: { versions?: { node?: string } } }).process?.versions?.node;
  return (isNode && globalThis.performance) || clock;
}
