// A renderer such as react-dom looks for one global as it loads, and reports to it from then on. React DevTools and
// Fast Refresh use the same global, so we join the one that is there, and make one that they can join.
import type { Fiber, FiberRoot } from './fiber.js';

export interface Renderer {
  /** React 19 has `A` and `H`, and earlier versions `current`. */
  readonly currentDispatcherRef?: { readonly A?: unknown; readonly current?: Dispatcher | null };
  /** These two are in development builds only. */
  readonly getCurrentFiber?: (() => Fiber | null) | null;
  scheduleRefresh?: ((...args: unknown[]) => unknown) | null;
}

interface Dispatcher {
  readonly useState: unknown;
  readonly useEffect: unknown;
}

/** Our place on the hook. Every copy of the SDK in the page shares it. */
export interface Tap {
  /** Whether no other tool had made the hook, so that a renderer which loaded earlier is out of reach. */
  readonly isFirst: boolean;
  readonly renderers: Renderer[];
  hasReact: boolean;
  readonly onLoad: (() => void)[];
  readonly onCommit: Set<(root: FiberRoot) => void>;
  readonly onRefresh: Set<() => void>;
  isRefreshing: boolean;
}

const TAP = /* @__PURE__ */ Symbol.for('json-tracer.react.1');

interface GlobalHook {
  readonly isDisabled?: boolean;
  readonly supportsFiber?: boolean;
  readonly renderers?: Map<number, Renderer>;
  inject?(renderer: Renderer): number;
  onCommitFiberRoot?(id: number, root: FiberRoot, ...rest: unknown[]): void;
  onCommitFiberUnmount?(): void;
  [TAP]?: Tap;
}

const scope = globalThis as { __REACT_DEVTOOLS_GLOBAL_HOOK__?: GlobalHook };

export function hasHook(): boolean {
  return !!scope.__REACT_DEVTOOLS_GLOBAL_HOOK__;
}

/** Joins the hook, once. Undefined if the page has switched it off or locked it. */
export function installHook(): Tap | undefined {
  try {
    const isFirst = !hasHook();
    scope.__REACT_DEVTOOLS_GLOBAL_HOOK__ ??= makeHook();
    const hook = scope.__REACT_DEVTOOLS_GLOBAL_HOOK__;
    if (hook.isDisabled || !hook.supportsFiber) return undefined;
    hook[TAP] ??= join(hook, isFirst);
    return hook[TAP];
  } catch {
    return undefined;
  }
}

/** Installs the hook, and calls `listener` once the page has React: before its first commit is reported. */
export function whenReactLoads(listener: () => void): void {
  const tap = installHook();
  if (tap?.hasReact) listener();
  else tap?.onLoad.push(listener);
}

/** Calls `listener` each time that Fast Refresh has rendered a root again. */
export function afterFastRefresh(listener: () => void): void {
  installHook()?.onRefresh.add(listener);
}

function makeHook(): GlobalHook {
  const renderers = new Map<number, Renderer>();
  return {
    supportsFiber: true,
    renderers,
    inject: (renderer) => renderers.set(renderers.size + 1, renderer).size,
    onCommitFiberRoot() {},
    onCommitFiberUnmount() {},
  };
}

function join(hook: GlobalHook, isFirst: boolean): Tap {
  const tap: Tap = {
    isFirst,
    renderers: [],
    hasReact: false,
    onLoad: [],
    onCommit: new Set(),
    onRefresh: new Set(),
    isRefreshing: false,
  };
  const { inject, onCommitFiberRoot } = hook;
  hook.inject = function (renderer) {
    const id = inject?.call(this, renderer) ?? 0;
    addRenderer(tap, renderer);
    return id;
  };
  hook.onCommitFiberRoot = function (id, root, ...rest) {
    // Fast Refresh's hook keeps no list of the renderers that came before us.
    noteReact(tap);
    if (!tap.isRefreshing) for (const listener of tap.onCommit) listener(root);
    onCommitFiberRoot?.call(this, id, root, ...rest);
  };
  for (const renderer of hook.renderers?.values() ?? []) addRenderer(tap, renderer);
  return tap;
}

function noteReact(tap: Tap): void {
  if (tap.hasReact) return;
  tap.hasReact = true;
  for (const listener of tap.onLoad.splice(0)) listener();
}

function addRenderer(tap: Tap, renderer: Renderer): void {
  tap.renderers.push(renderer);
  const { scheduleRefresh } = renderer;
  // An edit renders the app again, at once. Counted, that would spoil the comparison of before and after.
  if (scheduleRefresh) {
    renderer.scheduleRefresh = (...args) => {
      tap.isRefreshing = true;
      try {
        return scheduleRefresh(...args);
      } finally {
        tap.isRefreshing = false;
        for (const listener of tap.onRefresh) listener();
      }
    };
  }
  noteReact(tap);
}
