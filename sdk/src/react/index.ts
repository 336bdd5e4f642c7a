export { createTracerContext, type TracerContext, type ZoomedTracerContext } from './create-tracer-context.js';
