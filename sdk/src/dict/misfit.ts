// Types whose only job is to make the compiler's messages say why. A parameter for a key is `(Fitting & K) | Misfit<…>`.
// The first part is what an editor offers and what a generic key is checked against. For a key that does not fit it
// vanishes, which leaves the explanation.

declare const reason: unique symbol;

/** No value has this type, so the compiler refuses whatever is given for it, and prints `Reason`. */
export interface Refused<Reason extends string> {
  readonly [reason]: Reason;
}

/** `K` if it is among the `Fitting` keys of the namespace `N`. A field that is there is refused with `Otherwise`. */
export type Misfit<N, K extends string, Fitting, Otherwise extends string = 'does not fit'> = K extends Fitting
  ? K
  : Refused<Why<N, K, Otherwise>>;

type Why<N, K extends string, Otherwise extends string> = [N] extends [never]
  ? `the key '${K}' needs a Dict: write Tracer<Dict<Fields>>, not Tracer<Fields>`
  : string extends K
    ? string extends keyof N
      ? `a field of this Record ${Otherwise}`
      : 'a key that is any string needs a Dict<Record<string, …>>'
    : K extends keyof N
      ? `the field '${K}' ${Otherwise}`
      : K extends `$${'time' | 'slowest' | 'failed'}`
        ? `the field '${K}' is reserved for spans`
        : [keyof N] extends [never]
          ? `no field '${K}' is declared: use createTrace<Fields>, Dict<Fields> or Untyped`
          : `no field '${K}' is declared in this namespace`;
