// The tree of `auto:calls`.
import type { Timing } from '../dict/distribution.js';
import type { KeptCall } from '../spans/kept-call.js';

export interface CallsTree {
  /** Every function that has run, by its id. */
  functions?: Record<string, FunctionFields>;
  /** The call paths. Every key here is a starter, such as `(click)`, or the id of a function with no known starter. */
  calls?: Record<string, CallPath>;
  /** What timing has cost so far. It is already taken out of every `selfMs` and `totalMs`. */
  overheadMs?: number;
  /** The smallest step of the page's clock. */
  clockTickMs?: number;
  /** How many timed calls went under `OTHER_PATHS`. */
  pathlessCalls?: number;
}

export interface FunctionFields {
  name: string;
  file: string;
  /** From 1. Both are absent where the source map has nothing for the function. */
  line?: number;
  column?: number;
  /** Exact. The timed ones are those in its call paths. */
  calls: number;
  /** Whether it is now only counted and sampled. */
  throttled?: boolean;
  $slowest?: KeptCall[];
  $failed?: KeptCall[];
}

/**
 * The timed calls of one function from one caller. Its other keys are the ids of the functions that they called, each
 * with a CallPath. A starter has nothing but those.
 */
export interface CallPath {
  /** As for any span: every call from start to end, nested recursive ones too. `count` and `errors` are to be used. */
  $time?: Timing;
  /** Timed calls that have begun and not ended, such as generators left half done. Their `selfMs` so far is counted. */
  open?: number;
  /** Running its own code, or code that was not timed. */
  selfMs?: number;
  /** From start to end. Summed over a function's paths, recursion counts once. */
  totalMs?: number;
  /** The part of `totalMs` spent suspended. Absent for functions that cannot wait. */
  waitingMs?: number;
  /** Those of `$time.count` that were recursive and folded into this path, by the id of their real caller. */
  foldedFrom?: Record<string, number>;
}

/** The starter of the calls for whose paths there was no room. Their callers are not known. */
export const OTHER_PATHS = '(other paths)';

/** Whether a key of a CallPath leads to another one, and is no figure. */
export function isPathKey(key: string): boolean {
  return key.endsWith(')');
}

/** Whether a path's key is a starter, and not a function's id. */
export function isStarter(key: string): boolean {
  return /^\([^()]*\)$/.test(key);
}

/** `parse (src/markdown.ts)`, or `parse (src/markdown.ts #2)` for the second function of that name in the file. */
export function functionId(name: string, file: string, order: number): string {
  return `${name} (${file}${order > 1 ? ` #${order}` : ''})`;
}
