import type { Component, Components } from './components.js';
import {
  didRender,
  type Fiber,
  type FiberRoot,
  firstWorkedChild,
  INCOMPLETE_CLASS,
  INDETERMINATE,
  isComponent,
} from './fiber.js';
import { addOne, Tally } from './tally.js';
import { UpdateCauses } from './update-causes.js';

/** What each component did in the commit that `root` has just made. It visits only the fibers that React visited. */
export function readCommit(root: FiberRoot, components: Components): Tally[] {
  const tallies = new Map<Component, Tally>();
  const causes = new UpdateCauses(components);

  /** Counts one render, and returns the origin of the needless updates below it. */
  const count = (fiber: Fiber, origin: Component | undefined): Component | undefined => {
    const component = components.of(fiber);
    if (component === null) return origin;
    let tally = tallies.get(component);
    if (tally === undefined) {
      tally = new Tally(component);
      tallies.set(component, tally);
    }
    const isTimed = (fiber.actualStartTime ?? -1) >= 0;
    const ownMs = fiber.selfBaseDuration ?? 0;
    if (isTimed) tally.ownMs.push(ownMs);

    const old = fiber.alternate;
    if (old === null || old.tag === INDETERMINATE || old.tag === INCOMPLETE_CLASS) {
      tally.mounts++;
      return origin;
    }
    tally.updates++;
    if (!causes.add(tally, old, fiber)) return component;
    tally.needless++;
    tally.needlessMs += ownMs;
    if (origin !== undefined) addOne(tally.origins, origin);
    return origin;
  };

  // Only depth takes stack, and less of it than React's own commit does.
  const visitChildren = (parent: Fiber, origin: Component | undefined): void => {
    for (let fiber = firstWorkedChild(parent); fiber !== null; fiber = fiber.sibling) {
      visitChildren(fiber, isComponent(fiber) && didRender(fiber) ? count(fiber, origin) : origin);
    }
  };

  visitChildren(root.current, undefined);
  return [...tallies.values()];
}
