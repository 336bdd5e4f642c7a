import { isSameCopy } from '../values/same-copy.js';

/** How far `replace` looks for a window that slid: each try compares two items. */
export const MAX_SLIDE = 256;

/**
 * The mutable form of a list. An item keeps its position when others are dropped from the front, and is stamped with
 * the epoch that wrote it, so a patch names only the positions that changed.
 */
export class LiveList {
  /** The position of the first item. */
  #start = 0;
  #items: unknown[] = [];
  #stamps: number[] = [];
  /** The index of the first item. What lies before it is dropped, and cleared away now and then. */
  #head = 0;
  /** The epoch of the last change other than a `push`. */
  #replacedAt = 0;

  /** Appends `item`, and returns whether that pushed the oldest one out. */
  push(item: unknown, epoch: number, maxLength: number): boolean {
    const items = this.#items;
    items.push(item);
    this.#stamps.push(epoch);
    if (items.length - this.#head <= maxLength) return false;

    items[this.#head++] = undefined;
    this.#start++;
    if (this.#head > maxLength) {
      items.splice(0, this.#head);
      this.#stamps.splice(0, this.#head);
      this.#head = 0;
    }
    return true;
  }

  /** Takes on `items`, and returns whether they differ from what it held. */
  replace(items: readonly unknown[], epoch: number): boolean {
    const before = this.snapshot();
    const stamps = this.#stamps.slice(this.#head);
    const slide = findSlide(before, items);
    let hasChanged = slide !== 0 || items.length !== before.length;
    this.#stamps = items.map((_, index) => {
      if (isSameItem(before, index + slide, items, index)) return stamps[index + slide] as number;
      hasChanged = true;
      return epoch;
    });
    this.#items = [...items];
    this.#head = 0;
    this.#start += slide;
    if (hasChanged) this.#replacedAt = epoch;
    return hasChanged;
  }

  /** The list's extent, and the position and encoded value of each item written in or after the epoch `since`. */
  changes<T>(since: number, encode: (item: unknown) => T): [start: number, length: number, items: (number | T)[]] {
    const head = this.#head;
    const end = this.#items.length;
    const isNew = (index: number): boolean => (this.#stamps[index] as number) >= since;
    // After nothing but pushes, the new items are all at the end.
    let index = this.#replacedAt < since ? end : head;
    while (index > head && isNew(index - 1)) index--;

    const items: (number | T)[] = [];
    for (; index < end; index++) if (isNew(index)) items.push(this.#start + index - head, encode(this.#items[index]));
    return [this.#start, end - head, items];
  }

  snapshot(): unknown[] {
    return this.#items.slice(this.#head);
  }
}

/** How many items `after` has lost from the front of `before`; less than 0 if it has gained some there. */
function findSlide(before: readonly unknown[], after: readonly unknown[]): number {
  const isSame = (old: number, index: number): boolean => isSameItem(before, old, after, index);
  const maxSlide = Math.min(MAX_SLIDE, Math.max(before.length, after.length));
  for (let by = 0; by < maxSlide; by++) {
    if (!isSame(by, 0) && !isSame(0, by)) continue;
    const slide = isSame(by, 0) ? by : -by;
    // If the second item is where it was, and the next one has not slid, then only the first one changed.
    return isSame(1, 1) && !isSame(slide + by + 1, by + 1) ? 0 : slide;
  }
  return 0;
}

function isSameItem(before: readonly unknown[], old: number, after: readonly unknown[], index: number): boolean {
  return old >= 0 && old < before.length && index < after.length && isSameCopy(before[old], after[index]);
}
