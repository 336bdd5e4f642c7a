import { posix } from 'node:path';
import type { Connect, ResolvedConfig } from 'vite';

/**
 * Knows the files that a browser has asked for as classic scripts: by a plain script tag, `new Worker(url)` or
 * `importScripts`. An import would be a syntax error there, and nothing in such a file tells it from a module.
 */
export class ClassicScripts {
  readonly #paths = new Set<string>();
  readonly #config: ResolvedConfig;

  constructor(config: ResolvedConfig) {
    this.#config = config;
  }

  readonly middleware: Connect.NextHandleFunction = ({ url = '', headers }, _, next) => {
    // Modules are fetched in this mode. Over plain HTTP to another machine browsers do not say, but give an Origin.
    const mode = headers['sec-fetch-mode'];
    const isModule = mode === undefined ? headers.origin !== undefined : mode === 'cors';
    if (!isModule && /^[^?]*\.[cm]?[jt]sx?($|\?)/.test(url)) this.#paths.add(this.#pathOf(url));
    next();
  };

  has(id: string, path: string): boolean {
    const workerType = /[?&]worker_file&type=(\w+)/.exec(id)?.[1];
    return workerType ? workerType !== 'module' : this.#paths.has(path);
  }

  #pathOf(url: string): string {
    const { root } = this.#config;
    const base = safelyDecoded(this.#config.base);
    const pathname = safelyDecoded(url.replace(/\?.*/, ''));
    const path = pathname.startsWith(base) ? pathname.slice(base.length - 1) : pathname;
    return path.startsWith('/@fs/') ? path.replace(/^\/@fs(\/(?=[a-z]:))?/i, '') : posix.join(root, path);
  }
}

function safelyDecoded(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}
