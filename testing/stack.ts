// Frameworks and bundlers that serve only as fixtures are not among the project's dependencies. Each folder of
// testing/stacks is a package.json with its lock file, and the first test that needs it installs it.
// To make or renew a lock file: npm install --package-lock-only --omit-lockfile-registry-resolved
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../scripts/run.js';
import { Project } from './project.ts';

/** Resolves to a folder outside the checkout whose node_modules holds the stack. It is shared: write nothing there. */
export async function installStack(name: string) {
  const read = (file) => readFileSync(join(root, 'testing', 'stacks', name, file), 'utf8');
  const files = { 'package.json': read('package.json'), 'package-lock.json': read('package-lock.json') };
  const hash = createHash('sha256').update(files['package-lock.json']).digest('hex').slice(0, 12);
  const folder = join(tmpdir(), `json-tracer-stacks-${userInfo().username}`, `${name}-${hash}`);
  if (existsSync(folder)) return folder;

  const project = new Project(files);
  try {
    await project.output('npm', ['ci', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund']);
    mkdirSync(dirname(folder), { recursive: true });
    renameSync(project.folder, folder);
  } catch (error) {
    project.remove();
    // Another worker may have been quicker.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
