import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, linkSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../scripts/run.js';
import { installPackage } from './installed-package.ts';
import { manifest, Project } from './project.ts';
import { installStack } from './stack.ts';

/** Copies a folder by hard links: it is quick, and unlike a symbolic link no bundler can tell it from an install. */
export function linkFiles(from: string, to: string) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkFiles(source, target);
    else if (entry.name === 'package.json') copyFileSync(source, target);
    else linkSync(source, target);
  }
}

function hashOfBuild() {
  const hash = createHash('sha256').update(JSON.stringify(manifest));
  for (const folder of manifest.files.filter((path) => path.endsWith('/dist'))) {
    const entries = readdirSync(join(root, folder), { recursive: true, withFileTypes: true });
    for (const file of entries.filter((entry) => entry.isFile())) {
      hash.update(file.name).update(readFileSync(join(file.parentPath, file.name)));
    }
  }
  return hash.digest('hex').slice(0, 12);
}

/** Resolves to a node_modules into which the tarball was installed. That is done once for each build. */
export async function installedTarball() {
  const folder = join(tmpdir(), `json-tracer-stacks-${userInfo().username}`, `tarball-${hashOfBuild()}`);
  if (!existsSync(folder)) {
    const project = await installPackage('tarball');
    try {
      mkdirSync(dirname(folder), { recursive: true });
      renameSync(project.folder, folder);
    } catch (error) {
      project.remove();
      // Another worker may have been quicker.
      if (!existsSync(folder)) throw error;
    }
  }
  return join(folder, 'node_modules');
}

/** Puts the packed package into a node_modules. Its dependencies go inside it, where they clash with nothing. */
export async function addPackage(nodeModules: string) {
  const installed = await installedTarball();
  const ours = join(nodeModules, manifest.name);
  for (const name of readdirSync(installed).filter((name) => !name.startsWith('.'))) {
    linkFiles(join(installed, name), name === manifest.name ? ours : join(ours, 'node_modules', name));
  }
}

/** A project that has installed a stack of testing/stacks, and the packed package. Change no installed file in place. */
export async function stackProject(stack: string, files: Record<string, string> = {}) {
  const project = new Project(files);
  const nodeModules = project.path('node_modules');
  const [folder] = await Promise.all([installStack(stack), addPackage(nodeModules)]);
  linkFiles(join(folder, 'node_modules'), nodeModules);
  return project;
}
