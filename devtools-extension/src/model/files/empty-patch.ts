import type { Patch, Paths } from 'json-tracer/protocol';

export function emptyPatch(timeMs: number, paths: Paths): Patch {
  return { timeMs, paths, removed: [], dicts: [], values: [], lists: [], distributions: [] };
}
