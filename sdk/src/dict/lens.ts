/** A way to read and replace one part `A` of a whole `S`. Any object of this shape will do. */
export interface Lens<S, A> {
  readonly get: (whole: S) => A;
  readonly set: (whole: S, part: A) => S;
}

export type AnyLens = Lens<unknown, unknown> & Shortcut<Navigator>;
export type Updater = ((whole: unknown) => unknown) & Shortcut<void>;

/**
 * The lenses and updaters made here can lead a live tracer straight to their target, so that it changes one field
 * without reading the rest. A lens has this method on its prototype, so a copy made by spreading does not claim it.
 */
export interface Shortcut<Result> {
  $lead?(tracer: Navigator): Result;
}

/** One field, and what it reads as when absent. */
export interface Field {
  readonly key: string;
  readonly fallback?: unknown;
  /** Whether storing `value` removes the field. */
  isFallback(value: unknown): boolean;
}

/** What a shortcut needs of a live tracer. */
export interface Navigator {
  update(f: Updater): void;
  zoom(step: string | AnyLens): Navigator;
  field(field: Field): Navigator;
}

class ComposedLens implements AnyLens {
  constructor(
    readonly outer: AnyLens,
    readonly inner: AnyLens,
  ) {}

  readonly get = (whole: unknown): unknown => this.inner.get(this.outer.get(whole));
  readonly set = (whole: unknown, part: unknown): unknown =>
    this.outer.set(whole, this.inner.set(this.outer.get(whole), part));

  $lead(tracer: Navigator): Navigator {
    return tracer.zoom(this.outer).zoom(this.inner);
  }
}

/** An updater that applies `f` to the lens's target. */
export function over<S, A>(lens: Lens<S, A>, f: (part: A) => NoInfer<A>): (whole: S) => S {
  const updater = (whole: S): S => lens.set(whole, f(lens.get(whole)));
  updater.$lead = (tracer: Navigator): void => tracer.zoom(lens as AnyLens).update(f as Updater);
  return updater;
}

/** An updater that replaces the lens's target with `value`. */
export function assign<S, A>(lens: Lens<S, A>, value: NoInfer<A>): (whole: S) => S {
  return over(lens, () => value);
}

/** The lens through `outer` and then `inner`. */
export function compose<S, A, B>(outer: Lens<S, A>, inner: Lens<A, B>): Lens<S, B> {
  return new ComposedLens(outer as AnyLens, inner as AnyLens) as Lens<S, B>;
}
