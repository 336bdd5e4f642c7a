import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { SourceMap } from 'magic-string';
import type { InputMap } from '../plugin/original-code.ts';

/** A loader's map must lead all the way back: through the map that it was given, or else to the file. */
export function mergeMaps(ours: SourceMap, before: InputMap | { path: string; code: string }): object {
  if ('path' in before) return { ...ours, sources: [before.path], sourcesContent: [before.code] };
  return { ...remapping([ours, before] as SourceMapInput[], () => null) };
}
