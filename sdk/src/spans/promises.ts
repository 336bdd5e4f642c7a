import { tagOf } from '../dict/plain.js';

/** Other thenables are left alone: calling `then` on a lazy query would run it. */
export function isPromise(value: unknown): value is Promise<unknown> {
  try {
    return value instanceof Promise || tagOf(value) === 'Promise';
  } catch {
    // A revoked Proxy.
    return false;
  }
}

/**
 * Calls `onSettled`, and returns a promise to use in place of this one: watching the original marks it handled, which
 * would hide a lost rejection.
 */
export function followPromise(
  promise: Promise<unknown>,
  onSettled: (failed: boolean, outcome: unknown) => void,
): unknown {
  const follower = promise.then(
    (value) => {
      onSettled(false, value);
      return value;
    },
    (error) => {
      onSettled(true, error);
      throw error;
    },
  );
  // Libraries hang methods such as `abort` on their promises, or on a subclass that `then` does not keep.
  for (const [key, value] of Object.entries(promise)) if (!(key in follower)) Object.assign(follower, { [key]: value });
  // Under zone.js a native promise is followed by one of zone's, which has all its methods.
  if (follower instanceof promise.constructor || promise.constructor.name === 'Promise') return follower;
  follower.catch(() => {});
  return promise;
}
