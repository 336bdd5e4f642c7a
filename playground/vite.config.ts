import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { declarations } from './plugins/declarations.ts';
import { libraries } from './plugins/libraries.ts';
import { runtimes } from './plugins/runtimes.ts';

export default defineConfig({
  // Relative addresses, so that the build works from any sub-path.
  base: './',
  // `declarations` is here too because the dev server serves workers through the page's plugins.
  plugins: [react(), runtimes(), libraries(), declarations()],
  worker: { format: 'es', plugins: () => [declarations()] },
  optimizeDeps: { entries: ['index.html', 'src/language/worker.ts'] },
  build: {
    // The first with `light-dark()`. For older ones it is rewritten to a form that ignores the theme switch.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
  },
});
