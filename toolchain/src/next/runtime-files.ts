// The runtime module holds our server's address, which is known only after Next.js has taken the configuration. So it
// is a file, written before the first compilation. Turbopack reads nothing outside the project, and nothing in `.next`.
import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Settings } from '../plugin/options.ts';
import { readIfThere } from '../plugin/read-if-there.ts';
import { clientCode, MODULE_REPLACED_CODE, runtimeCode } from '../plugin/runtime-module.ts';

/** webpack compiles again if a file is about as new as its last compilation. */
const BACKDATE_MS = 60_000;

export function runtimePath(root: string, isBuild: boolean): string {
  return join(root, 'node_modules', '.cache', 'json-tracer', isBuild ? 'build' : 'dev', 'runtime.js');
}

export function writeRuntimeFiles(runtime: string, origin: string | undefined, { overlay, values }: Settings): void {
  const url = origin && JSON.stringify(`${origin}/__json-tracer/`);
  const files = {
    'package.json': JSON.stringify({ type: 'module', sideEffects: true }),
    'client.js': clientCode(),
    'runtime.js': runtimeCode({ client: './client.js', url, overlay, values }) + MODULE_REPLACED_CODE,
  };
  mkdirSync(dirname(runtime), { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    const path = join(dirname(runtime), name);
    if (readIfThere(path) === text) continue;
    writeFileSync(path, text);
    const time = new Date(Date.now() - BACKDATE_MS);
    utimesSync(path, time, time);
  }
}
