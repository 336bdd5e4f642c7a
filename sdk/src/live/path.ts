// Finding, making and removing the dicts along a tracer's path. All of it runs inside `tree.run`.
import { wrongField } from '../tracer/mismatch.js';
import { type Cell, isPresent } from './cell.js';
import { DICT } from './kind.js';
import type { Tree } from './tree.js';

/** The last step of a path to a dict, which may not exist. */
export interface Path {
  readonly host: Tree;
  readonly parent?: Path | undefined;
  readonly key: string;
  readonly depth: number;
  /** Where the path last led. If that cell is gone it has no fields, so every write misses and looks again. */
  cell: Cell;
  /** The cell's fields, one load nearer. */
  fields: Map<string, Cell>;
}

/** Whether a field here would be within the depth limit. If not, the loss is counted. */
export function isWithinDepth({ host: tree, depth }: Path): boolean {
  if (depth < tree.limits.depth) return true;
  tree.lose('depth');
  return false;
}

/** Points each step at its dict, and returns the steps whose dicts do not exist, outermost first. */
export function locate(path: Path): Path[] {
  if (path.cell.kind === DICT) return [];
  const unknown: Path[] = [];
  // The root is always a dict.
  for (let step = path; step.cell.kind !== DICT; step = step.parent as Path) unknown.push(step);

  const missing: Path[] = [];
  for (const step of unknown.reverse()) {
    const cell = step.parent?.fields.get(step.key);
    if (!isPresent(cell)) missing.push(step);
    else if (cell.kind === DICT) pointAt(step, cell);
    else throw wrongField('zoom', step.key);
  }
  return missing;
}

/** Makes the dicts on `path`, if the limits allow them and the field `key`. Returns whether they do. */
export function makeRoom(path: Path, key: string): boolean {
  const tree = path.host;
  const missing = locate(path);
  if (path.fields.has(key)) return true;

  const newKeys = [...missing.map((step) => step.key), key];
  if (newKeys.some((name) => name.length > tree.limits.stringLength)) {
    tree.lose('stringLength');
    return false;
  }
  if (!tree.admit(newKeys.length)) return false;

  for (const step of missing) pointAt(step, tree.create((step.parent as Path).cell, step.key, DICT));
  return true;
}

/** Removes the field `key`, and then each dict above it that this leaves empty. */
export function removeField(path: Path, key: string): void {
  const tree = path.host;
  const missing = locate(path);
  let dict = (missing[0]?.parent ?? path).cell;
  // Where the path ends early, it may end at a field that holds undefined.
  const cell = dict.fields.get(missing[0]?.key ?? key);
  if (cell) tree.remove(cell);
  for (; dict.parent && !dict.fields.size; dict = dict.parent) tree.remove(dict);
}

function pointAt(step: Path, cell: Cell): void {
  step.cell = cell;
  step.fields = cell.fields;
}
