// What code that has been through the transform imports first, as it would from a bundler's plugin.
import { startAutoTraces } from '@json-tracer/toolchain/auto-traces';
import { connectDevtools } from 'json-tracer/devtools';

export { register } from 'json-tracer/internal/calls/index';

// In a worker there is no way to the panel but the one that `connectWorker` opens by hand.
if (globalThis.document) startAutoTraces({ values: true }, (trace) => connectDevtools(trace));
