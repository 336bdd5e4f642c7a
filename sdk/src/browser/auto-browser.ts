import { measureCalls } from '../calls/index.js';
import { type Trace, treeOf } from '../live/create-trace.js';
import { DEV_SERVER } from '../protocol/browser-tree.js';
import { watchRenders } from '../react/watch-renders.js';
import { contain } from '../reader/contain.js';
import { typed } from '../tracer/tracer.js';
import { nameOfFile, RequestNames } from './auto/request-names.js';
import { InteractionWatcher } from './auto/watch-interactions.js';
import type { BrowserTracer } from './collector.js';
import { collectLongFrames } from './long-frames.js';
import { collectMeasures } from './measures.js';
import { collectResources } from './resources.js';
import { collectVitals, onNewVisit } from './vitals.js';
import { parseUrl } from './without-ids.js';

/**
 * Fills the plugin's `auto:browser` for as long as the page lives. It asks for no frames and sets no timers while the
 * page is idle. Without `values`, interactions have no labels.
 */
export function traceAutoBrowser<N>(trace: Trace<N>, { values }: { readonly values: boolean }): void {
  const tree = treeOf(trace);
  if (!tree || !globalThis.document) return;
  const tracer: BrowserTracer = typed(trace.tracer);

  contain(tracer, () => {
    const interactions = new InteractionWatcher(tracer, values, measureCalls);
    onNewVisit(() => interactions.startVisit());
    watchRenders((read, startMs) => {
      if (interactions.isActive) contain(tracer, () => interactions.addCommit(read(), startMs));
    });

    const names = new RequestNames();
    collectResources(tracer, (entry) => {
      const named = names.of(entry);
      interactions.addRequest(entry, named?.group === DEV_SERVER ? undefined : named?.name);
      return named;
    });
    collectLongFrames(tracer, (text) => {
      const url = parseUrl(text);
      return url && nameOfFile(url);
    });
    collectMeasures(tracer);

    let stopVitals = collectVitals(tracer, 'INP');
    tree.lazyWriter = {
      flush: () => contain(tracer, () => interactions.flush()),
      reset() {
        interactions.reset();
        // The page has still loaded as it did.
        stopVitals?.();
        stopVitals = collectVitals(tracer, 'INP');
      },
    };
  });
}
