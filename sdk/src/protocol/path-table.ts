// A table lists each place once, and a Map from places to numbers would cost more than the rest of a batch. So every
// place that is listed takes the tree's next `slot`. Slots count on from table to table: one that is higher than the
// tree's was when this table began belongs to this table, and the difference is the path's number.
import type { Tree } from '../live/tree.js';
import type { Place } from '../spans/span-buffer.js';
import type { Paths } from './batch.js';

/** Returns the function that gives a place's number in `paths`, listing it if need be. Use only a tree's newest. */
export function numberPaths(tree: Tree, paths: Paths): (place: Place) => number {
  const slotAtStart = tree.slot;
  const isListed = (place: Place): boolean => place.slot > slotAtStart;
  // The root is never listed, and is number 0.
  const numberOf = (place: Place): number => (isListed(place) ? place.slot - slotAtStart : 0);

  function listWithAncestors(place: Place): void {
    // A loop and not a recursion, so that depth is no limit.
    const unlisted: Place[] = [];
    for (let at = place; at.parent && !isListed(at); at = at.parent) unlisted.push(at);
    for (const at of unlisted.reverse()) {
      // A running span's path has not been through the limits yet.
      const key = at.key.slice(0, tree.limits.stringLength);
      paths.push(numberOf(at.parent as Place), key);
      at.slot = ++tree.slot;
    }
  }

  return (place) => {
    if (!isListed(place)) listWithAncestors(place);
    return numberOf(place);
  };
}
