import { readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { commonjsEnvironment, commonjsTypes } from './commonjs-build.ts';

const published = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

/** What runs in Node, by its name in `dist/node`. */
const NODE_ENTRIES = {
  'json-tracer': 'src/cli/json-tracer.ts',
  playwright: 'src/playwright/index.ts',
  vite: 'src/vite/index.ts',
  webpack: 'src/webpack/index.ts',
  next: 'src/next/index.ts',
  loader: 'src/webpack/loader.ts',
};

/** The workspaces are private, so what comes from them is bundled. What the package depends on is not. */
const EXTERNAL = Object.keys({ ...published.dependencies, ...published.peerDependencies });

const fromHere = (path: string): string => `${import.meta.dirname}/${path}`;

export default defineConfig({
  root: fromHere('src/pages'),
  base: './',
  publicDir: false,
  plugins: [react(), commonjsTypes(published.exports)],
  logLevel: 'warn',
  environments: {
    // The panel, as the pages that our servers serve.
    client: {
      build: {
        outDir: fromHere('dist/pages'),
        emptyOutDir: true,
        // It loads from loopback.
        chunkSizeWarningLimit: 2000,
        modulePreload: false,
        license: { fileName: 'third-party-licenses.md' },
        rolldownOptions: { input: ['viewer', 'tab', 'overlay'].map((page) => fromHere(`src/pages/${page}.html`)) },
      },
    },
    // What the plugins add to the user's page: one module, so that it costs one request and needs no optimiser.
    guest: {
      consumer: 'client',
      build: {
        outDir: fromHere('dist/client'),
        emptyOutDir: true,
        modulePreload: false,
        license: { fileName: 'third-party-licenses.md' },
        rolldownOptions: {
          input: fromHere('src/client/index.ts'),
          preserveEntrySignatures: 'strict',
          output: { entryFileNames: 'client.js', codeSplitting: false },
        },
      },
    },
    // The SDK as one classic script, for a page with no build step.
    script: {
      consumer: 'client',
      build: {
        outDir: fromHere('dist/script'),
        emptyOutDir: true,
        modulePreload: false,
        license: { fileName: 'third-party-licenses.md' },
        rolldownOptions: {
          input: fromHere('src/script/index.ts'),
          output: {
            format: 'iife',
            strict: true,
            // A classic script is read in its page's charset.
            minify: { compress: true, mangle: true, codegen: { removeWhitespace: true, asciiOnly: true } },
            entryFileNames: 'json-tracer.js',
            // The file is copied on its own.
            postBanner: `/*! json-tracer ${published.version}, MIT. With web-vitals, Apache-2.0, by Google LLC. */`,
          },
        },
      },
    },
    node: {
      consumer: 'server',
      resolve: { noExternal: true, external: EXTERNAL },
      build: {
        outDir: fromHere('dist/node'),
        emptyOutDir: true,
        target: 'node20',
        rolldownOptions: {
          input: Object.fromEntries(Object.entries(NODE_ENTRIES).map(([name, path]) => [name, fromHere(path)])),
          // Side by side, so that `import.meta.dirname` is the same folder in every chunk.
          output: { chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
    commonjs: commonjsEnvironment(published.exports, EXTERNAL),
  },
});
