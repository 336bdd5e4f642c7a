// The loader for webpack, Rspack and Turbopack.
import { dirname } from 'node:path';
import { CLIENT_FILE } from '../package-folders.ts';
import { createFileFilter, type FileFilter } from '../plugin/file-filter.ts';
import { type InputMap, NO_MAP } from '../plugin/original-code.ts';
import { projectPath } from '../plugin/project-path.ts';
import { readIfThere } from '../plugin/read-if-there.ts';
import { MODULE_REPLACED_CODE, runtimeCode } from '../plugin/runtime-module.ts';
import { type Format, traceModule } from '../plugin/trace-module.ts';
import type { LoaderContext } from './compiler.ts';
import { jobOf, type RuntimeJob, type StartJob, type TraceJob } from './loader-jobs.ts';
import { mergeMaps } from './merge-maps.ts';

type Output = [code: string, map?: unknown];

/** A module of server functions. What the browser gets for it is made from its exports, later. */
const SERVER_MODULE = /^(\s|\/\/.*\n|\/\*([^*]|\*(?!\/))*\*\/)*['"]use (server|cache)\b/;

/** Not `emitWarning`: a dev server would cover the app with it, and some builds fail on any warning. */
const { warn } = console;

const filters = new Map<string, FileFilter>();

function fileFilterOf({ root, settings }: TraceJob): FileFilter {
  const key = JSON.stringify([root, settings]);
  const filter = filters.get(key) ?? createFileFilter(root, settings);
  filters.set(key, filter);
  return filter;
}

function runtimeSpecifier(path: string, { runtime, isTurbopack }: TraceJob | StartJob): string {
  return isTurbopack ? `./${projectPath(dirname(path), runtime)}` : runtime;
}

/** The bundler's own signal will not do: it also comes for updates that replace nothing, as when a route is compiled. */
function replacementNotice(runtime: string, format: Format, { isTurbopack }: TraceJob): string {
  const specifier = JSON.stringify(runtime);
  if (format === 'commonjs') return `if (module.hot) module.hot.dispose(require(${specifier}).moduleReplaced);\n`;
  const hot = isTurbopack ? 'import.meta.turbopackHot' : 'import.meta.webpackHot';
  return `import { moduleReplaced as __jsonTracerReplaced } from ${specifier};
if (${hot}) ${hot}.dispose(__jsonTracerReplaced);\n`;
}

/** Whether the loaders' result is run in the page, and not copied, or run at build time as an HTML template is. */
function runsInPage({ _module, _compiler }: LoaderContext): boolean {
  return (_module?.type?.startsWith('javascript/') ?? true) && !_compiler?.isChild?.();
}

let hasAdvised = false;

function adviseSourceMaps(file: string): void {
  if (hasAdvised) return;
  hasAdvised = true;
  const advice = 'For ts-loader, set "sourceMap": true in tsconfig.json.';
  warn(`json-tracer: the loaders of ${file} gave no source map, so its functions have no lines. ${advice}`);
}

function trace(
  context: LoaderContext,
  job: TraceJob,
  code: string,
  inputMap: InputMap | undefined,
): Output | undefined {
  const path = context.resourcePath;
  const file = fileFilterOf(job)(path);
  if (file === undefined || !runsInPage(context) || SERVER_MODULE.test(code)) return undefined;
  const isUnmapped = !inputMap && code !== readIfThere(path)?.replace(/^\uFEFF/, '');
  const runtime = runtimeSpecifier(path, job);
  const traced = traceModule({
    root: job.root,
    path,
    file,
    code,
    map: isUnmapped ? NO_MAP : inputMap,
    withoutModuleSyntax: context._module?.type === 'javascript/esm' || /\.m[jt]s$/.test(path) ? 'module' : 'commonjs',
    runtime,
    values: job.settings.values ?? !job.isBuild,
    spareComponents: job.spareComponents,
    mayHaveTypes: job.isTurbopack,
    warn,
  });
  if (!traced) return undefined;
  if (isUnmapped) adviseSourceMaps(file);
  const notice = job.isBuild ? '' : replacementNotice(runtime, traced.format, job);
  return [traced.code + notice, traced.shiftedMap() ?? mergeMaps(traced.map(), inputMap ?? { path, code })];
}

/** The page may come from another server than the bundle. A worklet has no location, and no URL. */
const BUNDLE_ADDRESS = "globalThis.document?.currentScript?.src || globalThis.location?.origin || ''";
const ADDRESS_BESIDE_BUNDLE = `(${BUNDLE_ADDRESS}).split('/', 3).join('/') + '/__json-tracer/'`;

function writeRuntime({ origin, overlay, values }: RuntimeJob): Output {
  const url = origin === true ? ADDRESS_BESIDE_BUNDLE : origin && JSON.stringify(`${origin}/__json-tracer/`);
  const publicPath = overlay && !url ? '__webpack_public_path__' : undefined;
  return [runtimeCode({ client: `!!${CLIENT_FILE}`, url, publicPath, overlay, values }) + MODULE_REPLACED_CODE];
}

function run(context: LoaderContext, code: string, map: InputMap | string | undefined): Output | undefined {
  const job = jobOf(context.query);
  if (job.job === 'runtime') return writeRuntime(job);
  if (job.job === 'trace')
    return trace(context, job, code, typeof map === 'string' ? JSON.parse(map) : (map ?? undefined));
  const start = `require(${JSON.stringify(runtimeSpecifier(context.resourcePath, job))});`;
  return [code.replace(/^(['"]use strict['"];)?/, (directive) => directive + start)];
}

export default function loader(this: LoaderContext, code: string, map?: InputMap | string): void {
  this.async()(null, ...(run(this, code, map) ?? [code, map]));
}

/** Runs before the other loaders. They make no source map under webpack's default `devtool`, and our lines need one. */
export function pitch(this: LoaderContext): void {
  this.sourceMap = true;
}
