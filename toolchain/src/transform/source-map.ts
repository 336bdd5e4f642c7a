import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import type { SourceMap } from 'magic-string';
import type { Editor } from './editor.ts';

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/**
 * The map from the edited code to the code that was given. `inputMappings` are those of a map that leads on from there,
 * with which this one will be merged. Only the places that it has survive that, so no others are mapped, which halves
 * the work of merging.
 */
export function sourceMapOf({ text, code }: Editor, file: string, inputMappings: string | undefined): SourceMap {
  if (!inputMappings) return text.generateMap({ source: file, hires: 'boundary' });
  const lines = decodedMappings(new TraceMap({ version: 3, sources: [], names: [], mappings: inputMappings }));
  lineStarts(code).forEach((start, line) => {
    for (const [column] of lines[line] ?? []) text.addSourcemapLocation(start + column);
  });
  return text.generateMap({ source: file });
}

function lineStarts(code: string): number[] {
  const breaks = [...code.matchAll(LINE_BREAK)];
  return [0, ...breaks.map((match) => match.index + match[0].length)];
}
