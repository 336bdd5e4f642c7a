import { type Cancel, listen, outsideZone, setTimer } from 'json-tracer/internal/platform/index';

/** A page that has shown nothing this long after it was parsed gets its button all the same. */
const BLANK_PAGE_MS = 2000;

/**
 * Calls `callback` once the document is whole and the app has painted something. Any sooner, the button would lie amid
 * streamed HTML that is still to be hydrated, or be the page's first contentful paint.
 */
export function whenPainted(callback: () => void): void {
  if (document.readyState === 'loading') {
    listen(document, 'readystatechange', () => whenPainted(callback), { once: true });
    return;
  }
  const finish = (): void => {
    observer.disconnect();
    cancelTimer();
    callback();
  };
  const observer = outsideZone(
    () => new PerformanceObserver((entries) => entries.getEntriesByName('first-contentful-paint').length && finish()),
  );
  const cancelTimer: Cancel = setTimer(finish, BLANK_PAGE_MS);
  observer.observe({ type: 'paint', buffered: true });
}
