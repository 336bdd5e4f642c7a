/** `console.warn`, after our name. */
export function logWarning(message: string): void {
  log(() => console.warn(`json-tracer: ${message}`));
}

/** `console.error`, after our name. */
export function logError(message: string, ...details: unknown[]): void {
  log(() => console.error(`json-tracer: ${message}`, ...details));
}

function log(write: () => void): void {
  try {
    write();
  } catch {
    // Some test setups make the console throw.
  }
}
