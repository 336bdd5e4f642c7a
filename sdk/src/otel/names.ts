/** The instrumentation scope. */
export const SCOPE = 'json-tracer';

/** The attributes that say where a span or a data point is from. */
export const TRACE = 'json_tracer.trace';
export const PATH = 'json_tracer.path';
