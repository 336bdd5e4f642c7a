import { type BrowserTracer, observeEntries, type Stop } from './collector.js';
import { limitKeys } from './limit-keys.js';
import { isOwnEvent } from './own-work.js';
import { GRAIN_MS, phasesOf, recordPhases } from './phases.js';
import { nameWithoutIds } from './without-ids.js';

/** Two and a half frames, which is also where web-vitals starts to look at an interaction. */
const SLOW_MS = 40;

export function collectInteractions(tracer: BrowserTracer): Stop {
  const interactions = tracer.zoom('interactions');
  const keyOf = limitKeys();
  let lastId = 0;

  return observeEntries<PerformanceEventTiming>(tracer, { type: 'event', durationThreshold: SLOW_MS }, (entries) => {
    for (const [id, event] of slowestOfEach(entries)) {
      // A key that comes up in a later frame is slow only for having waited on its own keydown.
      if (id === lastId && handlersMs(event) < SLOW_MS) continue;
      lastId = id;
      const events = entries.filter(({ interactionId }) => interactionId === id);
      if (events.some(({ startTime }) => isOwnEvent(startTime))) continue;
      recordPhases(interactions, keyOf(describe(event)), phasesOf(event, events));
    }
  });
}

/** One click is three events. The one with the slowest handlers, or else the last, stands for them. */
function slowestOfEach(events: PerformanceEventTiming[]): Map<number, PerformanceEventTiming> {
  const slowest = new Map<number, PerformanceEventTiming>();
  for (const event of events.sort((a, b) => a.processingStart - b.processingStart)) {
    if (!event.interactionId) continue;
    const rival = slowest.get(event.interactionId);
    if (!rival || handlersMs(event) > handlersMs(rival) - GRAIN_MS) slowest.set(event.interactionId, event);
  }
  return slowest;
}

function handlersMs(event: PerformanceEventTiming): number {
  return event.processingEnd - event.processingStart;
}

/** Such as `click button#save`. The target's text is the user's data, and is left out. */
function describe({ name, target }: PerformanceEventTiming): string {
  if (!(target instanceof Element)) return name;
  // Not `target.id`, which in a form is the control of that name.
  const id = target.getAttribute('id');
  return `${name} ${target.localName}${id ? `#${nameWithoutIds(id)}` : ''}`;
}
