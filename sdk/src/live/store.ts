import { isDistribution, type Timing } from '../dict/distribution.js';
import { isPlain, type Plain } from '../dict/plain.js';
import { isSameCopy } from '../values/same-copy.js';
import type { Cell } from './cell.js';
import type { Histogram } from './histogram.js';
import { DICT, HISTOGRAM, type Kind, LIST, NUMBER, VALUE } from './kind.js';
import type { LiveList } from './live-list.js';
import type { Tree } from './tree.js';

/**
 * Makes the field `key` of `parent` hold a captured value, touching only the cells that differ. `capture` has seen to
 * every limit but the number of fields.
 */
export function store(tree: Tree, parent: Cell, key: string, value: unknown): void {
  const old = parent.fields.get(key);
  if (!old && !tree.admit(1)) return;
  const isOwnSnapshot = value && old?.value === value;
  if (isOwnSnapshot) return;

  const kind = kindOf(value);
  const cell = old?.kind === kind ? old : tree.create(parent, key, kind);
  if (kind === DICT) storeFields(tree, cell, value as Plain);
  else if (kind === LIST) {
    const hasChanged = (cell.body as LiveList).replace(value as unknown[], tree.epoch);
    if (hasChanged) tree.touch(cell);
  } else if (cell !== old) fill(tree, cell, value);
  else if (!isSameCopy(tree.snapshot(cell), value)) {
    // A patch can add to a histogram's buckets, but not take any away.
    fill(tree, kind === HISTOGRAM ? tree.create(parent, key, kind) : cell, value);
  }
}

export function storeFields(tree: Tree, dict: Cell, value: Plain): void {
  for (const cell of dict.fields.values()) if (!Object.hasOwn(value, cell.key)) tree.remove(cell);
  for (const key of Object.keys(value)) store(tree, dict, key, value[key]);
}

/** For the kinds that are stored whole. */
function fill(tree: Tree, cell: Cell, value: unknown): void {
  tree.touch(cell);
  if (cell.kind === NUMBER) cell.number = value as number;
  else if (cell.kind === VALUE) cell.value = value;
  else (cell.body as Histogram).load(value as Timing, tree.epoch);
}

function kindOf(value: unknown): Kind {
  if (typeof value === 'number') return NUMBER;
  if (Array.isArray(value)) return LIST;
  if (isDistribution(value)) return HISTOGRAM;
  return isPlain(value) ? DICT : VALUE;
}
