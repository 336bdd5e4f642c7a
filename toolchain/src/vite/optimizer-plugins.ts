// Vite bundles dependencies ahead, with esbuild or, from version 8, with Rolldown, and its plugins see only the bundles.
// So a package is traced on its way in. Taking it out of the bundling instead would break every CommonJS one.
import { readFile } from 'node:fs/promises';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import type { Rolldown, UserConfig } from 'vite';
import type { Settings } from '../plugin/options.ts';
import type { TracedModule } from '../plugin/trace-module.ts';
import { RUNTIME } from './runtime-modules.ts';
import type { ModuleTransformer } from './transform-modules.ts';

/** A browser cannot `require` the runtime, which stays outside the bundle. This module goes inside, and imports it. */
const BRIDGE = 'virtual:json-tracer/bridge';
const BRIDGE_CODE = `export { register, adoptWorker } from '${RUNTIME}';`;

const OUR_IDS = /^virtual:json-tracer\//;
const DEPENDENCY_SCRIPTS = /node_modules.*\.[cm]?js$/;

type Trace = (path: string, code: string) => Promise<TracedModule | undefined>;

function esbuildPlugin(name: string, trace: Trace): EsbuildPlugin {
  return {
    name,
    setup(build) {
      build.onResolve({ filter: OUR_IDS }, ({ path }) =>
        path === BRIDGE ? { path, namespace: 'json-tracer' } : { path, external: true },
      );
      build.onLoad({ filter: OUR_IDS, namespace: 'json-tracer' }, () => ({ contents: BRIDGE_CODE }));
      build.onLoad({ filter: DEPENDENCY_SCRIPTS, namespace: 'file' }, async ({ path }) => {
        const code = await readFile(path, 'utf8');
        const traced = await trace(path, code);
        if (!traced) return undefined;
        const map = Object.assign(traced.map(), { sources: [path], sourcesContent: [code] });
        return { contents: `${traced.code}\n//# sourceMappingURL=${map.toUrl()}` };
      });
    },
  };
}

function rolldownPlugin(name: string, trace: Trace): Rolldown.Plugin {
  return {
    name,
    resolveId: { filter: { id: OUR_IDS }, handler: (id) => ({ id, external: id !== BRIDGE }) },
    load: { filter: { id: OUR_IDS }, handler: () => BRIDGE_CODE },
    transform: {
      filter: { id: DEPENDENCY_SCRIPTS },
      async handler(code, path) {
        const traced = await trace(path, code);
        return traced && { code: traced.code, map: traced.map().toString() };
      },
    },
  };
}

export function optimizerConfig(
  { include, exclude, packages, values }: Settings,
  hasRolldown: boolean,
  transformer: () => ModuleTransformer,
): UserConfig {
  // The names of plugins are in the key of Vite's cache, which a change to these must empty.
  const name = `json-tracer ${JSON.stringify({ include, exclude, packages, values })}`;
  const trace: Trace = (path, code) =>
    transformer().trace(path, code, () => ({ withoutModuleSyntax: 'commonjs', runtime: BRIDGE }));
  if (hasRolldown) return { optimizeDeps: { rolldownOptions: { plugins: [rolldownPlugin(name, trace)] } } };
  return { optimizeDeps: { esbuildOptions: { plugins: [esbuildPlugin(name, trace)] } } };
}
