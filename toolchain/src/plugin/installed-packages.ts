import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readIfThere } from './read-if-there.ts';

/** Where packages are installed under a folder. pnpm keeps the dependencies of dependencies in the second. */
const STORES = ['node_modules', 'node_modules/.pnpm/node_modules'];

/** A folder and those above it, nearest first. */
function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** The real folder of a package that the project can import. A linked package's is outside node_modules. */
export function findPackage(root: string, name: string): string | undefined {
  const candidates = foldersUpFrom(root).flatMap((folder) => STORES.map((store) => join(folder, store, name)));
  const found = candidates.find((candidate) => existsSync(candidate));
  return found && realpathSync(found);
}

/** What to tell the user about each name in `packages` that is not installed. */
export function missingPackageWarnings(root: string, names: string[]): string[] {
  // Yarn's Plug'n'Play has no folders to look in.
  if (process.versions.pnp) return [];
  return names
    .filter((name) => !findPackage(root, name))
    .map((name) => `json-tracer: \`packages\` names "${name}", which is not installed in ${root}. Check its spelling.`);
}

/** The root of the monorepo that a project is in, if any. The editor may open its linked packages. */
export function workspaceFolders(root: string): string[] {
  const hasWorkspaces = (folder: string): boolean =>
    existsSync(join(folder, 'pnpm-workspace.yaml')) ||
    /"workspaces"\s*:/.test(readIfThere(join(folder, 'package.json')) ?? '');
  return foldersUpFrom(root).filter(hasWorkspaces).slice(0, 1);
}
