import { isDistribution } from 'json-tracer/internal/dict/distribution';
import { equalsBy } from 'json-tracer/internal/dict/equals';
import { isPlain, type Plain, read } from 'json-tracer/internal/dict/plain';
import type { Patch } from 'json-tracer/internal/protocol/batch';
import { emptyPatch } from 'json-tracer/internal/protocol/empty-patch';
import { encodeValue } from 'json-tracer/internal/protocol/encode-value';
import { Replica } from './replica.ts';

/** Characters of patches kept. Older ones are folded into the first, so a long test loses history and not data. */
const MAX_LENGTH = 20_000_000;

/** The patches of one trace, from nothing to the latest tree. */
export class History {
  readonly #latest = new Replica();
  readonly #folded = new Replica();
  readonly #patches: { patch: Patch; length: number }[] = [];
  #foldedAtMs: number | undefined;
  #length = 0;

  constructor(private readonly maxLength = MAX_LENGTH) {}

  get tree(): Plain {
    return this.#latest.tree;
  }

  /** A `full` patch holds the whole tree, and only what it changes is kept. */
  add(news: Patch, full: boolean): void {
    const { timeMs, paths, removed, dicts, values, lists, distributions } = news;
    const patch = full
      ? difference(this.#latest, new Replica().apply(news), timeMs)
      : { timeMs, paths, removed, dicts, values, lists, distributions };
    this.#latest.apply(patch);
    const { length } = JSON.stringify(patch);
    this.#patches.push({ patch, length });
    this.#length += length;
    while (this.#length > this.maxLength) {
      const oldest = this.#patches.shift() as { patch: Patch; length: number };
      this.#folded.apply(oldest.patch);
      this.#foldedAtMs = oldest.patch.timeMs;
      this.#length -= oldest.length;
    }
  }

  patches(): Patch[] {
    const first = this.#foldedAtMs === undefined ? [] : [difference(new Replica(), this.#folded, this.#foldedAtMs)];
    return [...first, ...this.#patches.map(({ patch }) => patch)];
  }
}

function difference(before: Replica, after: Replica, timeMs: number): Patch {
  const patch = emptyPatch(timeMs, []);
  const isDict = (value: unknown): value is Plain => isPlain(value) && !isDistribution(value);
  const pending: [path: number, old: Plain, now: Plain][] = [[0, before.tree, after.tree]];
  for (const [parent, oldDict, dict] of pending) {
    for (const key of new Set([...Object.keys(oldDict), ...Object.keys(dict)])) {
      const [had, has] = [Object.hasOwn(oldDict, key), Object.hasOwn(dict, key)];
      const [old, value] = [read(oldDict, key), read(dict, key)];
      const staysDict = isDict(old) && isDict(value);
      if (!staysDict && had && has && equalsBy(Object.is, old, value) && before.startOf(old) === after.startOf(value)) {
        continue;
      }
      const path = patch.paths.push(parent, key) / 2;
      const staysNumber = typeof old === 'number' && typeof value === 'number';
      if (had && !staysDict && !staysNumber) patch.removed.push(path);
      if (!has) continue;
      if (isDict(value)) {
        if (!staysDict) patch.dicts.push(path);
        pending.push([path, staysDict ? old : {}, value]);
      } else if (isDistribution(value)) {
        const { kind: _kind, buckets, ...figures } = value;
        patch.distributions.push([path, figures, Object.entries(buckets).flatMap(([bound, count]) => [+bound, count])]);
      } else if (Array.isArray(value)) {
        const start = after.startOf(value);
        patch.lists.push([path, start, value.length, value.flatMap((item, i) => [start + i, encodeValue(item)])]);
      } else patch.values.push(path, encodeValue(value));
    }
  }
  return patch;
}
