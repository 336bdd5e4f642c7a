import { createContext, createElement, type ReactElement, type ReactNode, useContext, useMemo } from 'react';
import type { Dict, NamespaceOf } from '../dict/types.js';
import { noTracer } from '../tracer/no-tracer.js';
import type { Tracer } from '../tracer/tracer.js';
import { type AnyTracer, zoomAlong } from './any-tracer.js';
import { CommitProfiler, type Scope } from './commit-profiler.js';
import { OURS } from './fiber.js';

type Child<N, K extends keyof N> = NamespaceOf<Exclude<N[K], undefined>>;
type ChildKey<N> = { [K in keyof N & string]: [Child<N, K>] extends [never] ? never : K }[keyof N & string];

/** One place in the provider's trace. None of its functions needs `this`. */
interface Place<N> {
  /** The tracer for this place: the same object until the provider's changes, and a disabled one with no provider. */
  readonly useTracer: () => Tracer<Dict<N>>;
  /** The hook and the profiler for a child dict. Call it outside components, since it makes a component. */
  readonly zoom: <K extends ChildKey<N>>(key: K) => ZoomedTracerContext<Child<N, K>>;
}

/** What `createTracerContext` returns. */
export interface TracerContext<N> extends Place<N> {
  /** Hands `tracer` to the hooks and profilers below. */
  readonly Provider: (props: { tracer: Tracer<Dict<N>>; children?: ReactNode }) => ReactElement;
}

/** A child dict of a `TracerContext`. */
export interface ZoomedTracerContext<N> extends Place<N> {
  /**
   * Records each commit of its children as a span here, as long as React took to render them. Inside the `Profiler`
   * of a dict above, the span is a child of that one's. A plain production build of React reports no commits.
   */
  readonly Profiler: (props: { children?: ReactNode }) => ReactElement;
}

/** Makes a provider, hooks and profilers for passing a `Tracer<Dict<N>>` down a component tree. */
export function createTracerContext<N>(): TracerContext<N> {
  const TracerValue = createContext(noTracer((tracer: AnyTracer) => tracer));
  const Enclosing = createContext<Scope | undefined>(undefined);

  const placeAt = (path: readonly string[]) => ({
    useTracer(): AnyTracer {
      const root = useContext(TracerValue);
      return useMemo(() => zoomAlong(root, path), [root]);
    },
    zoom(key: string): object {
      const below = [...path, key];
      function Profiler({ children }: { children?: ReactNode }): ReactElement {
        const root = useContext(TracerValue);
        const outer = useContext(Enclosing);
        const scope = useMemo((): Scope => ({ root, path: below, outer, waiting: [] }), [root, outer]);
        return createElement(Enclosing.Provider, { value: scope }, createElement(CommitProfiler, { scope }, children));
      }
      Object.assign(Profiler, { displayName: `Profiler(${below.join('.')})`, [OURS]: true });
      return { ...placeAt(below), Profiler };
    },
  });

  function Provider({ tracer, children }: { tracer: AnyTracer; children?: ReactNode }): ReactElement {
    return createElement(TracerValue.Provider, { value: tracer }, children);
  }
  Object.assign(Provider, { [OURS]: true });

  // The namespaces exist in the types alone: at run time a place is a list of keys.
  return { ...placeAt([]), Provider } as unknown as TracerContext<N>;
}
