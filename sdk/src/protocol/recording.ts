// docs/recordings.md describes each field.
import type { Json } from '../dict/to-json.js';
import type { Limits } from '../tracer/limits.js';
import type { Patch, Paths } from './batch.js';

/** The version of the format that is written. */
export const RECORDING_VERSION = 2;

/**
 * The saved traces of one page. The first one's fields lie at the top, where version 1 has those of its only trace,
 * so that a script which reads `tree` or `spans` takes either version.
 */
export interface Recording extends SavedTrace {
  format: 'json-tracer';
  version: typeof RECORDING_VERSION;
  others: SavedTrace[];
}

export interface SavedTrace {
  name: string;
  /** Where it ran, such as "top frame". */
  where: string;
  /** The same number for traces that share a clock: those of one frame and its workers. */
  clock: number;
  /** The wall-clock time, in ms since 1970, from which all the other times count. */
  originMs: number;
  sleeps: Sleep[];
  /** When the trace was last heard of. */
  endMs: number;
  /** The final tree as `toJSON` gives it, for other tools. The exact values are in `history`. */
  tree: Json;
  /** Oldest first. The first patch builds the tree from nothing. */
  history: Patch[];
  /** The index in `history` of the last reset, or 0. */
  resetIndex: number;
  spans: {
    paths: Paths;
    rows: SavedSpan[];
    /** How many spans ran but are not in `rows`. */
    missed: number;
  };
  dropped: Record<keyof Limits, number>;
  /** How many errors went to the trace's `onError`. */
  errors: number;
  /** Empty unless values were asked for, since a message may quote the user's data. */
  lastError: string;
}

/** The page's clock stood still at `atMs`, while the wall clock went on for `sleptMs`. */
export type Sleep = [atMs: number, sleptMs: number];

/** `endMs` is null for a span that was still running, and `parentId` is 0 for none. */
export type SavedSpan = [
  path: number,
  id: number,
  parentId: number,
  startMs: number,
  endMs: number | null,
  selfMs: number,
  failed: boolean,
];
