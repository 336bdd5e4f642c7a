// Our code in the page is made of virtual modules. So its import resolves from any package, whoever depends on us, and
// the dependency optimiser has nothing to find late.
import type { ResolvedConfig } from 'vite';
import type { Settings } from '../plugin/options.ts';
import { clientCode, ignoredMap, runtimeCode } from '../plugin/runtime-module.ts';

export const RUNTIME = 'virtual:json-tracer/runtime';
const CLIENT = 'virtual:json-tracer/client';

export const RUNTIME_IDS = /^virtual:json-tracer\/(runtime|client)$/;
export const RESOLVED_RUNTIME_IDS = /^\0virtual:json-tracer\//;

/** The page may come from another server, so the address is taken from the module's own. */
function serverAddress({ base }: ResolvedConfig): string {
  const path = JSON.stringify(`${base}__json-tracer/`);
  // Vite would take `new URL(path, import.meta.url)` for an asset, and a worklet has no URL.
  return `import.meta.url.split('/', 3).join('/') + ${path}`;
}

export function loadRuntime(id: string, config: ResolvedConfig, { overlay, values }: Settings) {
  if (id === `\0${CLIENT}`) {
    const code = clientCode();
    return { code, map: ignoredMap('client.js', code) };
  }
  if (id !== `\0${RUNTIME}`) return undefined;
  const isBuild = config.command === 'build';
  const addresses = isBuild
    ? { url: undefined, publicPath: JSON.stringify(config.base) }
    : { url: serverAddress(config) };
  const code = runtimeCode({ client: CLIENT, ...addresses, overlay, values });
  return { code, map: ignoredMap('runtime.js', code), moduleSideEffects: true };
}

/**
 * Goes at the end of Vite's client, which every page loads, whoever wrote its HTML. If the runtime used
 * `import.meta.hot` itself, it would bring that client and its socket into workers.
 * An update that a module passes on to its importers comes again with the same timestamp.
 */
export const HOT_UPDATE_LISTENER = `
import { hotUpdate as __jsonTracerHotUpdate } from '${RUNTIME}';
{
  let lastTimestamp;
  const isScript = ({ type, acceptedPath }) =>
    type === 'js-update' && !/\\.(css|less|s[ac]ss|styl|stylus|p(ost)?css|sss)($|[?&])/.test(acceptedPath);
  createHotContext('/@json-tracer').on('vite:beforeUpdate', ({ updates }) => {
    const timestamp = updates.find(isScript)?.timestamp ?? lastTimestamp;
    if (timestamp !== lastTimestamp) __jsonTracerHotUpdate();
    lastTimestamp = timestamp;
  });
}
`;

/** Has the module that Vite writes for `import Worker from './file?worker'` hand over the workers that it makes. */
export function adoptingWorkers(wrapper: string): string {
  return `${wrapper.replaceAll('new Worker(', 'new AdoptedWorker(')}
import { adoptWorker } from '${RUNTIME}';
function AdoptedWorker(url, options) { return adoptWorker(new Worker(url, options)); }
`;
}
