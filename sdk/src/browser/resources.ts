import { contain } from '../reader/contain.js';
import type { OpenTracer } from '../spans/base-tracer.js';
import type { StartedSpan } from '../tracer/tracer.js';
import { type BrowserTracer, observeEntries, type Stop } from './collector.js';
import { limitKeys } from './limit-keys.js';
import { isOwnUrl } from './own-work.js';
import { isSizeKnown, outcomeOf } from './request-outcome.js';

/** Its two keys under `resources`. */
export interface RequestName {
  readonly group: string;
  readonly name: string;
}

/** What to call a request, or undefined to leave it out. */
export type NameRequest = (entry: PerformanceResourceTiming) => RequestName | undefined;

export function collectResources(tracer: BrowserTracer, nameRequest: NameRequest): Stop {
  const resources = tracer.zoom('resources');
  // By group, so that a development server's many modules do not use up the names of the app's requests.
  const keysByGroup = new Map<string, (name: string) => string>();

  const record = (entry: PerformanceResourceTiming): void => {
    const { group, name } = nameRequest(entry) ?? {};
    if (group === undefined || name === undefined) return;
    const keyOf = keysByGroup.get(group) ?? limitKeys();
    keysByGroup.set(group, keyOf);
    const span = resources.zoom(group).start(keyOf(name), entry.startTime);
    const endMs = entry.startTime + entry.duration;
    const outcome = outcomeOf(entry);
    if (outcome === 'networkError') {
      span.count('networkErrors');
      endAsFailed(span, endMs);
      return;
    }
    if (outcome === 'httpError') span.count('httpErrors');
    if (outcome === 'unknown') span.count('unknownOutcomes');
    if (isSizeKnown(entry)) span.count('transferredBytes', entry.transferSize);
    else span.count('unknownSizes');
    span.end(endMs);
  };

  return observeEntries<PerformanceResourceTiming>(tracer, { type: 'resource' }, (entries) => {
    for (const entry of entries) if (!isOwnUrl(entry.name)) contain(tracer, () => record(entry));
  });
}

/** A public `end` cannot fail a span. */
function endAsFailed<C>(started: StartedSpan<C>, endMs: number): void {
  (started as unknown as Partial<OpenTracer>).close?.(true, undefined, endMs);
}
