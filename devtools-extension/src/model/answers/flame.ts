// A flame graph's frames are made only when they are looked at, and only those that are wide enough to see are. So a
// picture costs what is on screen, however many paths the profile has.
import type { CallPath, Site } from './call-path.ts';
import type { Profile } from './profile.ts';

const WHOLE: Site = { kind: 'starter', id: '', name: 'All' };

type SiteTest = (site: Site) => boolean;

/** One box. Its width is running time, so that what only waits takes no room. */
export abstract class Frame {
  readonly depth: number;
  /** Where it begins, from the left edge of the whole. */
  startMs = 0;
  ms = 0;
  calls = 0;
  #children: Frame[] | undefined;
  #byName: Map<string, Frame> | undefined;

  constructor(
    readonly site: Site,
    readonly parent: Frame | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Widest first. */
  get children(): readonly Frame[] {
    if (this.#children) return this.#children;
    this.#children = this.group()
      .filter(({ ms }) => ms > 0)
      .sort((a, b) => b.ms - a.ms);
    let { startMs } = this;
    for (const child of this.#children) {
      child.startMs = startMs;
      startMs += child.ms;
    }
    return this.#children;
  }

  /** The ids that lead to it from the root. They find it again in a later graph. */
  get trail(): string[] {
    return this.parent ? [...this.parent.trail, this.site.id] : [];
  }

  /** The frame at the end of `trail`, or the last one on it that is there. */
  follow(trail: readonly string[]): Frame {
    let frame: Frame = this;
    for (const id of trail) {
      const child = frame.children.find(({ site }) => site.id === id);
      if (!child) break;
      frame = child;
    }
    return frame;
  }

  /** The child that stands for `site` of another run. A span's id holds its trace's name, which a file may lack. */
  childLike(site: Site): Frame | undefined {
    this.#byName ??= new Map(this.children.map((child) => [nameAcrossRuns(child.site), child]));
    return this.#byName.get(nameAcrossRuns(site));
  }

  /** Whether it or any frame below it passes `test`. It makes no frames to find out. */
  abstract leadsTo(test: SiteTest): boolean;

  /** Whether any of its width is the own time of a function that passes `test`. */
  abstract holds(test: SiteTest): boolean;

  protected abstract group(): Frame[];
}

export function nameAcrossRuns({ kind, id, name }: Pick<Site, 'kind' | 'id' | 'name'>): string {
  return kind === 'span' ? `span ${name}` : id;
}

/** Callers above their callees. */
class TopDown extends Frame {
  /** The paths of its callees, which the page and its workers may each have. */
  readonly below: (readonly CallPath[])[] = [];

  leadsTo(test: SiteTest): boolean {
    const leads = (path: CallPath): boolean => path.runningMs > 0 && (test(path.site) || path.children.some(leads));
    return (!!this.parent && test(this.site)) || this.below.some((paths) => paths.some(leads));
  }

  holds(test: SiteTest): boolean {
    return this.leadsTo(test);
  }

  protected group(): Frame[] {
    const frames = new Map<string, TopDown>();
    for (const path of this.below.flat()) {
      const frame = frames.get(path.site.id) ?? new TopDown(path.site, this);
      frames.set(path.site.id, frame);
      frame.below.push(path.children);
      frame.ms += path.runningMs;
      frame.calls += path.timed;
    }
    return [...frames.values()];
  }
}

/** A path with its callers. */
interface Stack {
  readonly path: CallPath;
  readonly caller: Stack | undefined;
}

/** The own time of `leaf`, followed up its stack as far as `next`. */
interface Share {
  readonly leaf: CallPath;
  readonly next: Stack | undefined;
}

/** Each function's own time above the callers that it came from. */
class BottomUp extends Frame {
  readonly shares: Share[] = [];

  leadsTo(test: SiteTest): boolean {
    const leads = (stack: Stack | undefined): boolean => !!stack && (test(stack.path.site) || leads(stack.caller));
    return (!!this.parent && test(this.site)) || this.shares.some(({ next }) => leads(next));
  }

  holds(test: SiteTest): boolean {
    return this.shares.some(({ leaf }) => test(leaf.site));
  }

  protected group(): Frame[] {
    const frames = new Map<string, BottomUp>();
    for (const { leaf, next } of this.shares) {
      if (!next) continue;
      const { site } = next.path;
      const frame = frames.get(site.id) ?? new BottomUp(site, this);
      frames.set(site.id, frame);
      frame.shares.push({ leaf, next: next.caller });
      frame.ms += leaf.selfMs;
      frame.calls += leaf.timed;
    }
    return [...frames.values()];
  }
}

/** The root of a profile's flame graph. */
export function flameOf({ roots }: Profile, isBottomUp: boolean): Frame {
  const root = isBottomUp ? bottomUpOf(roots) : topDownOf(roots);
  root.ms = roots.reduce((sum, { runningMs }) => sum + runningMs, 0);
  return root;
}

function topDownOf(roots: readonly CallPath[]): Frame {
  const root = new TopDown(WHOLE, undefined);
  root.below.push(roots);
  return root;
}

function bottomUpOf(roots: readonly CallPath[]): Frame {
  const root = new BottomUp(WHOLE, undefined);
  const add = (path: CallPath, caller: Stack | undefined): void => {
    const stack = { path, caller };
    if (path.selfMs > 0) root.shares.push({ leaf: path, next: stack });
    for (const child of path.children) add(child, stack);
  };
  for (const path of roots) add(path, undefined);
  return root;
}
