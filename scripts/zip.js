// Packs the built extension for the Chrome Web Store: `node scripts/zip.js [FILE]`. One build always gives one zip.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { zipSync } from 'fflate';
import { root } from './run.js';

const folder = join(root, 'devtools-extension', 'dist');
const manifest = join(folder, 'manifest.json');
if (!existsSync(manifest)) {
  console.error('The extension is not built. Run "npm run zip", which builds it first.');
  process.exit(1);
}

const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((path) => statSync(join(folder, path)).isFile())
  .sort()
  .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path))]);
const { version } = JSON.parse(readFileSync(manifest, 'utf8'));
const zip = resolve(process.argv[2] ?? join(root, `json-tracer-extension-${version}.zip`));
// A zip holds local times, so a local date is the same in every zone.
writeFileSync(zip, zipSync(Object.fromEntries(files), { level: 9, mtime: new Date(2000, 0, 1) }));
console.log(zip);
