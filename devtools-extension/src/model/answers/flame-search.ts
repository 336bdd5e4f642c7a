import type { CallPath, Site } from './call-path.ts';
import type { Frame } from './flame.ts';

type SiteTest = (site: Site) => boolean;

/** The running time in and below the functions that pass `test`. One inside another counts once. */
export function matchingMs(paths: readonly CallPath[], test: SiteTest): number {
  return paths.reduce((sum, path) => sum + (test(path.site) ? path.runningMs : matchingMs(path.children, test)), 0);
}

/** The match after `from`, or before it, going down and then to the right. It goes round at the ends. */
export function nextMatch(root: Frame, from: Frame, step: -1 | 1, test: SiteTest): Frame | undefined {
  const isMatch = (frame: Frame): boolean => !!frame.parent && test(frame.site);
  const inOrder = (frames: readonly Frame[]): readonly Frame[] => (step > 0 ? frames : frames.toReversed());
  const firstAmong = (frames: readonly Frame[]): Frame | undefined => {
    const frame = inOrder(frames).find((candidate) => candidate.leadsTo(test));
    if (!frame || (step > 0 && isMatch(frame))) return frame;
    return firstAmong(frame.children) ?? (isMatch(frame) ? frame : undefined);
  };

  let found = step > 0 ? firstAmong(from.children) : undefined;
  for (let at = from; !found && at.parent; at = at.parent) {
    const siblings = at.parent.children;
    const index = siblings.indexOf(at);
    found = firstAmong(step > 0 ? siblings.slice(index + 1) : siblings.slice(0, index));
    if (!found && step < 0 && isMatch(at.parent)) found = at.parent;
  }
  return found ?? firstAmong(root.children);
}

/** Where an arrow key leads from `frame`. */
export function neighbourOf(frame: Frame, key: string): Frame | undefined {
  if (key === 'ArrowUp') return frame.parent;
  if (key === 'ArrowDown') return frame.children[0];
  const siblings = frame.parent?.children ?? [];
  return siblings[siblings.indexOf(frame) + (key === 'ArrowLeft' ? -1 : 1)];
}
