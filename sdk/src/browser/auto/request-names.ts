import { DEV_SERVER, isDevServerPath } from '../../protocol/browser-tree.js';
import { isDataRequest } from '../request-outcome.js';
import type { RequestName } from '../resources.js';
import { parseUrl, urlWithoutIds } from '../without-ids.js';

const CODE_FILE = /\.([cm]?[jt]sx?|vue|svelte|astro|s?css|wasm)$/;

/** A video's segments end in `.ts` too, so the name of what the app fetched says nothing unless it is one of these. */
const FETCHED_BY_DEV_SERVER = /hot-update|\/(__|_next\/|_rspack\/|sockjs-node\/|lazy-compilation-)/;

/** Only Vite serves these. */
const VITE_PATH = /\/@(vite|id|fs)\/|\/node_modules\/\.vite\//;

/** Names requests for the plugin: the development server's are one group, and code keeps the name of its file. */
export class RequestNames {
  /** The origins that serve each source file as a module of its own. */
  readonly #viteOrigins = new Set<string>();

  constructor() {
    const loaded = globalThis.performance?.getEntriesByType?.('resource').map(({ name }) => name) ?? [];
    for (const text of [...loaded, ...[...document.scripts].map(({ src }) => src)]) this.#notice(parseUrl(text));
  }

  of(entry: PerformanceResourceTiming): RequestName | undefined {
    const url = parseUrl(entry.name);
    if (!url) return undefined;
    this.#notice(url);
    if (this.#isFromDevServer(entry, url)) return { group: DEV_SERVER, name: decoded(url.pathname) };
    const name = isDataRequest(entry) ? urlWithoutIds(url, location.origin) : nameOfFile(url);
    return { group: entry.initiatorType || 'other', name };
  }

  #notice(url: URL | undefined): void {
    if (url && VITE_PATH.test(url.pathname)) this.#viteOrigins.add(url.origin);
  }

  #isFromDevServer(entry: PerformanceResourceTiming, url: URL): boolean {
    const path = decoded(url.pathname);
    if (isDataRequest(entry)) return isDevServerPath(path) && FETCHED_BY_DEV_SERVER.test(path);
    if (isDevServerPath(path)) return true;
    if (!this.#viteOrigins.has(url.origin)) return false;
    // Firefox says `other` of an import.
    const isImport = entry.initiatorType === 'script' || (entry.initiatorType === 'other' && CODE_FILE.test(path));
    return isImport && ![...document.scripts].some(({ src, type }) => src === entry.name && type !== 'module');
  }
}

/** As `urlWithoutIds`, but a script or a style sheet keeps its name: a chunk's hash is nobody's data. */
export function nameOfFile(url: URL): string {
  const name = urlWithoutIds(url, location.origin);
  if (!url.protocol.startsWith('http') || !CODE_FILE.test(url.pathname)) return name;
  const path = decoded(url.pathname);
  // Another site may have the key of an account in its folders.
  return url.origin === location.origin ? path : name.replace(/[^/]*$/, () => path.slice(path.lastIndexOf('/') + 1));
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
