/** Where a call was made from, to compare with a later one. */
export type CallSite = string;

export function callSite(): CallSite {
  return `${new Error().stack}`;
}

/**
 * Whether the call at `newer` is the one at `older`, run again by a hot update. Vite reloads a module under its old URL
 * with a new `?t=` time, and stacks show URLs.
 */
export function isHotUpdateOf(older: CallSite, newer: CallSite): boolean {
  return [...newer.matchAll(/(\w+:\/\/[^\s?]+)\?(\S*&)?t=\d+/g)].some(
    ([version, module]) => older.includes(module as string) && !older.includes(version),
  );
}
