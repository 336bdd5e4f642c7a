import { DEV_SERVER, isDevServerPath } from 'json-tracer/internal/protocol/browser-tree';
import type { Field } from '../history/field.ts';

/** By dict: how many keys it had when none was a module's, or true once one was. It is asked for every span. */
const lookedAt = new WeakMap<Field, number | true>();

/** Whether a dict holds what is seldom of interest, and so is folded until the user opens it. */
export function startsFolded(dict: Field): boolean {
  return dict.key === DEV_SERVER || holdsDevModules(dict);
}

/** Whether it is where `traceBrowser` has put a development server's modules, each under a key of its own. */
export function holdsDevModules(dict: Field): boolean {
  const { key, parent, children } = dict;
  if (key !== 'script' || parent?.key !== 'resources' || !children) return false;
  const last = lookedAt.get(dict);
  if (last === true || last === children.size) return last === true;
  const found = [...children.keys()].some(isDevServerPath);
  lookedAt.set(dict, found || children.size);
  return found;
}

/** Of a dict that `holdsDevModules`: whether the key is a module's, and not that of a bundle or another site's script. */
export function isDevModule(key: string): boolean {
  return isDevServerPath(key) || key.startsWith('/src/') || key === '(other)';
}
