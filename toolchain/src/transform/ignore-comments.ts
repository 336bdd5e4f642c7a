// Compilers drop comments, so these are looked for in the author's text.
import type { OriginalPosition } from './locator.ts';
import { skipComments } from './syntax.ts';

const MARKER = 'json-tracer-ignore';
const COMMENT = /\/\/[ \t]*json-tracer-ignore(?![\w-]).*|\/\*+\s*json-tracer-ignore(?![\w-])[\s\S]*?\*\//g;

/** What may stand before a file's first comment: a hashbang, directives, and the tag of a Vue or Svelte script. */
const FILE_START = /^\s*(#!.*|<script\b[^>]*>)?(\s*(['"])use [\w ]+\3;?)*/;

/** Whether the file begins with the comment. Other comments, such as a licence, may come first. */
export function isFileIgnored(source: string): boolean {
  if (!source.includes(MARKER)) return false;
  if (/^\s*<!--\s*json-tracer-ignore\s*-->/.test(source)) return true;
  const from = FILE_START.exec(source)?.[0].length ?? 0;
  return source.slice(from, skipComments(source, from)).search(COMMENT) >= 0;
}

interface MarkedLines {
  readonly isWholeFile: boolean;
  /** The lines of code that follow a comment. */
  readonly heads: Set<number>;
  /** The lines of each `{` or `=>` that a comment follows. */
  readonly bodies: Set<number>;
}

/** Tells which functions have the comment right before them, or first in their body. */
export class IgnoreComments {
  readonly #bySource = new Map<string, MarkedLines | undefined>();

  covers(head: OriginalPosition, bodyOf: () => OriginalPosition | undefined): boolean {
    const { source = '' } = head;
    if (!this.#bySource.has(source))
      this.#bySource.set(source, source.includes(MARKER) ? markLines(source) : undefined);
    const marked = this.#bySource.get(source);
    if (!marked) return false;
    return marked.isWholeFile || marked.heads.has(head.line) || marked.bodies.has((bodyOf() ?? head).line);
  }
}

const DECORATOR_LINES = /(?:@.*\n\s*)*/y;

function markLines(source: string): MarkedLines {
  const marked: MarkedLines = { isWholeFile: isFileIgnored(source), heads: new Set(), bodies: new Set() };
  const lineAt = (offset: number): number => source.slice(0, offset).split('\n').length - 1;
  for (const { index } of source.matchAll(COMMENT)) {
    const before = source.slice(0, index).trimEnd();
    if (/(\{|=>)$/.test(before)) marked.bodies.add(lineAt(before.length));
    DECORATOR_LINES.lastIndex = skipComments(source, index);
    DECORATOR_LINES.test(source);
    marked.heads.add(lineAt(DECORATOR_LINES.lastIndex));
  }
  return marked;
}
