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

/** webpack and Rspack name the function that holds a module after its file. The other two name no module. */
const WEBPACK_MODULE = /\.\/\S+ \(/;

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
  return !!isPast && UPDATER.test(newer) && WEBPACK_MODULE.exec(older)?.[0] === WEBPACK_MODULE.exec(newer)?.[0];
}

/** The one of `earlier` that a hot update has run again at `site`, if any. Of several, it is the most alike. */
export function rerunAt<T extends { readonly site: CallSite }>(site: CallSite, earlier: readonly T[]): T | undefined {
  // Names, URLs and positions, down to the updater: the frames below it are the same for every update.
  const words = site.stack
    .split(UPDATER, 1)
    .join()
    .split(/[\s()]/);
  const likeness = (call: T): number => words.filter((word) => call.site.stack.includes(word)).length;
  return earlier.filter((call) => isHotUpdateOf(call.site, site)).sort((a, b) => likeness(b) - likeness(a))[0];
}
