import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  type SourceMapSegment,
  TraceMap,
} from '@jridgewell/trace-mapping';
import type { Insertion } from './editor.ts';

/** A source map's segments, line by line. */
export type Mappings = readonly SourceMapSegment[][];

const BLANK_MAP = { version: 3 as const, sources: [], names: [] };

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** Through a TraceMap, which also takes the decoded mappings that some plugins give in place of the text. */
export function decodeMappings(mappings: string): Mappings {
  return decodedMappings(new TraceMap({ ...BLANK_MAP, mappings }));
}

export function encodeMappings(mappings: Mappings): string {
  return encodedMappings(presortedDecodedMap({ ...BLANK_MAP, mappings: [...mappings] }));
}

/** Moves each segment of `code` to the right by what was inserted before it on its line. */
export function shiftMappings(mappings: Mappings, code: string, insertions: readonly Insertion[]): Mappings {
  const pending = insertions.toSorted((a, b) => b.offset - a.offset);
  let lineEnd = 0;

  return mappings.map((segments) => {
    const lineStart = lineEnd;
    LINE_BREAK.lastIndex = lineStart;
    lineEnd = LINE_BREAK.test(code) ? LINE_BREAK.lastIndex : Number.POSITIVE_INFINITY;
    if (!hasAnyBefore(pending, lineEnd)) return segments;

    let added = 0;
    const shifted = segments.map((segment) => {
      // A compiler may map a column that lies past the end of its line.
      const limit = Math.min(lineStart + segment[0] + 1, lineEnd);
      while (hasAnyBefore(pending, limit)) added += (pending.pop() as Insertion).length;
      return segment.with(0, segment[0] + added) as SourceMapSegment;
    });
    while (hasAnyBefore(pending, lineEnd)) pending.pop();
    return shifted;
  });
}

function hasAnyBefore(pending: readonly Insertion[], offset: number): boolean {
  return (pending.at(-1)?.offset ?? offset) < offset;
}
