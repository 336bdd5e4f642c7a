import { decodeValue, SPAN_COLUMNS, write } from '../src/protocol/index.js';

/** The smallest reader that docs/protocol.md allows: it rebuilds a tree and its spans from batches. */
export class Replica {
  tree = {};
  ended = [];
  running = [];
  #starts = new WeakMap();

  apply(batch, rows) {
    const paths = [[]];
    for (let i = 0; i < batch.paths.length; i += 2) paths.push([...paths[batch.paths[i]], batch.paths[i + 1]]);
    const locate = (path) => [paths[path].slice(0, -1).reduce((dict, key) => dict[key], this.tree), paths[path].at(-1)];
    const change = (path, f) => {
      const [dict, key] = locate(path);
      write(dict, key, f(Object.hasOwn(dict, key) ? dict[key] : undefined));
    };

    for (const [dict, key] of batch.removed.map(locate)) delete dict[key];
    for (const path of batch.dicts) change(path, () => ({}));
    for (let i = 0; i < batch.values.length; i += 2) change(batch.values[i], () => decodeValue(batch.values[i + 1]));
    for (const [path, start, length, items] of batch.lists) {
      change(path, (before = []) => {
        const list = Array.from({ length }, (_, index) => before[start + index - this.#starts.get(before)]);
        for (let i = 0; i < items.length; i += 2) list[items[i] - start] = decodeValue(items[i + 1]);
        this.#starts.set(list, start);
        return list;
      });
    }
    for (const [path, figures, counts] of batch.distributions) {
      change(path, (before) => {
        const buckets = { ...before?.buckets };
        for (let i = 0; i < counts.length; i += 2) buckets[counts[i]] = counts[i + 1];
        return { kind: 'distribution', ...figures, buckets };
      });
    }

    this.running = [];
    for (let at = 0; at < rows.length; at += SPAN_COLUMNS) {
      const [head, id, parentId, startMs, endMs, selfMs] = rows.slice(at, at + SPAN_COLUMNS);
      const span = { path: paths[head >> 1].join('.'), failed: !!(head & 1), id, parentId, startMs, endMs, selfMs };
      (Number.isNaN(endMs) ? this.running : this.ended).push(span);
    }
  }
}
