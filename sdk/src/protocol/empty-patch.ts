import type { Patch, Paths } from './batch.js';

export function emptyPatch(timeMs: number, paths: Paths): Patch {
  return { timeMs, paths, removed: [], dicts: [], values: [], lists: [], distributions: [] };
}
