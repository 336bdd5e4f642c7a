type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly<T>()(value, true)` compiles only if the type of `value` is `T`, and not `any` or something narrower. */
export declare function exactly<Expected>(): <Actual>(value: Actual, same: Same<Expected, Actual>) => void;
