/** A dict with its namespace forgotten. The runners work on these; the types are put back in `dict.ts`. */
export type Plain = Record<string, unknown>;

/** Whether `value` is an object literal, from this realm or another. */
export function isPlain(value: unknown): value is Plain {
  if (typeof value !== 'object' || !value) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** Reads an own field, so that `constructor` is a key like any other. */
export function read(dict: object, key: string): unknown {
  return Object.hasOwn(dict, key) ? (dict as Plain)[key] : undefined;
}

/** Writes an own field, so that `__proto__` is a key like any other, and `toString` too when its prototype is frozen. */
export function write(dict: Plain, key: string, value: unknown): void {
  if (!(key in Object.prototype)) dict[key] = value;
  else Object.defineProperty(dict, key, { value, enumerable: true, writable: true, configurable: true });
}

/** What an object with a `toJSON` stands for. Any other stands for itself, even if `Object.prototype` has one. */
export function unwrap(value: unknown): unknown {
  const toJSON = typeof value === 'object' && (value as Plain | null)?.toJSON;
  return typeof toJSON === 'function' && toJSON !== ({} as Plain).toJSON ? toJSON.call(value) : value;
}

/** The built-in type of `value`, such as `Date`. Unlike `instanceof`, it knows objects from another frame. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isEmptyDict(value: unknown): boolean {
  return isPlain(value) && !Object.keys(value).length;
}
