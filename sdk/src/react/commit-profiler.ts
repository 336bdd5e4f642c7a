// React reports a commit to the innermost Profiler first, but a span must start before its children. So an inner
// profiler leaves its commit with the one around it, and the outermost records them all.
import {
  Component,
  createElement,
  Profiler,
  type ProfilerOnRenderCallback,
  type ReactElement,
  type ReactNode,
} from 'react';
import { pageClockShiftMs } from '../browser/page-clock.js';
import { contain } from '../reader/contain.js';
import { type AnyTracer, zoomAlong } from './any-tracer.js';
import { type Fiber, OURS } from './fiber.js';
import { didProfilerWork } from './profiler-work.js';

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

/**
 * A class, because an instance leads to its fiber. It renders the same elements for a disabled tracer, so that
 * switching tracing remounts nothing.
 */
export class CommitProfiler extends Component<{ scope: Scope; children?: ReactNode }> {
  declare readonly _reactInternals?: Fiber;

  static readonly [OURS] = true;

  override render(): ReactElement {
    const { scope, children } = this.props;
    const onRender: ProfilerOnRenderCallback = (_id, _phase, durationMs, _baseMs, startMs) => {
      if (!scope.root.enabled) return;
      contain(scope.root, () => {
        const fiber = this._reactInternals?.child;
        const inner = scope.waiting.splice(0);
        const isCommit = !fiber || didProfilerWork(fiber, onRender, startMs);
        if (isCommit) report(scope, { keys: [], startMs: startMs + pageClockShiftMs(), durationMs, children: inner });
        else for (const commit of inner) report(scope, commit);
      });
    };
    return createElement(Profiler, { id: scope.path.join('.'), onRender }, children);
  }
}

/** Hands on a commit whose keys are from the dict of `scope`. */
function report(scope: Scope, commit: Commit): void {
  let parent = scope.outer;
  while (parent && !isAbove(parent, scope)) parent = parent.outer;
  const moved = { ...commit, keys: [...scope.path.slice(parent?.path.length), ...commit.keys] };
  if (parent) parent.waiting.push(moved);
  else record(scope.root, moved);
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
