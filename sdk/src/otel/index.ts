export { connectOpenTelemetry, type OpenTelemetryBridge, type OpenTelemetryOptions } from './connect-open-telemetry.js';
