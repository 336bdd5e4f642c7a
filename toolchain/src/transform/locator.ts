import { decodedMappings, FlattenMap, type SectionedSourceMapInput, traceSegment } from '@jridgewell/trace-mapping';

/** A place in the code as its author wrote it. Lines and columns count from 0. */
export interface OriginalPosition {
  readonly line: number;
  readonly column: number;
  /** The author's name for the identifier there. */
  readonly name?: string | undefined;
  /** From the project's root, if the code comes from several files. */
  readonly file?: string | undefined;
  /** The text of that file, if it is known. */
  readonly source?: string | undefined;
}

/** Where a token of the compiled code came from; undefined for one that a compiler made. They count from 0. */
export type Locator = (line: number, column: number) => OriginalPosition | undefined;

/** The locator for a source map. `fileOf` names the file for one of the map's `sources`, if that is not the module. */
export function locatorOf(input: object | string, fileOf?: (source: string) => string | undefined): Locator {
  const map = new FlattenMap(input as SectionedSourceMapInput);
  return (line, column) => {
    const segment = traceSegment(map, line, column);
    if (!segment || segment.length === 1) return undefined;
    const [from, sourceIndex, originalLine, originalColumn, nameIndex] = segment;
    // A segment that starts earlier belongs to another token, unless the map goes by whole lines.
    const isExact = from === column;
    if (!isExact && (from !== 0 || decodedMappings(map)[line]?.length !== 1)) return undefined;
    return {
      line: originalLine,
      column: originalColumn,
      name: isExact && nameIndex !== undefined ? map.names[nameIndex] : undefined,
      file: fileOf?.(map.sources[sourceIndex] ?? ''),
      source: map.sourcesContent?.[sourceIndex] ?? undefined,
    };
  };
}
