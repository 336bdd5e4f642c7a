import { type Plain, read, write } from 'json-tracer/internal/dict/plain';
import type { Patch } from 'json-tracer/internal/protocol/batch';
import { decodeValue } from 'json-tracer/internal/protocol/decode-value';
import { keysOf, readPaths } from 'json-tracer/internal/reader/paths';

/** A copy of a trace's tree, kept by applying its patches. */
export class Replica {
  /** Changed in place by `apply`. */
  readonly tree: Plain = {};
  readonly #starts = new WeakMap<unknown[], number>();

  /** The position of a list's first item, which grows as the list drops its oldest. 0 for any other value. */
  startOf(list: unknown): number {
    return this.#starts.get(list as unknown[]) ?? 0;
  }

  apply(patch: Patch): this {
    const pathAt = readPaths(patch.paths);
    const locate = (path: number): [dict: Plain, key: string] => {
      const keys = keysOf(pathAt(path));
      const key = keys.pop() as string;
      return [keys.reduce((dict, step) => (read(dict, step) ?? {}) as Plain, this.tree), key];
    };

    for (const path of patch.removed) Reflect.deleteProperty(...locate(path));
    for (const path of patch.dicts) write(...locate(path), {});
    for (let i = 0; i < patch.values.length; i += 2) {
      write(...locate(patch.values[i] as number), decodeValue(patch.values[i + 1]));
    }
    for (const [path, start, length, items] of patch.lists) {
      const [dict, key] = locate(path);
      const old = (read(dict, key) ?? []) as unknown[];
      const shift = start - this.startOf(old);
      const list = Array.from({ length }, (_, index) => old[index + shift]);
      for (let i = 0; i < items.length; i += 2) list[(items[i] as number) - start] = decodeValue(items[i + 1]);
      this.#starts.set(list, start);
      write(dict, key, list);
    }
    for (const [path, figures, pairs] of patch.distributions) {
      const [dict, key] = locate(path);
      const buckets = (read(dict, key) as { buckets: Plain } | undefined)?.buckets ?? {};
      for (let i = 0; i < pairs.length; i += 2) buckets[pairs[i] as number] = pairs[i + 1];
      write(dict, key, { kind: 'distribution', ...figures, buckets });
    }
    return this;
  }
}
