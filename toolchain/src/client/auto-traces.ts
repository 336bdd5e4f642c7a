import { createTrace, type Trace } from 'json-tracer';
import { traceAutoBrowser } from 'json-tracer/internal/browser/auto-browser';
import { traceCalls } from 'json-tracer/internal/calls/index';
import { treeOf } from 'json-tracer/internal/live/create-trace';
import type { Tree } from 'json-tracer/internal/live/tree';
import { BROWSER_TRACE, RENDERS_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import { traceAutoRenders } from 'json-tracer/internal/react/auto-renders';
import { whenReactLoads } from 'json-tracer/internal/react/global-hook';
import { reactStarter } from 'json-tracer/internal/react/react-starter';

/** Starts a page's traces, and hands each to `onTrace` when it is made. It must run before react-dom does. */
export function startAutoTraces(options: { values: boolean }, onTrace: (trace: Trace<object>) => void): void {
  onTrace(traceCalls({ starter: reactStarter }));

  whenReactLoads(() => {
    const renders = quietTrace(RENDERS_TRACE);
    traceAutoRenders(renders.tracer);
    onTrace(renders);
  });

  const browser = quietTrace(BROWSER_TRACE);
  traceAutoBrowser(browser, options);
  onTrace(browser);
}

/** Its errors and limits show in the panel. The user did not make it, so the app's console is not the place. */
function quietTrace(name: string): Trace<object> {
  const trace = createTrace<object>({ name, onError() {} });
  (treeOf(trace) as Tree).isQuiet = true;
  return trace;
}
