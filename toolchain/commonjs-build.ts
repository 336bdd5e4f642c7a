// The CommonJS build, for loaders that cannot require an ES module, such as Jest's. Node and the bundlers can, and
// package.json sends them to the modules that `import` gets. Each entry point with a `require` there is built here.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import type { EnvironmentOptions, Plugin } from 'vite';

const ROOT = join(import.meta.dirname, '..');

interface EntryPoint {
  readonly require?: { readonly types: string; readonly default: string };
  readonly types: string;
  readonly default: string;
}

type Exports = Record<string, EntryPoint | string>;

function requirable(exports: Exports): Required<EntryPoint>[] {
  return Object.values(exports).filter(
    (entry): entry is Required<EntryPoint> => typeof entry === 'object' && entry.require !== undefined,
  );
}

/** It reads the ES modules of the package, so it has to come after their builds. */
export function commonjsEnvironment(exports: Exports, external: string[]): EnvironmentOptions {
  const inputs = requirable(exports).map((entry) => [
    basename(entry.require.default, '.cjs'),
    join(ROOT, entry.default),
  ]);
  return {
    consumer: 'server',
    resolve: { noExternal: true, external },
    build: {
      outDir: join(import.meta.dirname, 'dist/commonjs'),
      emptyOutDir: true,
      target: 'node20',
      rolldownOptions: {
        input: Object.fromEntries(inputs),
        output: {
          format: 'cjs',
          strict: true,
          exports: 'named',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
        },
      },
    },
  };
}

/**
 * Writes each entry point's `.d.cts`, which only passes on the module's types. A copy would declare the brands of
 * `Dict` a second time, and a trace from a file that imports would not fit a function from one that requires.
 */
export function commonjsTypes(exports: Exports): Plugin {
  return {
    name: 'commonjs-types',
    applyToEnvironment: ({ name }) => name === 'commonjs',
    closeBundle() {
      for (const { require, types } of requirable(exports)) {
        // A plugin whose `require` gives a function has its types, and its few lines, in toolchain/commonjs.
        if (!require.types.includes('/dist/')) continue;
        const from = posix.relative(posix.dirname(require.types), types).replace(/\.d\.ts$/, '.js');
        const path = join(ROOT, require.types);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(
          path,
          `// @ts-ignore: before 5.8, TypeScript refuses to require a module\nexport * from '${from}';\n`,
        );
      }
    },
  };
}
