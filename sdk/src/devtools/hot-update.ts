/**
 * Whether the call with the stack `newer` is the one with the stack `older`, run again by a hot update. Vite reloads
 * a module under its old URL with a new `?t=` time, and stacks show URLs.
 */
export function isHotUpdateOf(older: string, newer: string): boolean {
  return [...newer.matchAll(/(\w+:\/\/[^\s?]+)\?(\S*&)?t=\d+/g)].some(
    ([version, module]) => older.includes(module as string) && !older.includes(version),
  );
}
