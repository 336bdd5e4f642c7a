import { type Encoded, encodeValue } from '../protocol/encode-value.js';
import { isSameCopy } from './same-copy.js';

/** How far `replace` looks for a window that slid: each try compares two items. */
const MAX_SLIDE = 256;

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
    this.#stamps.push(epoch);
    if (items.push(item) - this.#head <= maxLength) return false;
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
    const same = (old: number, index: number): boolean =>
      old >= 0 && old < before.length && index < items.length && isSameCopy(before[old], items[index]);
    let slide = 0;
    for (let by = 0; by < MAX_SLIDE && by < Math.max(before.length, items.length); by++) {
      if (same(by, 0)) slide = by;
      else if (same(0, by)) slide = -by;
      else continue;
      // If the second item is where it was, only the first one changed.
      if (by && same(1, 1) && !same(slide + by + 1, by + 1)) slide = 0;
      break;
    }
    let changed = slide !== 0 || items.length !== before.length;
    this.#stamps = items.map((_, index) => {
      if (same(index + slide, index)) return stamps[index + slide] as number;
      changed = true;
      return epoch;
    });
    this.#items = [...items];
    this.#head = 0;
    this.#start += slide;
    if (changed) this.#replacedAt = epoch;
    return changed;
  }

  /** The list's extent, and the position and value of each item written in or after the epoch `since`. */
  changes(since: number): [start: number, length: number, items: Encoded[]] {
    const stamps = this.#stamps;
    const head = this.#head;
    const items: Encoded[] = [];
    let index = this.#replacedAt < since ? stamps.length : head;
    while (index > head && (stamps[index - 1] as number) >= since) index--;
    for (; index < stamps.length; index++) {
      if ((stamps[index] as number) >= since) items.push(this.#start + index - head, encodeValue(this.#items[index]));
    }
    return [this.#start, stamps.length - head, items];
  }

  snapshot(): unknown[] {
    return this.#items.slice(this.#head);
  }
}
