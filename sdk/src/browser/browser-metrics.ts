import type { Dict } from '../dict/types.js';

/** A dict whose keys come from the page. */
type Named<N> = Dict<Record<string, Dict<N>>>;

interface RequestCounts {
  /** Of the requests whose size is known. */
  transferredBytes: number;
  /** Answers with a status of 400 or more. */
  httpErrors: number;
  /** Requests that got no answer. Their spans have failed. */
  networkErrors: number;
  /** Requests to another origin that sent no `Timing-Allow-Origin`. */
  unknownSizes: number;
  /** Requests of which the browser does not tell whether they were answered. */
  unknownOutcomes: number;
}

/** What `traceBrowser` records. A field is absent until the browser has something to report. */
export interface BrowserMetrics {
  /** The Web Vitals so far. CLS is a score, and the others are in ms. */
  vitals: Dict<{ LCP: number; INP: number; CLS: number; FCP: number; TTFB: number }>;
  /** Frames drawn in the last second that the page was visible. */
  fps: number;
  /** A span for each frame of 50 ms or more. Its children are the scripts to blame, and `(style and layout)`. */
  longFrames: Named<{ forcedLayoutMs: number }>;
  /** A span for each click, tap or key press that took 40 ms or more to show, by event and target. */
  interactions: Named<{ inputDelay: Dict; handlers: Dict; presentation: Dict }>;
  /** A span for each request, by what made it (`fetch`, `script`, `img`…) and then by its URL without ids. */
  resources: Dict<Record<string, Named<RequestCounts>>>;
  /** A span for each of the app's `performance.measure` entries, by name. */
  measures: Dict<Record<string, Dict>>;
  /** The size of the JavaScript heap, read once a second. */
  heapBytes: number;
}
