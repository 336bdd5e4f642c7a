import { Components } from './components.js';
import type { FiberRoot } from './fiber.js';
import { installHook } from './global-hook.js';
import { readCommit } from './read-commit.js';
import type { Tally } from './tally.js';

/** Is handed the function that reads a commit, so that it can contain what that throws; and when its render began. */
type Watcher = (read: () => readonly Tally[], startMs: number | undefined) => void;

export const components = /* @__PURE__ */ new Components();

const watchers = /* @__PURE__ */ new Set<Watcher>();

/** Calls `watcher` at each commit of every root. A commit is read once, however many watch. Returns the stop. */
export function watchRenders(watcher: Watcher): () => void {
  const tap = installHook();
  watchers.add(watcher);
  tap?.onCommit.add(onCommit);
  return () => {
    watchers.delete(watcher);
    if (!watchers.size) tap?.onCommit.delete(onCommit);
  };
}

function onCommit(root: FiberRoot): void {
  if (isNextOverlay(root)) return;
  let tallies: Tally[] | undefined;
  const read = (): Tally[] => {
    tallies ??= readCommit(root, components);
    return tallies;
  };
  const { actualStartTime = -1 } = root.current;
  for (const watcher of watchers) watcher(read, actualStartTime >= 0 ? actualStartTime : undefined);
}

/** The development overlay of Next.js is a React app too, but not the user's. */
function isNextOverlay({ containerInfo }: FiberRoot): boolean {
  const host = (containerInfo?.getRootNode?.() as Partial<ShadowRoot> | undefined)?.host;
  return (host ?? containerInfo)?.localName === 'nextjs-portal';
}
