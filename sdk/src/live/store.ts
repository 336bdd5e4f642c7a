import { type Distribution, isDistribution } from '../dict/distribution.js';
import { isPlain, type Plain } from '../dict/plain.js';
import type { Cell } from './cell.js';
import type { Histogram } from './histogram.js';
import { DICT, HISTOGRAM, type Kind, LIST, NUMBER, VALUE } from './kind.js';
import type { LiveList } from './live-list.js';
import { isSameCopy } from './same-copy.js';
import type { Tree } from './tree.js';

/** Makes the field `key` of `parent` hold a captured value, touching only the cells that differ. */
export function store(tree: Tree, parent: Cell, key: string, value: unknown): void {
  let cell = parent.fields.get(key);
  // `capture` has seen to depth and keys.
  if (cell ? value && cell.value === value : !tree.admit(1)) return;

  const kind = kindOf(value);
  if (cell?.kind === kind && kind !== DICT && kind !== LIST && isSameCopy(tree.snapshot(cell), value)) return;
  // A patch can add to a histogram's buckets, but not take any away.
  if (cell?.kind !== kind || kind === HISTOGRAM) cell = tree.create(parent, key, kind);

  if (kind === DICT) storeFields(tree, cell, value as Plain);
  else if (kind !== LIST || (cell.body as LiveList).replace(value as unknown[], tree.epoch)) tree.touch(cell);
  if (kind === NUMBER) cell.number = value as number;
  if (kind === VALUE) cell.value = value;
  if (kind === HISTOGRAM) (cell.body as Histogram).load(value as Distribution, tree.epoch);
}

export function storeFields(tree: Tree, dict: Cell, value: Plain): void {
  for (const cell of dict.fields.values()) if (!Object.hasOwn(value, cell.key)) tree.remove(cell);
  for (const key of Object.keys(value)) store(tree, dict, key, value[key]);
}

function kindOf(value: unknown): Kind {
  if (typeof value === 'number') return NUMBER;
  if (Array.isArray(value)) return LIST;
  if (isDistribution(value)) return HISTOGRAM;
  return isPlain(value) ? DICT : VALUE;
}
