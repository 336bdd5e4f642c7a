import type { Figures } from '../dict/distribution.js';
import type { Limits } from '../tracer/limits.js';
import type { Encoded } from './encode-value.js';

/** Pairs of a parent's path number and a key. Path 0 is the root, and the first pair is path 1. */
export type Paths = (number | string)[];

/** What changed in the tree. Apply `removed` first, then the rest in order. */
export interface Patch {
  /** On the trace's own clock. */
  timeMs: number;
  paths: Paths;
  removed: number[];
  /** New, empty dicts, parents first. */
  dicts: number[];
  /** Pairs of a path and a value. */
  values: Encoded[];
  /** `items` are pairs of a position and a value. A list holds the positions from `start` on. */
  lists: [path: number, start: number, length: number, items: Encoded[]][];
  /** `buckets` are pairs of a bound and its new count. */
  distributions: [path: number, figures: Figures, buckets: number[]][];
}

/** A patch with the trace's other news. */
export interface Batch extends Patch {
  /** What the wall clock read at `timeMs`. The trace's own clock stops while the machine sleeps. Older SDKs omit it. */
  wallMs?: number;
  dropped: Record<keyof Limits, number>;
  /** How many spans ended since the last reset and the last batch, but left the buffer before they were sent. */
  missedSpans: number;
  resets: number;
  errors: number;
  lastError: string;
}
