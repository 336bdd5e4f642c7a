/** A way to read and replace one part `A` of a whole `S`. Any object of this shape will do. */
export interface Lens<S, A> {
  readonly get: (whole: S) => A;
  readonly set: (whole: S, part: A) => S;
}

/** Keeps its two halves, so that a live trace can go straight to the target. */
export class ComposedLens<S, A, B> implements Lens<S, B> {
  constructor(
    readonly outer: Lens<S, A>,
    readonly inner: Lens<A, B>,
  ) {}

  readonly get = (whole: S): B => this.inner.get(this.outer.get(whole));
  readonly set = (whole: S, part: B): S => this.outer.set(whole, this.inner.set(this.outer.get(whole), part));
}

/** An updater from `over` keeps its arguments under this key, for the same reason. */
export const FOCUS: unique symbol = /* @__PURE__ */ Symbol();

export interface Updater {
  (whole: unknown): unknown;
  [FOCUS]?: [lens: Lens<unknown, unknown>, f: Updater];
}

/** An updater that applies `f` to the lens's target. */
export function over<S, A>(lens: Lens<S, A>, f: (part: A) => NoInfer<A>): (whole: S) => S {
  const updater = (whole: S): S => lens.set(whole, f(lens.get(whole)));
  updater[FOCUS] = [lens, f];
  return updater;
}

/** An updater that replaces the lens's target with `value`. */
export function assign<S, A>(lens: Lens<S, A>, value: NoInfer<A>): (whole: S) => S {
  return over(lens, () => value);
}

/** The lens through `outer` and then `inner`. */
export function compose<S, A, B>(outer: Lens<S, A>, inner: Lens<A, B>): Lens<S, B> {
  return new ComposedLens(outer, inner);
}
