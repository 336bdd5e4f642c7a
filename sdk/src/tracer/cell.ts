import type { Histogram } from './histogram.js';
import type { LiveList } from './live-list.js';
import type { Place } from './span-buffer.js';

export const GONE = 0;
export const NUMBER = 1;
/** Any immutable value that has no kind of its own. */
export const VALUE = 2;
export const DICT = 3;
export const LIST = 4;
export const HISTOGRAM = 5;

export type Kind = typeof GONE | typeof NUMBER | typeof VALUE | typeof DICT | typeof LIST | typeof HISTOGRAM;

/** Shared by every cell that is not a dict, and always empty: a write through such a cell misses, and looks again. */
export const NO_FIELDS: Map<string, Cell> = /* @__PURE__ */ new Map();

/** One field of the live tree. It keeps its kind until it is removed, and a removed cell never comes back. */
export class Cell implements Place {
  /** The epoch in which it last changed. */
  stamp = 0;
  /** Apart from `value`, so that storing a float allocates nothing. */
  number = 0;
  /** A VALUE's value. For a dict, list or histogram, its snapshot, or undefined once that is stale. */
  value: unknown = undefined;
  fields: Map<string, Cell>;
  list: LiveList | undefined = undefined;
  histogram: Histogram | undefined = undefined;
  slot = -1;

  constructor(
    readonly parent: Cell | undefined,
    readonly key: string,
    public kind: Kind,
    /** The epoch in which it was made. */
    readonly born: number,
  ) {
    this.fields = kind === DICT ? new Map() : NO_FIELDS;
  }
}
