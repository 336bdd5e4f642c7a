import type { Tracer } from '../tracer/tracer.js';
import type { BrowserMetrics } from './browser-metrics.js';

/** The browser rounds an event's duration to this, so smaller differences mean nothing. */
export const GRAIN_MS = 8;

/** From the user's input to the frame that shows its result. */
export interface Phases {
  readonly startMs: number;
  readonly handlersStartMs: number;
  readonly handlersEndMs: number;
  readonly endMs: number;
}

/** The phases of the frame that showed `event`. `events` are all those of its interaction, such as a click's three. */
export function phasesOf(event: PerformanceEventTiming, events: readonly PerformanceEventTiming[]): Phases {
  const shownMs = event.startTime + event.duration;
  const together = events.filter(({ startTime, duration }) => Math.abs(startTime + duration - shownMs) <= GRAIN_MS);
  const handlersEndMs = Math.max(...together.map(({ processingEnd }) => processingEnd));
  return {
    startMs: Math.min(...together.map(({ startTime }) => startTime)),
    handlersStartMs: Math.min(...together.map(({ processingStart }) => processingStart)),
    handlersEndMs,
    endMs: Math.max(handlersEndMs, shownMs),
  };
}

/** Records a span at `key`, with one child for each phase. */
export function recordPhases(interactions: Tracer<BrowserMetrics['interactions']>, key: string, phases: Phases): void {
  const { startMs, handlersStartMs, handlersEndMs, endMs } = phases;
  const span = interactions.start(key, startMs);
  span.start('inputDelay', startMs).end(handlersStartMs);
  span.start('handlers', handlersStartMs).end(handlersEndMs);
  span.start('presentation', handlersEndMs).end(endMs);
  span.end(endMs);
}
