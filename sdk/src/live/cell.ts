import type { Navigator } from '../dict/lens.js';
import type { Place } from '../spans/span-buffer.js';
import { Histogram } from './histogram.js';
import { DICT, HISTOGRAM, type Kind, LIST, VALUE } from './kind.js';
import { LiveList } from './live-list.js';

/** Shared by every cell that is not a dict, and always empty: a write through such a cell misses, and looks again. */
const NO_FIELDS: Map<string, Cell> = /* @__PURE__ */ new Map();

/** One field of the live tree. It keeps its kind until it is removed, and a removed cell never comes back. */
export class Cell implements Place {
  /** The epoch in which it last changed. */
  stamp = 0;
  /** Apart from `value`, so that storing a float allocates nothing. */
  number = 0;
  /** A VALUE's value. For a dict, list or histogram, its snapshot, or undefined once that is stale. */
  value: unknown = undefined;
  fields: Map<string, Cell>;
  body: LiveList | Histogram | undefined = undefined;
  slot = 0;
  /** What `zoom` returns for this cell outside spans. */
  tracer: Navigator | undefined = undefined;

  constructor(
    readonly parent: Cell | undefined,
    readonly key: string,
    public kind: Kind,
    /** The epoch in which it was made. */
    readonly born: number,
  ) {
    this.fields = kind === DICT ? new Map() : NO_FIELDS;
    if (kind === LIST) this.body = new LiveList();
    if (kind === HISTOGRAM) this.body = new Histogram();
  }
}

/** Whether `cell` has a value. To a lens, and so to every write, a field that holds undefined is absent. */
export function isPresent(cell: Cell | undefined): cell is Cell {
  return !!cell && (cell.kind !== VALUE || cell.value !== undefined);
}

/** Parents come before their children. A loop also visits what is pushed during it, so depth is no limit. */
export function withDescendants(top: Cell): Cell[] {
  const cells = [top];
  for (const cell of cells) {
    for (const child of cell.fields.values()) cells.push(child);
  }
  return cells;
}
