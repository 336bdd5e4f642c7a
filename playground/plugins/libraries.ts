import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'acorn';
import { build, type Plugin as EsbuildPlugin } from 'esbuild';
import type { Plugin } from 'vite';
import { findImports } from '../src/compile/find-imports.ts';
import { AUTO_RUNTIME, REACT_LIBRARIES, SDK_LIBRARIES } from '../src/compile/library-names.ts';
import type { Module, Modules } from '../src/compile/program.ts';
import { type Generated, virtualModule } from './virtual-module.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const require = createRequire(import.meta.url);

/** React is CommonJS, so its exports have to be spelled out. The SDK's can be passed on as they are. */
function entryOf(library: string): string {
  if (library === AUTO_RUNTIME) return `export * from './src/sandbox/inside/auto-runtime.ts';`;
  if (library.startsWith('json-tracer')) return `export * from '${library}';`;
  const names = new Set(Object.keys(require(library)));
  return `import all from '${library}'; export default all; export const { ${[...names].join(', ')} } = all;`;
}

const entries: EsbuildPlugin = {
  name: 'entries',
  setup(bundler) {
    bundler.onResolve({ filter: /^library:/ }, ({ path }) => ({ path: path.slice(8), namespace: 'library' }));
    bundler.onLoad({ filter: /./, namespace: 'library' }, ({ path }) => ({
      contents: entryOf(path),
      resolveDir: root,
    }));
  },
};

/** Bundles every library at once, so that they share one SDK and one React, and keeps what `wanted` reach. */
async function bundle(wanted: readonly string[]): Promise<Generated> {
  const all = [...SDK_LIBRARIES, ...REACT_LIBRARIES, AUTO_RUNTIME];
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: all.map((library) => ({ in: `library:${library}`, out: library.replaceAll('/', '+') })),
    outdir: 'libraries',
    plugins: [entries],
    // As under `vite dev`: React explains its errors, and its Profiler reports.
    define: { 'process.env.NODE_ENV': '"development"' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const nameOf = (path: string): string => basename(path, '.js').replaceAll('+', '/');
  const modules: Record<string, Module> = {};
  const add = (name: string): void => {
    if (modules[name]) return;
    const code = outputFiles.find(({ path }) => nameOf(path) === name)?.text ?? '';
    const imports = findImports(parse(code, { ecmaVersion: 'latest', sourceType: 'module' })).map(
      ({ start, end, specifier }) => ({ start, end, module: nameOf(specifier) }),
    );
    modules[name] = { code, imports };
    for (const { module } of imports) add(module);
  };
  wanted.forEach(add);
  return {
    exports: { modules: modules satisfies Modules },
    inputs: Object.keys(metafile.inputs).flatMap((input) => (input.startsWith('library:') ? [] : join(root, input))),
  };
}

/** What code in the sandbox may import, in two parts: most examples need not wait for React. */
export function libraries(): Plugin[] {
  return [
    virtualModule('sdk-libraries', () => bundle([...SDK_LIBRARIES, AUTO_RUNTIME])),
    virtualModule('react-libraries', () => bundle(REACT_LIBRARIES)),
  ];
}
