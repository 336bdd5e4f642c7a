import { missingPackageWarnings, workspaceFolders } from '../plugin/installed-packages.ts';
import type { Settings } from '../plugin/options.ts';
import type { NextConfig } from './next-config.ts';

const SERVERS = Symbol.for('json-tracer.next-servers');

/** Whether a page's host is local, or in `allowedDevOrigins`, where `*` stands for one label and `**` for many. */
function allowsOrigin({ allowedDevOrigins = [] }: NextConfig, origin: string): boolean {
  const { hostname } = new URL(origin);
  return ['localhost', '**.localhost', '127.0.0.1', '[::1]', ...allowedDevOrigins].some((pattern) => {
    const source = pattern.replace(/\*\*?|[^\w-]/g, (sign) => ({ '**': '.+', '*': '[^.]+' })[sign] ?? `\\${sign}`);
    return new RegExp(`^${source}$`, 'i').test(hostname);
  });
}

async function listen(config: NextConfig, root: string, { port, packages }: Settings): Promise<string> {
  const { createTracerServer } = await import('../server/index.ts');
  const server = createTracerServer({
    root,
    folders: [...workspaceFolders(root), config.turbopack?.root ?? root],
    allowsOrigin: (origin) => allowsOrigin(config, origin),
  });
  const origin = await server.listen(port);
  console.log(server.lineFor(origin));
  for (const warning of missingPackageWarnings(root, packages)) console.warn(warning);
  return origin;
}

/**
 * Resolves to the origin of our server. It has a loopback port of its own: behind a rewrite every visitor would look
 * local. Next.js may load the configuration several times in a process, and gets one server.
 */
export function startServer(config: NextConfig, root: string, settings: Settings): Promise<string> {
  const scope = globalThis as { [SERVERS]?: Map<string, Promise<string>> };
  scope[SERVERS] ??= new Map();
  const origin = scope[SERVERS].get(root) ?? listen(config, root, settings);
  scope[SERVERS].set(root, origin);
  return origin;
}
