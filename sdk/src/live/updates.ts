// Running the user's updaters on the live tree, and on what lies behind a lens, where there are no cells.
import type { Field, Updater } from '../dict/lens.js';
import { isPlain, read } from '../dict/plain.js';
import { eachLimit } from '../tracer/limits.js';
import { expectDict } from '../tracer/mismatch.js';
import { capture } from '../values/capture.js';
import { isWithinDepth, type Path, removeField } from './path.js';
import { store, storeFields } from './store.js';
import { Tree } from './tree.js';
import { setting, valueAt, type Write } from './writes.js';

export function updateRoot(tree: Tree, f: Updater): void {
  tree.run(() => {
    const before = tree.snapshot(tree.root);
    const after = capture(f(before), tree, 0, before);
    if (!isPlain(after)) throw new TypeError('the root must be a dict');
    storeFields(tree, tree.root, after);
  });
}

/** Updates one field of the dict at `path` as `accessOr` would, without reading the others. */
export function updateField(path: Path, field: Field, f: Updater): void {
  path.host.run(() => {
    if (!isWithinDepth(path)) return;
    // A new epoch makes the updater's own writes wait.
    path.host.epoch++;
    const after = updated(path, field, f, valueAt(path, field.key));
    const write = field.isFallback(after) ? removeField : setting(after);
    write(path, field.key);
  });
}

/** `updateField` as an updater, for a dict behind a lens. */
export function fieldUpdater(path: Path, field: Field, f: Updater): Updater {
  return (value) => {
    const dict = expectDict(value, path.key);
    const after = updated(path, field, f, read(dict, field.key));
    const { [field.key]: _before, ...rest } = dict;
    return field.isFallback(after) ? rest : { ...rest, [field.key]: after };
  };
}

/** `write` as an updater, for a dict behind a lens. The field is put into a tree of its own, and read back. */
export function writeUpdater(path: Path, key: string, write: Write): Updater {
  const tree = new Tree('', eachLimit(Infinity));
  const { root } = tree;
  const scratch: Path = { host: tree, key, depth: 0, cell: root, fields: root.fields };
  return fieldUpdater(path, { key, isFallback: () => !root.fields.size }, (before) => {
    store(tree, root, key, before);
    write(scratch, key);
    return valueAt(scratch, key);
  });
}

function updated(path: Path, field: Field, f: Updater, before: unknown): unknown {
  return capture(f(before === undefined ? field.fallback : before), path.host, path.depth + 1, before);
}
