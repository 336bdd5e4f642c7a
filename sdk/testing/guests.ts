import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { installStack } from '../../testing/stack.ts';

/** The folder whose node_modules holds the libraries that the SDK must live beside. */
const guestsFolder = () => installStack('guests');

/** Resolves to the `require` that loads them. */
export async function guests() {
  return createRequire(join(await guestsFolder(), 'package.json'));
}

/** Bundles a script for a page. It may import those libraries, and the built SDK. */
export async function bundleWithGuests(contents: string) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    nodePaths: [join(await guestsFolder(), 'node_modules')],
    bundle: true,
    write: false,
    // Node's modules, which the fake timers load only there.
    external: ['timers', 'util'],
    define: { 'process.env.NODE_ENV': '"development"' },
  });
  return outputFiles[0].text;
}
