/** `console.warn`, after our name. */
export const logWarning: Log = /* @__PURE__ */ logAt('warn');

/** `console.error`, after our name. */
export const logError: Log = /* @__PURE__ */ logAt('error');

type Log = (message: string, ...details: unknown[]) => void;

function logAt(level: 'warn' | 'error'): Log {
  return (message, ...details) => {
    try {
      console[level](`json-tracer: ${message}`, ...details);
    } catch {
      // Some test setups make the console throw.
    }
  };
}
