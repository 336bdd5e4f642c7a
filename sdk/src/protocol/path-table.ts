import type { Tree } from '../live/tree.js';
import type { Place } from '../spans/span-buffer.js';
import type { Paths } from './batch.js';

/**
 * Returns the function that gives a place's number in `paths`, listing it if need be. Only a tree's newest may be
 * used: slots count on from table to table, so a place's `slot` tells whether it is in this one with no lookup.
 */
export function numberPaths(tree: Tree, paths: Paths): (place: Place) => number {
  const rootSlot = tree.slot;
  const numberOf = (place: Place): number => Math.max(0, place.slot - rootSlot);
  return (place) => {
    if (place.slot <= rootSlot) {
      // A loop and not a recursion, so that depth is no limit.
      const unlisted: Place[] = [];
      for (let at = place; at.parent && !numberOf(at); at = at.parent) unlisted.push(at);
      for (const at of unlisted.reverse()) {
        // A running span's path has not been through the limits yet.
        paths.push(numberOf(at.parent as Place), at.key.slice(0, tree.limits.stringLength));
        at.slot = ++tree.slot;
      }
    }
    return numberOf(place);
  };
}
