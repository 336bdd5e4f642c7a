import { isDistribution } from '../dict/distribution.js';
import { equalsBy } from '../dict/equals.js';
import { isPlain, type Plain } from '../dict/plain.js';
import { type Cell, DICT, HISTOGRAM, LIST, NUMBER, VALUE } from './cell.js';
import { Histogram } from './histogram.js';
import { LiveList } from './live-list.js';
import type { Tree } from './tree.js';

/** Makes the field `key` of `parent` hold a captured value, touching only the cells that differ. */
export function store(tree: Tree, parent: Cell, key: string, value: unknown): void {
  let cell = parent.fields.get(key);
  // `capture` has seen to depth and keys.
  if (!cell && !tree.admit(1, 0, 0)) return;
  if (cell && cell.kind >= DICT && value && cell.value === value) return;

  if (typeof value === 'number') {
    if (cell?.kind !== NUMBER) cell = tree.create(parent, key, NUMBER);
    else if (!Object.is(cell.number, value)) tree.touch(cell);
    cell.number = value;
  } else if (Array.isArray(value)) {
    if (cell?.kind !== LIST) cell = tree.create(parent, key, LIST);
    cell.list ??= new LiveList();
    if (cell.list.replace(value, tree.epoch)) tree.touch(cell);
  } else if (isDistribution(value)) {
    if (cell?.kind === HISTOGRAM && equalsBy(Object.is, tree.snapshot(cell), value)) return;
    tree.create(parent, key, HISTOGRAM).histogram = new Histogram(value, tree.epoch);
  } else if (isPlain(value)) {
    storeFields(tree, cell?.kind === DICT ? cell : tree.create(parent, key, DICT), value);
  } else {
    if (cell?.kind !== VALUE) cell = tree.create(parent, key, VALUE);
    else if (Object.is(cell.value, value)) return;
    else tree.touch(cell);
    cell.value = value;
  }
}

export function storeFields(tree: Tree, dict: Cell, value: Plain): void {
  for (const cell of dict.fields.values()) if (!Object.hasOwn(value, cell.key)) tree.remove(cell);
  for (const key of Object.keys(value)) store(tree, dict, key, value[key]);
}
