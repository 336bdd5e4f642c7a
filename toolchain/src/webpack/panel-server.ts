import type { AddressInfo } from 'node:net';
import { isListedHost } from '../plugin/dev-server-rules.ts';
import { workspaceFolders } from '../plugin/installed-packages.ts';
import { createTracerServer, type TracerServer } from '../server/index.ts';
import type { Compiler, DevServer, DevServerOptions, Middleware } from './compiler.ts';

function allowsHost({ allowedHosts = [], host }: DevServerOptions, hostname: string): boolean {
  const hosts = [allowedHosts, host].flat();
  return hosts.includes('all') || isListedHost(hosts, hostname);
}

/** As for the dev server's own socket: local pages, and those of the hosts that it allows. Or what its headers say. */
function allowsOrigin(options: DevServerOptions, origin: string): boolean {
  const { hostname } = new URL(origin);
  if (isListedHost(['.localhost', '127.0.0.1', '[::1]'], hostname) || allowsHost(options, hostname)) return true;
  const headers: { key: string; value: unknown }[] = Array.isArray(options.headers)
    ? options.headers
    : Object.entries(options.headers ?? {}).map(([key, value]) => ({ key, value }));
  return headers.some(
    ({ key, value }) => /^access-control-allow-origin$/i.test(key) && (value === '*' || value === origin),
  );
}

function originOf({ server, options }: DevServer): string {
  const { port } = server.address() as AddressInfo;
  const host = options.host === undefined || /^(0\.0\.0\.0|::)$/.test(options.host) ? 'localhost' : options.host;
  const protocol = /^(https|http2|spdy)$/.test(String(options.server?.type)) ? 'https' : 'http';
  return `${protocol}://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/**
 * Our server for one compiler. It shares the port of a dev server that takes its options from the configuration. Under
 * `--watch`, middleware or a tool that starts the dev server itself, it takes a loopback port of its own.
 */
export class PanelServer {
  readonly #log: (message: string) => void;
  readonly #server: TracerServer;
  #devServer: DevServer | undefined;
  #isStarted = false;

  constructor(compiler: Compiler) {
    this.#log = (message) => compiler.getInfrastructureLogger('json-tracer').info(message);
    this.#server = createTracerServer({
      root: compiler.context,
      folders: workspaceFolders(compiler.context),
      allowsHost: (hostname) => allowsHost(this.#devServer?.options ?? {}, hostname),
      allowsOrigin: (origin) => allowsOrigin(this.#devServer?.options ?? {}, origin),
      log: this.#log,
    });
    if (compiler.options.devServer) this.#mountOn(compiler.options.devServer);
    // The commands start a dev server for each configuration that has `devServer`, so we may add that only to one
    // that stands alone. That is known once the compiler has been made, which is before the command looks.
    else if (compiler.options.devServer === undefined) {
      queueMicrotask(() => {
        if (compiler.hooks.done.taps.some(({ name }) => name === 'MultiCompiler')) return;
        compiler.options.devServer ||= {};
        this.#mountOn(compiler.options.devServer);
      });
    }
  }

  get isMounted(): boolean {
    return this.#devServer !== undefined;
  }

  /** Resolves to the origin of its own port, or to `true` if it is on the dev server's. */
  async start(): Promise<string | true> {
    this.#isStarted = true;
    if (this.#devServer) {
      this.#announce(this.#devServer);
      return true;
    }
    const origin = await this.#server.listen();
    this.#log(this.#server.lineFor(origin));
    return origin;
  }

  close(): void {
    this.#server.close();
  }

  /** The first compilation starts before the dev server listens, or after. */
  #announce(devServer: DevServer): void {
    if (!this.#isStarted || !devServer.server?.listening) return;
    this.#server.attach(devServer.server);
    // It may listen on a Unix socket, which has no address to print.
    if (typeof devServer.server.address() === 'object') this.#log(this.#server.lineFor(originOf(devServer)));
  }

  #mountOn(options: DevServerOptions): void {
    const { setupMiddlewares = (middlewares) => middlewares, onListening } = options;
    options.setupMiddlewares = (middlewares, devServer) => {
      this.#devServer = devServer;
      const ours: Middleware = {
        name: 'json-tracer',
        middleware: (request, response, next) =>
          this.#isStarted ? this.#server.handleRequest(request, response, next) : next(),
      };
      return [ours, ...setupMiddlewares(middlewares, devServer)];
    };
    options.onListening = (devServer) => {
      this.#announce(devServer);
      onListening?.(devServer);
    };
  }
}
