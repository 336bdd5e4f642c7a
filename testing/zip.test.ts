import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../scripts/run.js';
import { manifest, Project } from './project.ts';

test('the zip for the Web Store is the built extension, with its manifest at the top', async () => {
  const project = new Project();
  onTestFinished(() => project.remove());
  const path = await project.output(process.execPath, [join(root, 'scripts/zip.js'), 'store.zip']);
  const zipped = unzipSync(readFileSync(path.trim()));

  const built = join(root, 'devtools-extension/dist');
  const files = readdirSync(built, { recursive: true }).filter((name) => statSync(join(built, name)).isFile());
  expect(Object.keys(zipped).sort()).toEqual(files.sort());
  expect(files.filter((name) => !readFileSync(join(built, name)).equals(zipped[name]))).toEqual([]);

  // What the store checks on upload.
  const { manifest_version, version, description, icons } = JSON.parse(Buffer.from(zipped['manifest.json']).toString());
  expect([manifest_version, version]).toEqual([3, manifest.version]);
  expect(description.length).toBeLessThanOrEqual(132);
  expect(files).toContain(icons[128]);
});
