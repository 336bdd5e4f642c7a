import { readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { manifest } from './src/chrome/manifest.ts';

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

/** Adds the manifest, and moves the pages from their source folders to the top, where it expects them. */
const extensionLayout: Plugin = {
  name: 'extension-layout',
  enforce: 'post',
  applyToEnvironment: ({ name }) => name === 'client',
  generateBundle(_options, bundle) {
    for (const [path, file] of Object.entries(bundle)) {
      if (file.type !== 'asset' || !path.endsWith('.html')) continue;
      delete bundle[path];
      this.emitFile({ type: 'asset', fileName: path.replace(/.*\//, ''), source: file.source });
    }
    this.emitFile({ type: 'asset', fileName: 'manifest.json', source: JSON.stringify(manifest(version), null, 2) });
  },
};

export default defineConfig({
  plugins: [react(), extensionLayout],
  logLevel: 'warn',
  builder: {
    async buildApp(builder) {
      for (const name of ['client', 'content']) {
        const environment = builder.environments[name];
        if (environment) await builder.build(environment);
      }
    },
  },
  environments: {
    client: {
      build: {
        // It loads from disk.
        chunkSizeWarningLimit: 2000,
        modulePreload: false,
        license: { fileName: 'third-party-licenses.md' },
        rolldownOptions: { input: ['src/chrome/devtools.html', 'src/chrome/panel.html'] },
      },
    },
    content: {
      consumer: 'client',
      build: {
        emptyOutDir: false,
        copyPublicDir: false,
        modulePreload: false,
        rolldownOptions: {
          input: 'src/chrome/content-script.ts',
          output: { format: 'iife', entryFileNames: 'content-script.js' },
        },
      },
    },
  },
});
