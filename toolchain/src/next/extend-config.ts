import { tracesDependencies } from '../plugin/file-filter.ts';
import type { Settings } from '../plugin/options.ts';
import { LOADER, loaderRequest, type StartJob, type TraceJob } from '../webpack/loader-jobs.ts';
import { traceRule } from '../webpack/trace-rule.ts';
import type { NextConfig } from './next-config.ts';
import { runtimePath, writeRuntimeFiles } from './runtime-files.ts';
import { startServer } from './start-server.ts';

/**
 * The small modules through which either router loads react-dom. They start the client: so it is there before React
 * looks for its hook, and on pages with no client code of their own.
 */
const REACT_DOM_CLIENT = /[\\/]react-dom(-experimental)?[\\/](client|profiling)\.js$/;

/** Spelt as nobody else would, so that it replaces no rule of the user's. */
const TURBOPACK_SCRIPTS = '*.{tsx,jsx,ts,js,mts,mjs,cts,cjs,tsx}';

function turbopackRules(config: NextConfig, job: TraceJob): Record<string, unknown> {
  const { isBuild, runtime, settings } = job;
  const inBrowser = isBuild ? ['browser'] : ['browser', 'development'];
  const rule = (options: TraceJob | StartJob, conditions: unknown[]): object => ({
    condition: { all: [...inBrowser, ...conditions] },
    loaders: [{ loader: LOADER, options }],
  });
  // Loaders run before React Compiler here, and it skips a function that has a `finally`.
  const spareComponents = Boolean(config.reactCompiler ?? config.experimental?.reactCompiler);
  return {
    [TURBOPACK_SCRIPTS]: [
      rule({ ...job, isTurbopack: true, spareComponents }, [turbopackFiles(settings)]),
      rule({ job: 'start', runtime, isTurbopack: true }, [{ path: REACT_DOM_CLIENT }]),
    ],
  };
}

/** Each file that a rule takes is sent to another process, so dependencies are left out here where that can be done. */
function turbopackFiles(settings: Settings): unknown {
  const own = { not: { path: /(^|\/)node_modules\// } };
  const named = settings.packages.map((name) => ({ path: `**/node_modules/${name}/**` }));
  const hasPatterns = tracesDependencies({ ...settings, packages: [] });
  return { any: hasPatterns ? [{ not: { path: /node_modules\/next\// } }] : [own, ...named] };
}

function webpackHook({ webpack }: NextConfig, job: TraceJob): NonNullable<NextConfig['webpack']> {
  return (given, context) => {
    const config = webpack ? webpack(given, context) : given;
    if (context.isServer || context.dev === job.isBuild) return config;
    const start = loaderRequest({ job: 'start', runtime: job.runtime });
    config.module.rules.push(traceRule(job), { test: REACT_DOM_CLIENT, enforce: 'post', use: [start] });
    return config;
  };
}

/** The configuration itself, unless something is to be traced. */
export function extendConfig(config: NextConfig, root: string, settings: Settings): NextConfig {
  const isBuild = process.env.NODE_ENV !== 'development' || process.argv[2] === 'build';
  if (isBuild && !settings.build) return config;

  const job: TraceJob = { job: 'trace', root, settings, isBuild, runtime: runtimePath(root, isBuild) };
  const extended: NextConfig = {
    ...config,
    turbopack: { ...config.turbopack, rules: { ...config.turbopack?.rules, ...turbopackRules(config, job) } },
    webpack: webpackHook(config, job),
  };

  async function prepare(): Promise<void> {
    writeRuntimeFiles(job.runtime, isBuild ? undefined : await startServer(config, root, settings), settings);
  }

  // Many of Next's processes load the configuration. Only the one that compiles asks for the headers, and it waits for
  // the answer. A static export may have no `headers`, so there we start at once.
  if (config.output === 'export') {
    prepare().catch((error) => console.error(`json-tracer: ${error.message}`));
    return extended;
  }
  extended.headers = async function headers() {
    await prepare();
    return config.headers?.call(this) ?? [];
  };
  return extended;
}
