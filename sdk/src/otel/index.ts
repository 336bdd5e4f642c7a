export { connectOpenTelemetry, type OpenTelemetryBridge } from './connect-open-telemetry.js';
export type { OpenTelemetryOptions } from './options.js';
