import { existsSync } from 'node:fs';
import type { ResolvedConfig, Rollup } from 'vite';
import { createFileFilter, type FileFilter } from '../plugin/file-filter.ts';
import type { Settings } from '../plugin/options.ts';
import type { ModuleToTrace, TracedModule } from '../plugin/trace-module.ts';
import { ClassicScripts } from './classic-scripts.ts';
import { adoptingWorkers, HOT_UPDATE_LISTENER, RUNTIME } from './runtime-modules.ts';
import { type Context, mapSoFar, mapToReturn } from './source-maps.ts';

/** The files that are scripts by the time they reach us. */
export const SCRIPT_IDS = /^[^\0?]*\.([cm]?[jt]sx?|vue|svelte|astro|mdx|marko|html)($|\?)/;

/** Queries that ask for something else than a file's code: its text, its address or its styles. */
const NOT_CODE = /[?&](raw|url|sharedworker|type=style|inline-css|style-attr)(&|$)|\?.*\.css$/;
const WORKER_WRAPPER = /[?&]worker(&|$)/;
/** Vite may be installed under another name. */
const VITE_CLIENT = /\/dist\/client\/client\.mjs$/;
const COMMONJS = /\bmodule\.exports\b|\bexports\.\w|\brequire\(/;

/** Bundling turns a traced package's constant records into variables, which cost far more on each call. */
const BUNDLED_RECORDS = /^var(?= \{\s*_jt\$*_)/gm;

type Result = { code: string; map: Rollup.SourceMapInput } | undefined;

/** Imports are hoisted, so one at the end runs before the module's code and leaves its source map right. */
function withEnding(code: string, ending: string): Result {
  return { code: code + ending, map: null };
}

/** A dependency as Vite has bundled it. No line of its own code moves. */
function mendDependency(bundled: string): Result {
  const code = bundled.replace(BUNDLED_RECORDS, 'const');
  // React looks for its hook once, as it loads. A framework may load it before Vite's client or any traced code.
  if (code.includes('__REACT_DEVTOOLS_GLOBAL_HOOK__')) return withEnding(code, `\nimport '${RUNTIME}';\n`);
  return code === bundled ? undefined : { code, map: null };
}

/** Decides what becomes of each module that goes to the browser. */
export class ModuleTransformer {
  readonly classicScripts: ClassicScripts;
  readonly #config: ResolvedConfig;
  readonly #fileOf: FileFilter;
  readonly #values: boolean;
  readonly #isBuild: boolean;
  #tracing: Promise<typeof import('../plugin/trace-module.ts')> | undefined;

  constructor(config: ResolvedConfig, settings: Settings) {
    this.classicScripts = new ClassicScripts(config);
    this.#config = config;
    this.#fileOf = createFileFilter(config.root, settings);
    this.#isBuild = config.command === 'build';
    this.#values = settings.values ?? !this.#isBuild;
  }

  async transform(context: Context, code: string, id: string): Promise<Result> {
    const path = id.replace(/\?.*/, '');
    if (NOT_CODE.test(id)) return undefined;
    if (WORKER_WRAPPER.test(id)) return { code: adoptingWorkers(code), map: { mappings: '' } };
    if (VITE_CLIENT.test(path) && code.includes('function createHotContext('))
      return withEnding(code, HOT_UPDATE_LISTENER);
    if (path.startsWith(`${this.#config.cacheDir}/`)) return mendDependency(code);

    const traced = await this.trace(path, code, () => ({
      map: mapSoFar(context),
      withoutModuleSyntax: this.#formatWithoutSyntax(id, path, code),
    }));
    if (traced) return { code: traced.code, map: mapToReturn(context, traced) };
    // A build has no client of Vite's to start ours. The import shares the first line, which moves little.
    const isEntry = this.#isBuild && context.getModuleInfo(id)?.isEntry;
    return isEntry ? { code: `import '${RUNTIME}';${code}`, map: null } : undefined;
  }

  /** Traces a file if the options ask for it. `details` is called only then. */
  async trace(
    path: string,
    code: string,
    details: () => Pick<ModuleToTrace, 'withoutModuleSyntax' | 'map'> & { runtime?: string },
  ): Promise<TracedModule | undefined> {
    const { root, logger } = this.#config;
    const file = this.#fileOf(path);
    // Frameworks give some virtual modules ids that look like paths.
    if (file === undefined || !existsSync(path)) return undefined;
    this.#tracing ??= import('../plugin/trace-module.ts');
    const { traceModule } = await this.#tracing;
    const warn = (message: string): void => logger.warn(message);
    return traceModule({ root, path, file, code, runtime: RUNTIME, values: this.#values, warn, ...details() });
  }

  #formatWithoutSyntax(id: string, path: string, code: string): ModuleToTrace['withoutModuleSyntax'] {
    if (this.#isBuild) return COMMONJS.test(code) ? 'commonjs' : 'module';
    return this.classicScripts.has(id, path) ? 'script' : 'module';
  }
}
