/** What the traces of one page say: which functions and components took the time, and in which interactions. */
export interface Report {
  format: 'json-tracer-report';
  version: 1;
  /** Limits that were reached, a coarse clock, and whatever else bends these figures. */
  warnings: string[];
  /** Every function that ran, and every hand-written span. Largest `selfMs` first, and `null` last. */
  functions: FunctionReport[];
  renders: RenderReport[];
  interactions: InteractionReport[];
}

export interface Place {
  /** Opaque, and the same from run to run. */
  id: string;
  /** A hand-written span has its key here. */
  name: string;
  /** From the project's root. */
  file?: string;
  /** As its author wrote it. */
  line?: number;
  /** The trace of a hand-written span. */
  trace?: string;
}

export interface Call {
  ms: number;
  values?: Record<string, unknown>;
  result?: unknown;
  error?: string;
}

export interface Figures {
  calls: number;
  selfMs: number | null;
}

export interface FunctionReport extends Place {
  calls: number;
  /** Fewer than `calls` once it is throttled. The figures below are of the timed calls; a time is `null` with none. */
  timed: number;
  errors: number;
  /** From call to end, waiting included. Recursion counts once. */
  totalMs: number | null;
  /** Running its own code, or untraced code that it called. */
  selfMs: number | null;
  waitingMs: number | null;
  p95Ms: number | null;
  callers: (Place & { calls: number })[];
  slowest: Call[];
  failed: Call[];
}

export interface RenderReport extends Place {
  mounts: number;
  updates: number;
  /** Updates with no cause but `parent` or `identity`. */
  needless: number;
  selfMs: number | null;
  /**
   * Updates by `state`, `context.NAME`, `props.NAME`, `identity.NAME` (a new function, or a new object with the same
   * content) or, when nothing changed, `parent`.
   */
  causes: Record<string, number>;
}

/** The phases and the functions are those of the worst one. */
export interface InteractionReport {
  name: string;
  count: number;
  worstMs: number;
  delayMs: number;
  handlersMs: number;
  paintMs: number;
  functions: (Place & Figures)[];
}

/**
 * Better or worse only when the time moves beyond its noise and a stated floor. A row on one side alone, such as a
 * renamed function, is "noise" by itself and counts towards the total.
 */
export type Verdict = 'better' | 'worse' | 'noise';

export interface Diff {
  format: 'json-tracer-diff';
  version: 1;
  /** "worse" if any row is, or the total is; else "better" if any row is, or the total is. */
  verdict: Verdict;
  warnings: string[];
  /** Joined on `id`. Real changes first, by the time gained or lost. What did not change at all is left out. */
  changes: (Place & { kind: 'function' | 'render'; verdict: Verdict; before: Figures | null; after: Figures | null })[];
}
