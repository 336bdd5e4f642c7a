import type { Components } from './components.js';
import { CLASS, type ContextRead, type Fiber, FORWARD_REF, type Hook, type Props, providerOf } from './fiber.js';
import { ContentComparer } from './same-content.js';
import { addOne, type Tally } from './tally.js';

/** What the props did. The larger one wins. */
const SAME = 0;
const NEW_IDENTITY = 1;
const CHANGED = 2;

/** Finds why the components of one commit updated. */
export class UpdateCauses {
  readonly #comparer = new ContentComparer();

  constructor(private readonly components: Components) {}

  /** Adds the causes of one update to `tally`, and returns whether the update was needless. */
  add(tally: Tally, old: Fiber, next: Fiber): boolean {
    const hasNewContext = this.#addContexts(tally, old, next);
    const props = this.#addProps(tally, old, next);
    const hasNewState = next.tag === CLASS ? didSetState(old, next, hasNewContext) : didHookChange(old, next);
    // If no parent handed it anything, it asked for the render itself, as `useDeferredValue` does.
    const isOwnDoing = old.memoizedProps === next.memoizedProps && !hasNewContext;
    if (hasNewState || isOwnDoing) {
      tally.state++;
      return false;
    }
    if (hasNewContext || props === CHANGED) return false;
    if (props === SAME) tally.parent++;
    return true;
  }

  #addProps(tally: Tally, old: Fiber, next: Fiber): number {
    const olds = old.memoizedProps;
    const news = next.memoizedProps;
    if (olds === news) return SAME;
    let change = SAME;
    for (const name in news) {
      if (!Object.is(olds[name], news[name])) change |= this.#addProp(tally, name, olds[name], news[name]);
    }
    for (const name in olds) {
      if (olds[name] !== undefined && !(name in news)) change |= this.#addProp(tally, name, olds[name], undefined);
    }
    // Before React 19 the ref is no prop, but a new one defeats `memo` all the same.
    if (next.tag === FORWARD_REF && old.ref !== next.ref && !hasRefProp(news) && !hasRefProp(olds)) {
      change |= this.#addProp(tally, 'ref', old.ref, next.ref);
    }
    return Math.min(change, CHANGED);
  }

  #addProp(tally: Tally, name: string, old: unknown, next: unknown): number {
    const isSame = this.#comparer.isSame(old, next);
    addOne(isSame ? tally.identity : tally.props, name);
    return isSame ? NEW_IDENTITY : CHANGED;
  }

  #addContexts(tally: Tally, old: Fiber, next: Fiber): boolean {
    // A context may be read more than once, and two may share a name.
    let names: Set<string> | undefined;
    for (let read = next.dependencies?.firstContext; read; read = read.next) {
      if (!didContextChange(read, old, next)) continue;
      names ??= new Set();
      names.add(this.components.nameOfContext(read.context, next));
    }
    if (!names) return false;
    for (const name of names) addOne(tally.context, name);
    return true;
  }
}

/** Where it is no prop, a development build hides a getter there that warns. */
function hasRefProp(props: Props): boolean {
  return Object.prototype.propertyIsEnumerable.call(props, 'ref');
}

function didContextChange(read: ContextRead, old: Fiber, next: Fiber): boolean {
  if (!('memoizedValue' in read)) {
    const provider = providerOf(read.context, next);
    return !!provider?.alternate && !Object.is(provider.alternate.memoizedProps.value, provider.memoizedProps.value);
  }
  // `use` may be conditional, so the reads of two renders need not line up.
  let before = old.dependencies?.firstContext;
  while (before && before.context !== read.context) before = before.next;
  return !!before && !Object.is(before.memoizedValue, read.memoizedValue);
}

function didHookChange(old: Fiber, next: Fiber): boolean {
  let before = old.memoizedState as Hook | null;
  let after = next.memoizedState as Hook | null;
  for (; before !== null && after !== null; before = before.next, after = after.next) {
    if (after.queue !== null && !Object.is(before.memoizedState, after.memoizedState)) return true;
  }
  return false;
}

/** State that was only derived from props does not count, and `forceUpdate` does. A context marks lanes too. */
function didSetState(old: Fiber, next: Fiber, hasNewContext: boolean): boolean {
  if (old.memoizedState !== next.memoizedState) return old.lanes !== 0;
  return (old.lanes & ~next.lanes) !== 0 && !hasNewContext;
}
