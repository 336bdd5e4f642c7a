// Tells a prop that only has a new identity from one that changed. What it cannot see into, or cannot afford to, has
// changed: to call a render needless when it was not would send the user the wrong way.

/** The values compared for one prop. Parts that kept their identity count as one each. */
const MAX_STEPS = 5000;
/** The same for all the props of one commit, which keeps the comparing to a few ms. */
const MAX_COMMIT_STEPS = 100_000;
/** What each prop still gets after that. */
const MIN_STEPS = 50;
/** JSX takes two or three levels for each element. */
const MAX_DEPTH = 60;

const ELEMENTS: unknown[] = /* @__PURE__ */ ['react.element', 'react.transitional.element'].map(Symbol.for);

/** What `ownValue` gives for a field that is missing, or behind a getter. */
const UNREAD = /* @__PURE__ */ Symbol();

/** Compares the props of one commit. It calls no getter. */
export class ContentComparer {
  #commitSteps = MAX_COMMIT_STEPS;
  #steps = 0;
  /** The pairs that are being compared, outermost first. */
  readonly #olds: object[] = [];
  readonly #news: object[] = [];
  /** The rows of a list are often all handed the same new object. */
  readonly #known = new Map<object, { old: object; isSame: boolean }>();

  /** Whether two values that are not identical are both functions, or objects with the same content. */
  isSame(old: unknown, next: unknown): boolean {
    if (!isObject(old) || !isObject(next)) return typeof old === 'function' && typeof next === 'function';
    const known = this.#known.get(next);
    if (known?.old === old) return known.isSame;

    const allowed = Math.max(MIN_STEPS, Math.min(MAX_STEPS, this.#commitSteps));
    this.#steps = allowed;
    let isSame = false;
    try {
      isSame = this.#values(old, next);
    } catch {
      // A revoked Proxy, or an object that only poses as a Map or a Date.
      this.#olds.length = this.#news.length = 0;
    }
    const spent = allowed - this.#steps;
    this.#commitSteps -= spent;
    if (spent >= MIN_STEPS) this.#known.set(next, { old, isSame });
    return isSame;
  }

  #values(old: unknown, next: unknown): boolean {
    if (--this.#steps < 0 || old === UNREAD) return false;
    if (Object.is(old, next)) return true;
    if (!isObject(old) || !isObject(next)) return typeof old === 'function' && typeof next === 'function';

    const cycleAt = this.#olds.indexOf(old);
    if (cycleAt >= 0) return this.#news[cycleAt] === next;
    if (this.#olds.length === MAX_DEPTH) return false;
    this.#olds.push(old);
    this.#news.push(next);
    const isSame = this.#objects(old, next);
    this.#olds.pop();
    this.#news.pop();
    return isSame;
  }

  #objects(old: object, next: object): boolean {
    const prototype = Object.getPrototypeOf(old);
    if (prototype !== Object.getPrototypeOf(next)) return false;
    if (Array.isArray(old)) return this.#lists(old, next as unknown[]);
    if (prototype === Object.prototype || prototype === null) return this.#plain(old, next);
    if (prototype === Date.prototype) return Object.is((old as Date).getTime(), (next as Date).getTime());
    if (prototype === Map.prototype || prototype === Set.prototype) {
      const [olds, news] = [old, next] as [Set<unknown>, Set<unknown>];
      return olds.size === news.size && olds.size <= this.#steps && this.#lists([...olds], [...news]);
    }
    // Any other instance may keep its state where we cannot look.
    return false;
  }

  #lists(old: unknown[], next: unknown[]): boolean {
    if (old.length !== next.length || old.length > this.#steps) return false;
    for (let index = 0; index < old.length; index++) {
      if (!this.#values(ownValue(old, index), ownValue(next, index))) return false;
    }
    return true;
  }

  #plain(old: object, next: object): boolean {
    const kind = ownValue(old, '$$typeof');
    if (kind !== UNREAD) return ELEMENTS.includes(kind) && this.#elements(old, next);
    const keys = Object.keys(old);
    if (keys.length !== Object.keys(next).length) return false;
    for (const key of keys) if (!this.#values(ownValue(old, key), ownValue(next, key))) return false;
    return true;
  }

  /** The rest of an element is React's own, and leads to the whole tree. */
  #elements(old: object, next: object): boolean {
    return (
      ownValue(old, 'type') === ownValue(next, 'type') &&
      ownValue(old, 'key') === ownValue(next, 'key') &&
      this.#values(ownValue(old, 'props'), ownValue(next, 'props'))
    );
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function ownValue(owner: object, key: PropertyKey): unknown {
  const field = Object.getOwnPropertyDescriptor(owner, key);
  return field !== undefined && 'value' in field ? field.value : UNREAD;
}
