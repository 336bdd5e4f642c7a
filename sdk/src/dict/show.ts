import { toJSON } from './to-json.js';

/** The dict as JSON on one line: `{"sub": {"count": 42}}`. */
export function show(dict: unknown): string {
  return JSON.stringify(toJSON(dict)).replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[,:]/g, (token) =>
    token.length === 1 ? `${token} ` : token,
  );
}
