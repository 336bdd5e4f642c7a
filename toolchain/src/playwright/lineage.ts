// After a reload or a reset the counters start again, so "now minus before" would come out low and pass any budget.
import { isPlain, type Plain } from 'json-tracer/internal/dict/plain';

const lineages = /* @__PURE__ */ new WeakMap<object, string>();

/** Notes which run of which trace a tree was read from. A budget may be put on any dict in it. */
export function noteLineage(tree: Plain, lineage: string): void {
  const dicts = [tree];
  for (const dict of dicts) {
    lineages.set(dict, lineage);
    for (const value of Object.values(dict)) if (isPlain(value)) dicts.push(value);
  }
}

/** Whether two trees are known to come from different runs. */
export function areUnrelated(a: unknown, b: unknown): boolean {
  const [first, second] = [a, b].map((tree) => lineages.get(tree as object));
  return first !== undefined && second !== undefined && first !== second;
}
