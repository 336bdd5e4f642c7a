import { type BrowserTracer, observeEntries, type Stop } from './collector.js';
import { limitKeys } from './limit-keys.js';
import { isOwnUrl } from './own-work.js';
import { nameWithoutIds } from './without-ids.js';

/** What to call a script's URL, or undefined to leave it out. */
export type NameUrl = (url: string) => string | undefined;

/** The browser's own threshold. A frame that passed it only through the panel's work is left out. */
const LONG_MS = 50;

export function collectLongFrames(tracer: BrowserTracer, nameUrl: NameUrl): Stop {
  const keyOf = limitKeys();
  return observeEntries<PerformanceLongAnimationFrameTiming>(tracer, { type: 'long-animation-frame' }, (entries) => {
    for (const entry of entries) {
      const { startTime, duration, styleAndLayoutStart } = entry;
      const scripts = entry.scripts.filter((script) => !isOwnUrl(script.sourceURL));
      const ownMs = sumOfDurations(entry.scripts) - sumOfDurations(scripts);
      if (ownMs && duration - ownMs < LONG_MS) continue;
      const keys = scripts.map((script) => keyOf(describe(script, nameUrl)));
      const frame = tracer.start('longFrames', startTime);
      scripts.forEach((script, index) => {
        const span = frame.start(keys[index] as string, script.startTime);
        if (script.forcedStyleAndLayoutDuration) span.count('forcedLayoutMs', script.forcedStyleAndLayoutDuration);
        span.end(script.startTime + script.duration);
      });
      if (styleAndLayoutStart) frame.start('(style and layout)', styleAndLayoutStart).end(startTime + duration);
      frame.end(startTime + duration);
    }
  });
}

function sumOfDurations(scripts: readonly PerformanceScriptTiming[]): number {
  return scripts.reduce((ms, script) => ms + script.duration, 0);
}

/** Such as `save (BUTTON#save.onclick, /app.js)`. */
function describe(script: PerformanceScriptTiming, nameUrl: NameUrl): string {
  // The invoker of a whole script is its URL, and that of an element's listener may hold its `src` or its id.
  const invoker = script.invokerType.endsWith('-script')
    ? script.invokerType
    : script.invoker.replace(/\[src=.*\]/s, '').replace(/#(.*)(?=\.on)/s, (_, id) => `#${nameWithoutIds(id)}`);
  const file = script.sourceURL && nameUrl(script.sourceURL);
  const [first, ...rest] = [script.sourceFunctionName, invoker, file].filter(Boolean);
  return rest.length ? `${first} (${rest.join(', ')})` : (first ?? '(unknown)');
}
