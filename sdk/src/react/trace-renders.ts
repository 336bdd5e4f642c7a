import { RunningCalls } from '../browser/running-calls.js';
import type { Distribution } from '../dict/distribution.js';
import type { Dict } from '../dict/types.js';
import { COMPONENTS, type ComponentFields } from '../protocol/renders-tree.js';
import { contain } from '../reader/contain.js';
import { type Tracer, typed } from '../tracer/tracer.js';
import type { Component } from './components.js';
import { checkHook } from './missing-hook.js';
import type { Tally } from './tally.js';
import { watchRenders } from './watch-renders.js';

type Counts = Dict<Record<string, number>>;
type Fields = Omit<ComponentFields, 'causes' | 'origins'> & { ownMs: Distribution; causes: Counts; origins: Counts };

/** Props can be named by data. A component's causes past this many are counted as `props.(other)` and the like. */
const MAX_CAUSES = 100;

const calls = /* @__PURE__ */ new RunningCalls();
const knownCauses = /* @__PURE__ */ new WeakMap<Component, Set<string>>();

/**
 * Records every React component's mounts, updates and own time, and why it updated, for the panel's Renders view and
 * for reports. `import 'json-tracer/react/hook'` must come before react-dom. Returns the function that stops it.
 */
export function traceRenders<N>(tracer: Tracer<Dict<N>>): () => void {
  if (typeof tracer?.zoom !== 'function') throw new TypeError('traceRenders takes a tracer, such as trace.tracer.');
  if (!tracer.enabled) return () => {};
  const stopChecking = checkHook((problem) =>
    contain(tracer, () => {
      throw new Error(problem);
    }),
  );
  const stopRecording = calls.start(() => recordRenders(tracer));
  return () => {
    stopChecking();
    stopRecording();
  };
}

export function recordRenders<N>(tracer: Tracer<Dict<N>>): () => void {
  const root = typed<Dict<{ [COMPONENTS]: Dict<Record<string, Dict<Fields>>> }>>(tracer);
  const stop = watchRenders((read) => {
    if (!root.enabled) return stop();
    contain(root, () => {
      for (const tally of read()) write(root.zoom(COMPONENTS).zoom(tally.component.id), tally);
    });
  });
  return stop;
}

function write(tracer: Tracer<Dict<Fields>>, tally: Tally): void {
  const { component } = tally;
  // Written each time, since the trace may have been reset.
  for (const key of ['name', 'file', 'line', 'column'] as const) {
    const value = component[key];
    if (value !== undefined) tracer.set(key, value as never);
  }
  tracer.count('mounts', tally.mounts);
  tracer.count('updates', tally.updates);
  tracer.count('needless', tally.needless);
  for (const ms of tally.ownMs) tracer.observe('ownMs', ms);
  if (tally.ownMs.length) tracer.count('needlessMs', tally.needlessMs);
  for (const [cause, updates] of tally.causes()) tracer.zoom('causes').count(keyOf(component, cause), updates);
  for (const [origin, updates] of tally.origins) tracer.zoom('origins').count(origin.id, updates);
}

function keyOf(component: Component, cause: string): string {
  const known = knownCauses.get(component) ?? new Set();
  knownCauses.set(component, known);
  if (known.size < MAX_CAUSES) known.add(cause);
  return known.has(cause) ? cause : cause.replace(/\..*/s, '.(other)');
}
