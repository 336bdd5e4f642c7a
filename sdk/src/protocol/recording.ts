import type { Json } from '../dict/to-json.js';
import type { Limits } from '../tracer/limits.js';
import type { Patch, Paths } from './batch.js';

/** The version of the format that is written. */
export const RECORDING_VERSION = 1;

/** A saved trace. docs/recordings.md describes each field. */
export interface Recording {
  format: 'json-tracer';
  version: typeof RECORDING_VERSION;
  name: string;
  /** The wall-clock time, in ms since 1970, from which all the other times count. */
  originMs: number;
  /** The final tree as `toJSON` gives it, for other tools. The exact values are in `history`. */
  tree: Json;
  /** Oldest first. The first patch builds the tree from nothing. */
  history: Patch[];
  spans: {
    paths: Paths;
    /** `endMs` is null for a span that was still running, and `parentId` is 0 for none. */
    rows: [
      path: number,
      id: number,
      parentId: number,
      startMs: number,
      endMs: number | null,
      selfMs: number,
      failed: boolean,
    ][];
    /** How many spans ran but are not in `rows`. */
    missed: number;
  };
  dropped: Record<keyof Limits, number>;
}
