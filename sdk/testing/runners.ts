import { createTrace, ioTracer, runTracer } from '../src/index.js';

/** A live trace whose errors are kept in `errors`. */
export function liveTrace(options = {}) {
  const errors = [];
  const trace = createTrace({ name: 'test', onError: (error) => errors.push(error), ...options });
  return { trace, tracer: trace.tracer, errors };
}

/** Each runs `body` from the empty dict and resolves to the final tree. A failed write rejects. */
export const RUNNERS = {
  ioTracer: async (body) => (await ioTracer({}, body))[1],
  async runTracer(body) {
    let context = {};
    await runTracer((update) => {
      context = update(context);
    }, body);
    return context;
  },
  async createTrace(body) {
    const { trace, tracer, errors } = liveTrace();
    await body(tracer);
    if (errors.length) throw errors[0];
    return trace.snapshot();
  },
};
