import { type Cancel, setTimer } from '../platform/index.js';
import { hasHook, installHook } from './global-hook.js';

/** When to look for a react-dom that is at work and has not reported to the hook. */
const CHECKS_MS = [0, 1000, 5000];

const IMPORT_FIRST =
  "traceRenders cannot see React. Put `import 'json-tracer/react/hook'` before react-dom, on the first line of your app.";
const SWITCHED_OFF = 'traceRenders cannot see React, since the page has disabled __REACT_DEVTOOLS_GLOBAL_HOOK__.';

/** Installs the hook, and calls `say` at most once, now or later, if that came too late or cannot be done. */
export function checkHook(say: (problem: string) => void): Cancel {
  const wasImported = hasHook();
  const tap = installHook();
  if (!globalThis.document) return () => {};
  if (!tap || !wasImported) {
    say(tap ? IMPORT_FIRST : SWITCHED_OFF);
    return () => {};
  }
  // The tool that made the hook came before react-dom.
  if (!tap.isFirst || tap.hasReact) return () => {};

  const check = (): void => {
    if (tap.hasReact || !hasReactRoot()) return;
    cancel();
    say(IMPORT_FIRST);
  };
  const timers = CHECKS_MS.map((ms) => setTimer(check, ms));
  const cancel = (): void => {
    for (const cancelTimer of timers) cancelTimer();
  };
  return cancel;
}

/** With its first root, react-dom marks the document as one that it listens to. */
function hasReactRoot(): boolean {
  return Object.keys(document).some((key) => /^_reactListening|^__reactEvents/.test(key));
}
