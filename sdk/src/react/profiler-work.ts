// React calls a Profiler's `onRender` whenever it has been through it, even if all that is inside was passed over, or
// has suspended. Its fiber tells which it was.
import {
  CONSUMER,
  didRender,
  type Fiber,
  firstWorkedChild,
  HOST,
  isComponent,
  isOurs,
  SUSPENSE,
  TEXT,
} from './fiber.js';

/**
 * Whether the commit under way rendered anything inside a Profiler. `either` is one of that Profiler's two fibers,
 * and `onRender` and `startMs` are what React is calling, and with what.
 */
export function didProfilerWork(either: Fiber, onRender: unknown, startMs: number): boolean {
  const matching = [either, either.alternate].filter((fiber) => fiber?.memoizedProps?.onRender === onRender);
  const fiber = matching.find((fiber) => fiber?.actualStartTime === startMs);
  if (!fiber) return true;
  if (fiber.childLanes !== 0 && isBehindFallback(fiber)) return false;
  // With its props unchanged, only an update from inside can have brought React here.
  return matching.length === 2 || hasRenderedChild(fiber);
}

function hasRenderedChild(parent: Fiber): boolean {
  for (let fiber = firstWorkedChild(parent); fiber !== null; fiber = fiber.sibling) {
    if (wasRendered(fiber) || hasRenderedChild(fiber)) return true;
  }
  return lostChild(parent);
}

function wasRendered(fiber: Fiber): boolean {
  if (fiber.alternate && fiber.alternate.index !== fiber.index) return true;
  if (isComponent(fiber) || fiber.tag === CONSUMER) return didRender(fiber) && !isOurs(fiber.type);
  const isInPage = fiber.tag === HOST || fiber.tag === TEXT;
  return isInPage && fiber.memoizedProps !== fiber.alternate?.memoizedProps;
}

function lostChild(parent: Fiber): boolean {
  // React 17 keeps no such list, but there the old children are still linked.
  if (parent.deletions !== undefined) return parent.deletions !== null;
  return !!parent.alternate && countChildren(parent.alternate) > countChildren(parent);
}

function countChildren(parent: Fiber): number {
  let count = 0;
  for (let fiber = parent.child; fiber !== null; fiber = fiber.sibling) count++;
  return count;
}

/** A legacy root, and so all of React 17, commits a tree that has suspended, hides it, and leaves work waiting in it. */
function isBehindFallback(fiber: Fiber): boolean {
  let below = fiber;
  while (below.return !== null && below.return.tag !== SUSPENSE) below = below.return;
  const suspense = below.return;
  // A Suspense's first child holds the content, and its second the fallback.
  return suspense !== null && suspense.memoizedState !== null && suspense.child === below;
}
