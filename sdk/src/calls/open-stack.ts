import { createTrace, type Trace, treeOf } from '../live/create-trace.js';
import type { Tree } from '../live/tree.js';
import { Stack } from './call.js';
import type { Writer } from './call-paths.js';
import { Recorder } from './recorder.js';

/** Room for every path, and for 30,000 functions. The panel takes 600,000. */
const MAX_FIELDS = 450_000;

/** A new trace, and the stack whose calls are recorded in it. */
export function openStack(name: string, spans?: number): { trace: Trace<object>; stack: Stack } {
  // What goes wrong is counted, and shows in the panel. The app's console is not the place for it.
  const trace = createTrace<object>({ name, limits: { fields: MAX_FIELDS, ...(spans && { spans }) }, onError() {} });
  const tree = treeOf(trace) as Tree;
  tree.isQuiet = true;
  return { trace, stack: new Stack(new Recorder(tree, trace.tracer as unknown as Writer)) };
}
