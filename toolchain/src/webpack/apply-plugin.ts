import { CLIENT_FILE } from '../package-folders.ts';
import { missingPackageWarnings } from '../plugin/installed-packages.ts';
import type { Settings } from '../plugin/options.ts';
import { overlayFiles } from '../server/overlay-files.ts';
import type { Compiler } from './compiler.ts';
import { loaderRequest, type RuntimeJob } from './loader-jobs.ts';
import { PanelServer } from './panel-server.ts';
import { traceRule } from './trace-rule.ts';

const NAME = 'json-tracer';

/**
 * Rspack's own SWC loader maps only whole lines under a cheap `devtool`, which is the default, and nothing without one.
 * This has modules keep full maps. It matches no file, so the output still has the maps that the user chose.
 */
function askForFullMaps(compiler: Compiler): void {
  const devtool = String(compiler.options.devtool);
  if (devtool.includes('source-map') && !devtool.includes('cheap')) return;
  new compiler.webpack.SourceMapDevToolPlugin({ module: true, columns: true, test: /^$/ }).apply(compiler);
}

function emitOverlay({ hooks, webpack }: Compiler): void {
  hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.processAssets.tap(NAME, () => {
      for (const [path, bytes] of overlayFiles()) {
        compilation.emitAsset(path, new webpack.sources.RawSource(bytes), { minimized: true });
      }
    });
  });
}

function addTracing(compiler: Compiler, settings: Settings, origin: RuntimeJob['origin']): void {
  const { context: root, options, webpack } = compiler;
  const { overlay, values } = settings;
  // An absolute request resolves from any package, and `!!` keeps the project's loaders off our code.
  const runtime = `!!${loaderRequest({ job: 'runtime', origin, overlay, values })}!${CLIENT_FILE}`;
  options.module.rules.push(
    traceRule({ job: 'trace', root, settings, runtime, isBuild: origin === undefined }),
    // Our package says that it has no side effects, but the runtime starts the client.
    { include: CLIENT_FILE, sideEffects: true },
  );
  if (webpack.rspackVersion) askForFullMaps(compiler);
  if (overlay && origin === undefined) emitOverlay(compiler);
  // With no name it goes first in every entry, so before react-dom.
  new webpack.EntryPlugin(root, runtime, { name: undefined }).apply(compiler);
  for (const warning of missingPackageWarnings(root, settings.packages)) {
    compiler.getInfrastructureLogger(NAME).warn(warning);
  }
}

/** Only as the first compilation starts is it known whether this is a build, so nothing is added before then. */
export function applyPlugin(compiler: Compiler, settings: Settings): void {
  const server = new PanelServer(compiler);
  let isDecided = false;

  async function decide(isWatching: boolean): Promise<void> {
    const { mode = 'production', externalsPresets } = compiler.options;
    if (isDecided || !externalsPresets.web) return;
    isDecided = true;
    if (isWatching && mode !== 'production') addTracing(compiler, settings, await server.start());
    else if (settings.build) addTracing(compiler, settings, server.isMounted ? await server.start() : undefined);
    else if (server.isMounted) {
      const advice = "Set `mode` to 'development', or give jsonTracer() `build: true`.";
      compiler.getInfrastructureLogger(NAME).warn(`Nothing is traced in production mode. ${advice}`);
    }
  }

  compiler.hooks.beforeRun.tapPromise(NAME, () => decide(false));
  compiler.hooks.watchRun.tapPromise(NAME, () => decide(true));
  compiler.hooks.watchClose.tap(NAME, () => server.close());
}
