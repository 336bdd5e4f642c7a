import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Plugin } from 'vite';
import { virtualModule } from './virtual-module.ts';

const inside = fileURLToPath(new URL('../src/sandbox/inside', import.meta.url));

/**
 * The scripts that run first in the sandbox's frame and in its workers, as text. The sandbox has no origin, so it
 * could load them from the server only if that sent CORS headers, which a static host need not.
 */
export function runtimes(): Plugin {
  return virtualModule('runtimes', async () => {
    const { outputFiles, metafile } = await build({
      absWorkingDir: inside,
      entryPoints: ['frame.ts', 'worker.ts'],
      outdir: '.',
      bundle: true,
      minify: true,
      format: 'iife',
      metafile: true,
      write: false,
    });
    const textOf = (name: string): string | undefined => outputFiles.find(({ path }) => path.endsWith(name))?.text;
    return {
      exports: { frameRuntime: textOf('frame.js'), workerRuntime: textOf('worker.js') },
      inputs: Object.keys(metafile.inputs).map((input) => join(inside, input)),
    };
  });
}
