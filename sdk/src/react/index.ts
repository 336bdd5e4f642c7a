'use client';

export { createTracerContext, type TracerContext, type ZoomedTracerContext } from './create-tracer-context.js';
export { traceRenders } from './trace-renders.js';
