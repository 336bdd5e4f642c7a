import type { Dict } from '../dict/types.js';
import { contain } from '../reader/contain.js';
import type { Tracer } from '../tracer/tracer.js';
import type { BrowserMetrics } from './browser-metrics.js';
import type { Stop } from './collector.js';
import { collectFps } from './fps.js';
import { collectHeap } from './heap.js';
import { collectInteractions } from './interactions.js';
import { collectLongFrames, type NameUrl } from './long-frames.js';
import { collectMeasures } from './measures.js';
import { collectResources, type NameRequest } from './resources.js';
import { RunningCalls } from './running-calls.js';
import { collectVitals } from './vitals.js';
import { parseUrl, urlWithoutIds } from './without-ids.js';

/** What `traceBrowser` takes. Each field of `BrowserMetrics` is collected unless it is `false` here. */
export interface BrowserOptions extends Partial<Readonly<Record<keyof BrowserMetrics, boolean | undefined>>> {
  /**
   * Names a request or a script, for ids that look like words. `name` is the default: the URL without its query and
   * with `:id` for each id. Return undefined to leave a request out.
   */
  readonly nameUrl?: ((url: URL, name: string) => string | undefined) | undefined;
}

const calls = /* @__PURE__ */ new RunningCalls();

/**
 * Records the browser's own performance signals, from the start of the page as far as the browser has kept them. It
 * patches no globals, skips what the browser lacks, and does nothing on a server. Returns the function that stops it.
 */
export function traceBrowser(tracer: Tracer<Dict<BrowserMetrics>>, options: BrowserOptions = {}): () => void {
  if (!tracer.enabled || !(globalThis.document || 'WorkerGlobalScope' in globalThis)) return () => {};
  return calls.start(() => startCollectors(tracer, options));
}

function startCollectors(tracer: Tracer<Dict<BrowserMetrics>>, options: BrowserOptions): () => void {
  const nameUrl: NameUrl = (text) => {
    const url = parseUrl(text);
    if (!url) return undefined;
    const name = urlWithoutIds(url, location.origin);
    return options.nameUrl ? options.nameUrl(url, name) : name;
  };
  const nameRequest: NameRequest = (entry) => {
    const name = nameUrl(entry.name);
    return name === undefined ? undefined : { group: entry.initiatorType || 'other', name };
  };
  const collectors: Record<keyof BrowserMetrics, () => Stop> = {
    vitals: () => collectVitals(tracer),
    fps: () => collectFps(tracer),
    longFrames: () => collectLongFrames(tracer, nameUrl),
    interactions: () => collectInteractions(tracer),
    resources: () => collectResources(tracer, nameRequest),
    measures: () => collectMeasures(tracer),
    heapBytes: () => collectHeap(tracer),
  };

  const fields = Object.keys(collectors) as (keyof BrowserMetrics)[];
  const stops = fields.filter((field) => options[field] !== false).map((field) => contain(tracer, collectors[field]));
  return () => {
    for (const stop of stops) stop?.();
  };
}
