import { contain } from '../reader/contain.js';
import { type BrowserTracer, observeEntries, type Stop } from './collector.js';
import { limitKeys } from './limit-keys.js';

/** What to call a URL, or undefined to leave it out. */
export type NameUrl = (url: string) => string | undefined;

export function collectResources(tracer: BrowserTracer, nameUrl: NameUrl): Stop {
  const resources = tracer.zoom('resources');
  // By initiator, so that a development server's many modules do not use up the names of the app's requests.
  const keysByInitiator = new Map<string, (name: string) => string>();

  const record = (entry: PerformanceResourceTiming): void => {
    const name = nameUrl(entry.name);
    if (name === undefined) return;
    const initiator = entry.initiatorType || 'other';
    const keyOf = keysByInitiator.get(initiator) ?? limitKeys();
    keysByInitiator.set(initiator, keyOf);
    const span = resources.zoom(initiator).start(keyOf(name), entry.startTime);
    if (entry.transferSize) span.count('transferredBytes', entry.transferSize);
    if (entry.responseStatus >= 400) span.count('httpErrors');
    span.end(entry.startTime + entry.duration);
  };

  return observeEntries<PerformanceResourceTiming>(tracer, { type: 'resource' }, (entries) => {
    for (const entry of entries) contain(tracer, () => record(entry));
  });
}
