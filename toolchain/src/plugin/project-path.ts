import { posix, win32 } from 'node:path';

const WINDOWS_ROOT = /^([a-z]:[\\/]|\\\\)/i;

export function withForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/** A file's path from the project's root, the same on every system: ids and links are made of it. */
export function projectPath(root: string, path: string): string {
  // Bundlers mix the two kinds of slash on Windows, and the case of the drive's letter.
  if (WINDOWS_ROOT.test(root)) return withForwardSlashes(win32.relative(root, path));
  return posix.relative(withForwardSlashes(root), withForwardSlashes(path));
}

/** The name of the installed package that a path with forward slashes is in, if any. */
export function packageOf(file: string): string | undefined {
  return /^(?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];
}
