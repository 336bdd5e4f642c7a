// `json-tracer/react` as a Server Component gets it. React has no context there and makes no commits, so this records
// nothing. With 'use client' alone, a module that both sides import could not call `createTracerContext`.
import type { ReactNode } from 'react';
import { disabledTracer } from '../tracer/no-tracer.js';

function Children({ children }: { children?: ReactNode }): ReactNode {
  return children;
}

const place = { Provider: Children, Profiler: Children, useTracer: disabledTracer, zoom: (): object => place };

export function createTracerContext(): object {
  return place;
}

export function traceRenders(): () => void {
  return () => {};
}
