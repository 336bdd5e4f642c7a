import type { Paths } from '../protocol/batch.js';

/** A place in the tree. The root has no parent, and its key is empty. */
export interface Path {
  readonly parent: Path | undefined;
  readonly key: string;
}

/** Turns a batch's path table into the function that looks a path up by its number. */
export function readPaths(table: Paths): (index: number) => Path {
  const paths: Path[] = [{ parent: undefined, key: '' }];
  for (let i = 0; i < table.length; i += 2) {
    paths.push({ parent: paths[table[i] as number], key: table[i + 1] as string });
  }
  return (index) => paths[index] as Path;
}

export function keysOf(path: Path): string[] {
  const keys: string[] = [];
  for (let at = path; at.parent; at = at.parent) keys.push(at.key);
  return keys.reverse();
}

/** As JavaScript would spell it, so that no two paths read alike: `fetch["/a.json"].$time`. */
export function formatKeys(keys: readonly string[]): string {
  return keys.map((key, i) => (/^[\w$]+$/.test(key) ? (i ? `.${key}` : key) : `[${JSON.stringify(key)}]`)).join('');
}
