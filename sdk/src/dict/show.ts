import { stringify } from '../platform/json.js';
import { toJSON } from './to-json.js';

/** Strings are matched too, so that the commas and colons inside them are passed over. */
const STRING_OR_SEPARATOR = /"[^"\\]*(?:\\.[^"\\]*)*"|[,:]/g;

/** The dict as JSON on one line: `{"sub": {"count": 42}}`. */
export function show(dict: unknown): string {
  return stringify(toJSON(dict)).replace(STRING_OR_SEPARATOR, (token) => (token.length === 1 ? `${token} ` : token));
}
