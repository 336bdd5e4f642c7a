import { openFeed, treeOf } from '../src/protocol/index.js';
import { Replica } from './replica.ts';

/** Follows `trace`. Each `sync` sends one batch through JSON to `replica`, and returns that batch. */
export function follow(trace) {
  const replica = new Replica();
  const feed = openFeed(treeOf(trace), () => {});
  const sync = () => {
    const [taken, rows] = feed.take();
    const batch = JSON.parse(JSON.stringify(taken));
    replica.apply(batch, rows);
    return batch;
  };
  return { replica, sync };
}

/** What a reader that attaches now would hold. */
export function replicaOf(trace) {
  const { replica, sync } = follow(trace);
  sync();
  return replica;
}
