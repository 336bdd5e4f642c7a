// Vite serves a compiled file at the same URL that its source map gives the original, and of two such files
// `openResource` always takes the compiled one. The console's `inspect(fn)` does go through source maps. So the page is
// given a function that is never called, with a map that leads to the line in the same original, which DevTools merges
// with the one that it has.
import { encode } from '@jridgewell/sourcemap-codec';

const INLINE_MAP = /^\/\/# sourceMappingURL=data:application\/json;(?:charset=[\w-]+;)?base64,(\S+)\s*$/gm;

/** Where the function waits while DevTools reads its map. */
const HOLDER = `globalThis[Symbol.for('json-tracer.link')]`;

/** An expression that shows the stand-in in Sources, and lets go of it. */
export const INSPECT_STAND_IN = `inspect(${HOLDER}), delete ${HOLDER}`;

/** A place in an original. `line` and `column` count from 0. */
export interface Target {
  readonly url: string;
  readonly original: string;
  readonly line: number;
  readonly column: number;
}

/** The original that the script at `url` hides: the one that its inline source map has under the same URL. */
export function hiddenOriginalOf(url: string, script: string): string | undefined {
  const base64 = [...script.matchAll(INLINE_MAP)].at(-1)?.[1];
  if (base64 === undefined) return undefined;
  try {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const { sources, sourcesContent } = JSON.parse(new TextDecoder().decode(bytes));
    const content = sourcesContent[sources.findIndex((source: string) => new URL(source, url).href === url)];
    return typeof content === 'string' ? content : undefined;
  } catch {
    // DevTools cannot read such a map either, and shows the script itself.
    return undefined;
  }
}

/**
 * An expression that makes the stand-in, and is whether it could. DevTools merges originals only within an origin. What
 * it evaluates has none, but an event attribute has its document's. A CSP may forbid those.
 */
export function standInFor(target: Target): string {
  return `(() => {
    const element = document.createElement('a');
    element.setAttribute('onclick', ${JSON.stringify(commentsFor(target))});
    if (element.onclick) ${HOLDER} = element.onclick;
    return !!element.onclick;
  })()`;
}

/** A script of comments alone, which makes DevTools list the original at `target.url`. */
export function commentsFor({ url, original, line, column }: Target): string {
  const mappings = encode([[[0, 0, line, column]]]);
  const map = JSON.stringify({ version: 3, sources: [url], sourcesContent: [original], names: [], mappings });
  const bytes = Array.from(new TextEncoder().encode(map), (byte) => String.fromCharCode(byte));
  return `
//# sourceURL=${new URL('/json-tracer-link', url)}
//# sourceMappingURL=data:application/json;base64,${btoa(bytes.join(''))}
`;
}
