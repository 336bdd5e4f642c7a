import { type BrowserTracer, observeEntries, type Stop } from './collector.js';
import { limitKeys } from './limit-keys.js';

export function collectMeasures(tracer: BrowserTracer): Stop {
  const measures = tracer.zoom('measures');
  const keyOf = limitKeys();
  return observeEntries<PerformanceMeasure>(tracer, { type: 'measure' }, (entries) => {
    for (const entry of entries) {
      if (!isFromReact(entry)) measures.start(keyOf(entry.name), entry.startTime).end(entry.startTime + entry.duration);
    }
  });
}

/** A development build of React measures its renders for the Performance panel, on tracks that it marks with ⚛. */
function isFromReact(entry: PerformanceMeasure): boolean {
  // There is one of these for each row of a list, and to read its detail would copy all its props.
  if (entry.name.startsWith('\u200b')) return true;
  const { detail } = entry;
  const track: unknown = detail?.devtools?.trackGroup ?? detail?.devtools?.track;
  return typeof track === 'string' && track.includes('⚛');
}
