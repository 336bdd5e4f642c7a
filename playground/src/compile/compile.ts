// Sucrase strips types and JSX in a few milliseconds, so code runs without waiting for TypeScript to load. Like every
// other step here it leaves each line where it was, so a stack trace needs no source map.
import { transform as traceFunctions } from '@json-tracer/toolchain/transform';
import { getLineInfo, type Node, parse } from 'acorn';
import { transform } from 'sucrase';
import { findImports } from './find-imports.ts';
import { guard } from './guard.ts';
import { AUTO_RUNTIME, REACT_LIBRARIES, SDK_LIBRARIES } from './library-names.ts';
import { entryOf, type Files, type Module, type Place, type Problem, type Program } from './program.ts';

const LIBRARIES = [...SDK_LIBRARIES, ...REACT_LIBRARIES];

/** What Vite's dev server gives a module, so that `enabled: import.meta.env.DEV` works. */
const ENVIRONMENT = `import.meta.env={DEV:true,PROD:false,MODE:'development'};`;

class CompileError extends Error {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

const treeOf = (code: string): Node => parse(code, { ecmaVersion: 'latest', sourceType: 'module' });

/** Code that does no tracing of its own is traced as the bundler plugins would. */
function isAutomatic(files: Files): boolean {
  return !Object.values(files).some((source) => /['"]json-tracer['"/]/.test(source));
}

function toJavaScript(file: string, source: string, tracesFunctions: boolean): string {
  try {
    const { code } = transform(source, {
      transforms: file.endsWith('x') ? ['typescript', 'jsx'] : ['typescript'],
      jsxRuntime: 'automatic',
      production: true,
      disableESTransforms: true,
    });
    const tree = treeOf(code);
    const traced = tracesFunctions && traceFunctions(tree, code, { file, runtime: AUTO_RUNTIME, values: true });
    return ENVIRONMENT + (traced ? guard(traced.code, treeOf(traced.code)) : guard(code, tree));
  } catch (error) {
    // Both parsers end their message with the position, and give it again as `loc`.
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new CompileError(`SyntaxError: ${message.replace(/ \(\d+:\d+\)$/, '')}`, { file, line: loc?.line ?? 1 });
  }
}

function resolve(specifier: string, files: Files, place: Place): string {
  if (LIBRARIES.includes(specifier) || specifier === AUTO_RUNTIME) return specifier;
  if (!specifier.startsWith('.')) {
    throw new CompileError(`Cannot import '${specifier}'. The playground has ${LIBRARIES.join(', ')}.`, place);
  }
  const stem = specifier.replace(/^\.\//, '');
  const bare = stem.replace(/\.jsx?$/, '');
  const file = [stem, `${bare}.ts`, `${bare}.tsx`].find((name) => Object.hasOwn(files, name));
  if (file) return file;
  throw new CompileError(`Cannot find '${specifier}'. The files are ${Object.keys(files).join(', ')}.`, place);
}

/** Compiles the entry file and all it imports. The program names the libraries it needs but does not hold them. */
export function compile(files: Files): { program: Program } | { problem: Problem } {
  const modules: Record<string, Module> = {};
  const tracesFunctions = isAutomatic(files);

  const add = (file: string, importers: readonly string[]): void => {
    const code = toJavaScript(file, files[file] ?? '', tracesFunctions);
    const chain = [...importers, file];
    const imports = findImports(treeOf(code)).map(({ start, end, specifier }) => {
      const place = { file, line: getLineInfo(code, start).line };
      const module = resolve(specifier, files, place);
      // A module's address is made from its text, which holds the addresses of its imports.
      if (chain.includes(module)) {
        throw new CompileError(`The playground cannot run circular imports: ${[...chain, module].join(' → ')}.`, place);
      }
      if (Object.hasOwn(files, module) && !modules[module]) add(module, chain);
      return { start, end, module };
    });
    modules[file] = { code, imports };
  };

  const entry = entryOf(files);
  if (!entry) return { problem: { text: 'There is no main.ts or main.tsx to run.' } };
  try {
    add(entry, []);
    return { program: { entry, modules } };
  } catch (error) {
    if (error instanceof CompileError) return { problem: { text: error.message, place: error.place } };
    throw error;
  }
}
