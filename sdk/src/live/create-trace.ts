import { messageOf } from '../dict/message-of.js';
import type { Plain } from '../dict/plain.js';
import type { Dict } from '../dict/types.js';
import { DEFAULT_LIMITS, eachLimit, type Limits } from '../tracer/limits.js';
import { disabledTracer } from '../tracer/no-tracer.js';
import { type Tracer, typed } from '../tracer/tracer.js';
import { LiveTracer } from './live-tracer.js';
import { storeFields } from './store.js';
import { subscribe } from './subscribe.js';
import { Tree } from './tree.js';

/** What `createTrace` takes. */
export interface TraceOptions<N> {
  /** What the panel calls the trace. */
  readonly name: string;
  /** False makes every write, and every connection, do nothing. Default true. */
  readonly enabled?: boolean | undefined;
  /** The tree at the start and after `reset`. Default empty. */
  readonly initial?: Dict<N> | undefined;
  /** The limits that should differ from their defaults. */
  readonly limits?: Partial<Limits> | undefined;
  /** Gets every error that a write or a listener would have thrown. By default the first goes to the console. */
  readonly onError?: ((error: unknown) => void) | undefined;
  /** Values are copied inside it, so that no effect comes to depend on them: MobX's `untracked`, Svelte's `untrack`. */
  readonly untrack?: (<T>(read: () => T) => T) | undefined;
}

/** The owner's side of a live trace. Its functions need no `this`. */
export interface Trace<N> {
  readonly name: string;
  /** The write-only tracer for the root. */
  readonly tracer: Tracer<Dict<N>>;
  /** The tree as it is now. It never changes, and shares its unchanged subtrees with earlier snapshots. */
  readonly snapshot: () => Dict<N>;
  /** Calls `listener` after changes, at most once a frame. Returns the unsubscribe. */
  readonly subscribe: (listener: () => void) => () => void;
  /** Goes back to the initial tree, and forgets the ended spans and the counts in `dropped`. */
  readonly reset: () => void;
  /** How much each limit has refused or pushed out. */
  readonly dropped: Readonly<Record<keyof Limits, number>>;
  /** Ends the trace and its connections. Later writes do nothing; `snapshot` keeps the last tree. */
  readonly dispose: () => void;
}

/** Registered, so that a bundle which holds two copies of the SDK may mix their entry points. */
const TREE = /* @__PURE__ */ Symbol.for('json-tracer.tree.1');

/** Starts a long-lived trace. Nothing done to it throws into your program. */
// biome-ignore lint/complexity/noBannedTypes: the namespace with no fields
export function createTrace<N = {}>(options: TraceOptions<N>): Trace<N> {
  const { name = 'trace', enabled = true, initial = {}, limits, onError, untrack } = { ...options };
  const tree = new Tree(messageOf(name), { ...DEFAULT_LIMITS }, onError);
  for (const [limit, value] of Object.entries({ ...limits })) {
    if (Object.hasOwn(tree.limits, limit) && value >= 0) tree.limits[limit as keyof Limits] = Math.floor(value);
    else if (value !== undefined) tree.fail(new RangeError(`limits.${limit} is not a limit, or is not 0 or more`));
  }
  if (typeof untrack === 'function') tree.untrack = untrack;
  else if (untrack !== undefined) tree.fail(new TypeError('untrack is not a function'));
  const tracer = new LiveTracer(tree, tree.root);
  tracer.update(() => initial);
  const snapshot = (): Dict<N> => {
    tree.lazyWriter?.flush();
    return tree.snapshot(tree.root) as Dict<N>;
  };
  const start = snapshot();
  if (!enabled) tree.close();

  const trace: Trace<N> & { [TREE]: Tree } = {
    name: tree.name,
    tracer: enabled ? typed(tracer) : disabledTracer(),
    snapshot,
    subscribe: (listener) => subscribe(tree, listener),
    reset: () =>
      tree.run(() => {
        tree.resets++;
        tree.dropped = eachLimit(0);
        tree.errors = 0;
        tree.spans.clear();
        tree.notify();
        storeFields(tree, tree.root, start as Plain);
        tree.lazyWriter?.reset();
      }),
    get dropped() {
      return { ...tree.dropped };
    },
    dispose: () => tree.close(),
    [TREE]: tree,
  };
  // Frameworks that wrap state in proxies leave a frozen object alone.
  return Object.freeze(trace);
}

/** The tree behind a trace, for the SDK's other entry points; undefined if it is disabled or disposed. */
export function treeOf<N>(trace: Trace<N>): Tree | undefined {
  const tree = (trace as { [TREE]?: Tree } | undefined)?.[TREE];
  return tree?.enabled ? tree : undefined;
}
