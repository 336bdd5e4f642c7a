// What we use of webpack, Rspack and their dev servers. It is the same in both, and we depend on neither.
import type { IncomingMessage, Server, ServerResponse } from 'node:http';

export interface Middleware {
  name: string;
  middleware(request: IncomingMessage, response: ServerResponse, next: () => void): void;
}

export interface DevServerOptions {
  host?: string;
  allowedHosts?: string | string[];
  headers?: unknown;
  server?: { type?: unknown };
  setupMiddlewares?(middlewares: Middleware[], devServer: DevServer): Middleware[];
  onListening?(devServer: DevServer): void;
}

export interface DevServer {
  options: DevServerOptions;
  server: Server;
}

interface Hook {
  taps: { name: string }[];
  tap(name: string, listener: () => void): void;
  tapPromise(name: string, listener: () => Promise<void>): void;
}

export interface Configuration {
  mode?: string;
  devtool?: string | false;
  devServer?: DevServerOptions | false;
  externalsPresets: { web?: boolean };
  module: { rules: unknown[] };
}

interface Compilation {
  hooks: { processAssets: Hook };
  emitAsset(path: string, source: object, info: { minimized: boolean }): void;
}

export interface Compiler {
  context: string;
  options: Configuration;
  hooks: Record<'beforeRun' | 'watchRun' | 'watchClose' | 'done', Hook> & {
    thisCompilation: { tap(name: string, listener: (compilation: Compilation) => void): void };
  };
  webpack: {
    rspackVersion?: string;
    sources: { RawSource: new (bytes: Buffer) => object };
    SourceMapDevToolPlugin: new (options: object) => { apply(compiler: Compiler): void };
    EntryPlugin: new (
      context: string,
      entry: string,
      options: { name: undefined },
    ) => { apply(compiler: Compiler): void };
  };
  getInfrastructureLogger(name: string): Record<'info' | 'warn', (message: string) => void>;
}

export interface LoaderContext {
  resourcePath: string;
  sourceMap?: boolean;
  query: string | object;
  /** Under Turbopack these are missing or empty. */
  _module?: { type?: string };
  _compiler?: { isChild?(): boolean };
  async(): (error: Error | null, code?: string | Buffer, map?: unknown) => void;
}
