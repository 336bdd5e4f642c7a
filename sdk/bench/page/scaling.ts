// The same write in a small tree and a large one, and near the root and far from it.
import { createTrace } from 'json-tracer';
import { openFeed, treeOf } from 'json-tracer/protocol';
import { KEYS } from './inputs.ts';
import type { Contender, Contenders } from './race.ts';
import { sumOf, watched } from './watched.ts';

/** One change, then a batch, built and serialised as the stream does it. */
function batchAmong(fieldCount: number): Contender {
  const trace = createTrace({ name: 'bench' });
  const keys = Array.from({ length: fieldCount }, (_, i) => `key${i}`);
  for (const key of keys) trace.tracer.set(key, 0);
  const feed = openFeed(treeOf(trace), () => {});
  feed.take();
  let patches = 0;
  let next = 0;
  return {
    loop(calls) {
      for (let i = 0; i < calls; i++) {
        next = (next + 7919) % fieldCount;
        trace.tracer.count(keys[next]);
        const [batch] = feed.take();
        if (JSON.stringify(batch)) patches += batch.values.length / 2;
      }
    },
    done: () => patches,
  };
}

function writeAt(depth: number, stalls = false): Contender {
  return watched(
    (root) => {
      let t = root;
      for (let level = 1; level < depth; level++) t = t.zoom('in');
      return (calls) => {
        for (let i = 0; i < calls; i++) t.count(KEYS[i & 15]);
      };
    },
    (tree) => sumOf('key', tree),
    stalls,
  );
}

export function scaling(): Contenders {
  return {
    large: batchAmong(200_000),
    small: batchAmong(2000),
    deep: writeAt(500),
    shallow: writeAt(5),
    stalled: writeAt(5, true),
  };
}
