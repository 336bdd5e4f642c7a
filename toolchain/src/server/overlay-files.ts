import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVER_PATH } from 'json-tracer/internal/remote/wire';
import { PAGES_FOLDER } from '../package-folders.ts';

/** What a build must hold to show the overlay with no server, by each file's path in the output folder. */
export function overlayFiles(): [path: string, bytes: Buffer][] {
  const assets = readdirSync(join(PAGES_FOLDER, 'assets')).map((name) => `assets/${name}`);
  const names = ['overlay.html', 'third-party-licenses.md', ...assets];
  return names.map((name) => [SERVER_PATH.slice(1) + name, readFileSync(join(PAGES_FOLDER, name))]);
}
