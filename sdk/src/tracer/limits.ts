/** How much a live trace keeps. Past a limit, existing fields still update and the loss is counted in `dropped`. */
export interface Limits {
  /** Fields in the whole tree. Default 250,000. */
  readonly fields: number;
  /** Levels of nesting. Default 1,000. */
  readonly depth: number;
  /** Items in one list; the newest stay. Default 10,000. */
  readonly listLength: number;
  /** Characters in one string; the first stay. Default 1,000,000. */
  readonly stringLength: number;
  /** Spans kept for the timeline; the newest stay. Default 100,000. */
  readonly spans: number;
}

export const DEFAULT_LIMITS: Limits = {
  fields: 250_000,
  depth: 1000,
  listLength: 10_000,
  stringLength: 1_000_000,
  spans: 100_000,
};

export function eachLimit(n: number): Record<keyof Limits, number> {
  return { fields: n, depth: n, listLength: n, stringLength: n, spans: n };
}

/** The counts of a trace that has lost nothing. */
export function nothingDropped(): Record<keyof Limits, number> {
  return eachLimit(0);
}
