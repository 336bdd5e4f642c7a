/** How many of the slowest calls, and of the newest failed ones, a dict keeps. */
export const MAX_KEPT = 5;

/** An item of a dict's `$slowest` (slowest first) or `$failed` (newest first). */
export interface KeptCall {
  ms: number;
  /** The id of its span. */
  span: number;
  // The rest is the user's data, which leaves the panel only on request.
  values?: Record<string, unknown>;
  result?: unknown;
  error?: string;
}
