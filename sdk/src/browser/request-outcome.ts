import type { Outcome } from '../protocol/browser-tree.js';

/** Whether the app asked for it from code, and is likely to be waiting for the answer. */
export function isDataRequest({ initiatorType }: PerformanceResourceTiming): boolean {
  return initiatorType === 'fetch' || initiatorType === 'xmlhttprequest';
}

/** Without `Timing-Allow-Origin`, another origin's sizes and inner times all read 0. */
export function isSizeKnown({ responseStart }: PerformanceResourceTiming): boolean {
  return responseStart > 0;
}

/**
 * An answer that the page may not read looks just like no answer. That is the rule for another origin's images and
 * scripts, and the exception for a `fetch` or for the page's own origin.
 */
export function outcomeOf(entry: PerformanceResourceTiming): Outcome {
  if (entry.responseStatus >= 400) return 'httpError';
  if (entry.responseStatus > 0 || isSizeKnown(entry)) return 'ok';
  // Safari gives no status at all.
  const wouldHaveStatus = isDataRequest(entry) && entry.responseStatus === 0;
  return wouldHaveStatus || entry.name.startsWith(`${location.origin}/`) ? 'networkError' : 'unknown';
}
