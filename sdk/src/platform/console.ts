/** `console.warn`, after our name. */
export function logWarning(message: string): void {
  log('warn', message);
}

/** `console.error`, after our name. */
export function logError(message: string, ...details: unknown[]): void {
  log('error', message, ...details);
}

function log(level: 'warn' | 'error', message: string, ...details: unknown[]): void {
  try {
    console[level](`json-tracer: ${message}`, ...details);
  } catch {
    // Some test setups make the console throw.
  }
}
