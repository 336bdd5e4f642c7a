import type { ResolvedServerOptions, ViteDevServer } from 'vite';
import { corsAccepts, isListedHost } from '../plugin/dev-server-rules.ts';
import { createTracerServer } from '../server/index.ts';

function allowsHost({ allowedHosts = [], host, https, hmr, origin }: ResolvedServerOptions, hostname: string): boolean {
  // Vite takes any name over HTTPS, where the certificate stops DNS rebinding.
  if (allowedHosts === true || https) return true;
  const hmrHost = typeof hmr === 'object' && hmr.host;
  const originHost = origin && URL.canParse(origin) && new URL(origin).hostname;
  return isListedHost([...allowedHosts, host, hmrHost, originHost], hostname);
}

function originRule({ cors }: ResolvedServerOptions): ((origin: string) => Promise<boolean>) | undefined {
  // Early releases of Vite 5 let every page in. We keep to local ones there, as the later ones do.
  if (cors === undefined) return undefined;
  return (origin) => corsAccepts(typeof cors === 'boolean' ? cors : (cors.origin ?? true), origin);
}

/** Prints our address under Vite's own. A program that starts the server may print none: then ours stands alone. */
function printAddress(server: ViteDevServer, lineFor: (origin: string) => string): void {
  const { listen, printUrls } = server;
  let isPrinted = false;
  function print(): void {
    const url = server.resolvedUrls?.local[0] ?? server.resolvedUrls?.network[0];
    if (url) server.config.logger.info(lineFor(new URL(url).origin));
    isPrinted = true;
  }
  server.printUrls = () => {
    printUrls();
    print();
  };
  server.listen = async (...args) => {
    const listening = await listen(...args);
    setImmediate(() => isPrinted || print());
    return listening;
  };
}

/** Serves the panel on the dev server's port. */
export function mountServer(server: ViteDevServer): void {
  const { config, httpServer, close } = server;
  const tracerServer = createTracerServer({
    root: config.root,
    folders: config.server.fs.allow,
    allowsHost: (hostname) => allowsHost(config.server, hostname),
    allowsOrigin: originRule(config.server),
    log: (message) => config.logger.info(message),
  });
  // Ahead of Vite's own, whose CORS headers would let other pages read our answers.
  server.middlewares.stack.unshift({ route: '', handle: tracerServer.handleRequest });
  server.close = () => {
    tracerServer.close();
    return close();
  };
  // As middleware Vite has no server of its own. Ours then takes the one that the first request comes through.
  if (!httpServer) return;
  tracerServer.attach(httpServer);
  printAddress(server, (origin) => tracerServer.lineFor(origin));
}
