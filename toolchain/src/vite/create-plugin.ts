import type { ConfigEnv, Plugin, ResolvedConfig, UserConfig } from 'vite';
import { tracesDependencies } from '../plugin/file-filter.ts';
import { missingPackageWarnings } from '../plugin/installed-packages.ts';
import type { Settings } from '../plugin/options.ts';
import { overlayFiles } from '../server/overlay-files.ts';
import { optimizerConfig } from './optimizer-plugins.ts';
import { loadRuntime, RESOLVED_RUNTIME_IDS, RUNTIME_IDS } from './runtime-modules.ts';
import { ModuleTransformer, SCRIPT_IDS } from './transform-modules.ts';

const NAME = 'json-tracer';

function isVitest(config: UserConfig, env: ConfigEnv): boolean {
  // The variable alone would also be true of a dev server that a test starts.
  if (process.env.VITEST && env.mode === 'test') return true;
  const plugins = (config.plugins as unknown[] | undefined)?.flat(Number.POSITIVE_INFINITY) ?? [];
  return plugins.some((plugin) => /^vitest(:|$)/.test((plugin as Partial<Plugin> | undefined)?.name ?? ''));
}

/** Some compilers are `post` plugins too, such as Svelte's for modules. We follow them wherever the user put us. */
function moveAfterCompilers(plugins: Plugin[]): void {
  const ours = plugins.findIndex(({ name }) => name === NAME);
  const last = plugins.findLastIndex(({ enforce }) => enforce === 'post');
  if (ours >= 0 && ours < last) plugins.splice(last, 0, ...plugins.splice(ours, 1));
}

export function createPlugin(settings: Settings): Plugin {
  let config: ResolvedConfig;
  let transformer: ModuleTransformer;

  return {
    name: NAME,
    enforce: 'post',
    apply: (userConfig, env) => (env.command === 'serve' || settings.build === true) && !isVitest(userConfig, env),

    config(_, { command }) {
      // A build bundles each worker apart, with plugins of its own.
      if (command === 'build') return { worker: { plugins: () => [createPlugin(settings)] } };
      if (!tracesDependencies(settings)) return undefined;
      // Before Vite 7 this hook has no `this`.
      const hasRolldown = Boolean(this?.meta?.rolldownVersion);
      return optimizerConfig(settings, hasRolldown, () => transformer);
    },

    configResolved(resolved) {
      config = resolved;
      transformer = new ModuleTransformer(config, settings);
      moveAfterCompilers(config.plugins as Plugin[]);
      for (const warning of missingPackageWarnings(config.root, settings.packages)) config.logger.warnOnce(warning);
    },

    configureServer: {
      order: 'pre',
      async handler(server) {
        server.middlewares.use(transformer.classicScripts.middleware);
        const { mountServer } = await import('./mount-server.ts');
        mountServer(server);
      },
    },

    generateBundle() {
      const isForBrowser = this.environment ? this.environment.config.consumer === 'client' : !config.build.ssr;
      if (!settings.overlay || !isForBrowser || config.isWorker) return;
      for (const [fileName, source] of overlayFiles()) this.emitFile({ type: 'asset', fileName, source });
    },

    // Hook filters came with Vite 6.3, so each handler checks again.
    resolveId: {
      order: 'pre',
      filter: { id: RUNTIME_IDS },
      handler: (id) => (RUNTIME_IDS.test(id) ? `\0${id}` : undefined),
    },

    load: {
      filter: { id: RESOLVED_RUNTIME_IDS },
      handler: (id) => loadRuntime(id, config, settings),
    },

    transform: {
      filter: { id: SCRIPT_IDS },
      handler(code, id, options) {
        return options?.ssr || !SCRIPT_IDS.test(id) ? undefined : transformer.transform(this, code, id);
      },
    },
  };
}
