// The list of pages as readers get it. The tab imports this file, so it uses nothing of Node's.
import type { PageInfo } from 'json-tracer/internal/remote/wire';

/** Answers a GET with a `PageList`, and sends a socket a new one whenever it changes. */
export const PAGES_ROUTE = 'pages';

/** A socket to the page whose id is in `?page=`. It takes the panel's messages as JSON, and gives frames. */
export const READ_ROUTE = 'read';

/** Takes a POST with a `SourcePlace` as its query. A body would be lost to any parser that is mounted before us. */
export const EDITOR_ROUTE = 'editor';

/** The panel for a frame in the page whose origin is in `?origin=`. */
export const OVERLAY_ROUTE = 'overlay';

export const PAGE_LIST_FORMAT = 'json-tracer-pages';

export interface ListedPage extends Omit<PageInfo, 'ageMs'> {
  /** In ms since 1970, by the server's clock. */
  readonly loadedAtMs: number;
}

export interface PageList {
  readonly format: typeof PAGE_LIST_FORMAT;
  /** In the order in which they were loaded. */
  readonly pages: readonly ListedPage[];
}

/** `file` is from the project's root, and `line` and `column` count from 1. */
export interface SourcePlace {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** The page that was loaded last. Frames and workers are started by a page, so they count only when there is none. */
export function lastLoaded(pages: readonly ListedPage[]): ListedPage | undefined {
  return pages.findLast(({ kind }) => kind === 'page' || kind === 'process') ?? pages.at(-1);
}
