import type { Place } from '../tracer/span-buffer.js';
import type { Paths } from './batch.js';

/** Slots count on from table to table, so a place's `slot` tells whether it is in the current one with no lookup. */
let lastSlot = 0;

/** Numbers the paths that one batch mentions. Only the newest table may be used. */
export class PathTable {
  readonly paths: Paths = [];
  readonly #rootSlot = ++lastSlot;

  readonly pathOf = (place: Place): number => {
    const rootSlot = this.#rootSlot;
    if (place.slot < rootSlot) {
      const unlisted: Place[] = [];
      let at = place;
      for (; at.parent && at.slot < rootSlot; at = at.parent) unlisted.push(at);
      let slot = at.parent ? at.slot : rootSlot;
      at.slot = slot;
      for (let next = unlisted.pop(); next; next = unlisted.pop()) {
        if (next.key !== undefined) {
          this.paths.push(slot - rootSlot, next.key);
          slot = ++lastSlot;
        }
        next.slot = slot;
      }
    }
    return place.slot - rootSlot;
  };
}
