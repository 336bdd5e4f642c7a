// React reports a commit to the innermost Profiler first, but a span must start before its children. So an inner
// profiler leaves its commit with the one around it, and the outermost records them all.
import {
  type Context,
  createElement,
  Profiler,
  type ProfilerOnRenderCallback,
  type ReactElement,
  type ReactNode,
  useContext,
  useMemo,
} from 'react';
import { type AnyTracer, zoomAlong } from './any-tracer.js';

interface Commit {
  /** From the parent's dict, or from the root. */
  readonly keys: readonly string[];
  startMs: number;
  readonly durationMs: number;
  readonly children: Commit[];
}

/** One mounted profiler. */
export interface Scope {
  readonly root: AnyTracer;
  readonly path: readonly string[];
  readonly outer: Scope | undefined;
  /** What the profilers inside have reported of the commit under way. */
  readonly waiting: Commit[];
}

interface Props {
  root: AnyTracer;
  path: readonly string[];
  Enclosing: Context<Scope | undefined>;
  children?: ReactNode;
}

/** It renders the same elements for a disabled tracer, so that switching tracing remounts nothing. */
export function CommitProfiler({ root, path, Enclosing, children }: Props): ReactElement {
  const outer = useContext(Enclosing);
  const scope = useMemo((): Scope => ({ root, path, outer, waiting: [] }), [root, path, outer]);

  const onRender: ProfilerOnRenderCallback = (_id, _phase, durationMs, _baseMs, startMs) => {
    if (!root.enabled) return;
    let parent = outer;
    while (parent && !isAbove(parent, scope)) parent = parent.outer;
    const commit = { keys: path.slice(parent?.path.length), startMs, durationMs, children: scope.waiting.splice(0) };
    if (parent) parent.waiting.push(commit);
    else record(root, commit);
  };

  const profiler = createElement(Profiler, { id: path.join('.'), onRender }, children);
  return createElement(Enclosing.Provider, { value: scope }, profiler);
}

function isAbove(upper: Scope, { root, path }: Scope): boolean {
  return upper.root === root && upper.path.length < path.length && upper.path.every((key, i) => key === path[i]);
}

function record(tracer: AnyTracer, { keys, startMs, durationMs, children }: Commit): void {
  const endMs = startMs + durationMs;
  // React's durations leave out the pauses in a render, so a child may start after its parent's span has ended.
  // Closing the gaps keeps every duration, and makes the parent's self time its own rendering.
  children.reduceRight((limitMs, child) => {
    child.startMs = Math.min(child.startMs, limitMs - child.durationMs);
    return child.startMs;
  }, endMs);
  const span = zoomAlong(tracer, keys.slice(0, -1)).start(keys.at(-1) as string, startMs);
  for (const child of children) record(span, child);
  span.end(endMs);
}
