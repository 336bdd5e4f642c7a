import type { Tree } from '../live/tree.js';
import { logError } from '../platform/index.js';
import { contain } from '../reader/contain.js';
import type { BaseTracer } from '../spans/base-tracer.js';
import type { Tracer } from '../tracer/tracer.js';
import { Mirror } from './mirror.js';

/** What zustand's stores, Redux's and many others have. */
interface Store {
  getState(): unknown;
  subscribe(listener: () => void): (() => void) | { unsubscribe(): void };
}

/**
 * Keeps the state of an immutable store in the tracer's dict, without its functions and with its secrets hidden. A
 * change costs only what is no longer the same object. Returns the function that stops.
 */
export function traceStore<C>(tracer: Tracer<C>, store: Store): () => void {
  if (typeof tracer?.update !== 'function')
    logError('pass traceStore a tracer, such as trace.tracer, and then the store.');
  if (!tracer?.enabled) return () => {};
  return contain(tracer, () => follow(tracer, store)) ?? (() => {});
}

function follow<C>(tracer: Tracer<C>, store: Store): () => void {
  if (typeof store?.getState !== 'function' || typeof store.subscribe !== 'function') {
    throw new TypeError('traceStore: the store must have getState and subscribe');
  }
  const untyped = tracer as unknown as BaseTracer;
  const mirror = new Mirror(untyped);
  let isStopped = false;
  const show = (): void => {
    // Redux still calls a listener that left during the same dispatch.
    if (!isStopped) contain(tracer, () => mirror.show(store.getState()));
  };

  const subscription = store.subscribe(show);
  const unwatch = watchTrace(untyped.host as Partial<Tree>, {
    onReset() {
      mirror.forget();
      show();
    },
    onDispose: stop,
  });
  function stop(): void {
    if (isStopped) return;
    isStopped = true;
    unwatch?.();
    if (typeof subscription === 'function') subscription();
    else subscription?.unsubscribe();
  }
  show();
  return stop;
}

/** Only a live trace can be reset or disposed of. */
function watchTrace(tree: Partial<Tree>, listeners: { onReset(): void; onDispose(): void }): (() => void) | undefined {
  let { resets } = tree;
  return tree.watch?.(() => {
    if (!tree.enabled) listeners.onDispose();
    if (tree.resets === resets) return;
    resets = tree.resets;
    listeners.onReset();
  });
}
