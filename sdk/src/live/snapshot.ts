import { type Plain, write } from '../dict/plain.js';
import type { Cell } from './cell.js';
import { DICT, NUMBER } from './kind.js';

/** A cell's value as immutable data. Only what changed since the last call is built again. */
export function snapshotOf(top: Cell): unknown {
  if (top.kind === NUMBER) return top.number;
  if (!isStale(top)) return top.value;
  // Parents are listed before their children and built after them. No recursion, so depth is no limit.
  const stale = [top];
  for (const cell of stale) for (const child of cell.fields.values()) if (isStale(child)) stale.push(child);
  for (const cell of stale.reverse()) {
    const dict: Plain = {};
    for (const child of cell.fields.values()) write(dict, child.key, snapshotOf(child));
    cell.value = Object.freeze(cell.body?.snapshot() ?? dict);
  }
  return top.value;
}

function isStale(cell: Cell): boolean {
  return cell.kind >= DICT && !cell.value;
}
