// No bundler tells a dependency of its hot updates, but the stack of a call shows them.
import { soon } from '../platform/index.js';

/** Where a call was made from, to compare with a later one. */
export interface CallSite {
  readonly stack: string;
  /** Whether the code that made the call has finished. Until then, another call is a second one and no rerun. */
  isPast?: boolean;
}

/** Vite loads a module again under its old URL with a new time. */
const VITE_VERSION = /(\w+:\/\/[^\s?]+)\?(\S*&)?t=\d+/g;

/** What runs modules again in webpack and Rspack, Turbopack and Vite's bundled mode, and effects in Fast Refresh. */
const UPDATER = /internalApply|applyPhase|applyUpdate.*bundledDev|performReactRefresh/;

/** Where the frames of a module's own code end, and those of the bundler that runs it begin. */
const RUNNER = /__webpack_require__|instantiateModule|initModule/;

/** webpack and Rspack name the function that holds a module after its file. */
const WEBPACK_MODULE = /\.\/\S+ \(/;

/** Turbopack names a module only once it has been edited, and Vite's bundled mode never does. */
const TURBOPACK_MODULE = /module evaluation \S+\?id=([^+]+)/;

export function callSite(): CallSite {
  // The updater lies far below the ten frames that a stack has by default. `Error` may be frozen.
  const limit = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', Infinity);
  const site: CallSite = { stack: `${new Error().stack}` };
  Reflect.set(Error, 'stackTraceLimit', limit);
  soon(() => {
    site.isPast = true;
  });
  return site;
}

/** Whether the call at `newer` may be the one at `older`, run again by a hot update. */
export function isHotUpdateOf({ stack: older, isPast }: CallSite, { stack: newer }: CallSite): boolean {
  for (const [version, module] of newer.matchAll(VITE_VERSION)) {
    if (older.includes(module as string) && !older.includes(version)) return true;
  }
  return !!isPast && UPDATER.test(newer) && mayBeOneModule(ownFrames(older), ownFrames(newer));
}

/** The one of `earlier` that a hot update has run again at `site`, if any. Of several, it is the most alike. */
export function rerunAt<T extends { readonly site: CallSite }>(site: CallSite, earlier: readonly T[]): T | undefined {
  const byLikeness = ({ site: a }: T, { site: b }: T): number =>
    sharedCallers(b.stack, site.stack) - sharedCallers(a.stack, site.stack) ||
    sharedWords(b.stack, site.stack) - sharedWords(a.stack, site.stack);
  return earlier.filter((call) => isHotUpdateOf(call.site, site)).sort(byLikeness)[0];
}

function ownFrames(stack: string): string {
  const frames = stack.split('\n');
  const runner = frames.findIndex((frame) => RUNNER.test(frame));
  return (runner < 0 ? frames : frames.slice(0, runner)).join('\n');
}

function mayBeOneModule(older: string, newer: string): boolean {
  if (WEBPACK_MODULE.exec(older)?.[0] !== WEBPACK_MODULE.exec(newer)?.[0]) return false;
  const [olderId, newerId] = [older, newer].map((frames) => TURBOPACK_MODULE.exec(frames)?.[1]);
  return !olderId || olderId === newerId;
}

/** For how many frames from the top both stacks go through functions of the same names. An edit moves all else. */
function sharedCallers(older: string, newer: string): number {
  const namesIn = (stack: string): string[] =>
    ownFrames(stack)
      .split('\n')
      .map((frame) => frame.replace(/\(?([\w-]+:\/)?\/.*/, ''));
  const olderNames = namesIn(older);
  const names = namesIn(newer);
  const firstOther = names.findIndex((name, index) => name !== olderNames[index]);
  return firstOther < 0 ? names.length : firstOther;
}

/** How many URLs, names and positions both have. The updater's frames are left out: they are in every update. */
function sharedWords(older: string, newer: string): number {
  const wordsIn = (stack: string): string[] =>
    stack
      .split(UPDATER, 1)
      .join()
      .split(/[\s():?&]+/);
  const olderWords = new Set(wordsIn(older));
  return wordsIn(newer).filter((word) => olderWords.has(word)).length;
}
