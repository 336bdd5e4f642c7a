// Reading Vue's state inside an effect makes the effect depend on it. These read it without, by the marks that Vue's
// own `toRaw` and `isRef` go by.
import { isPlain } from '../dict/plain.js';

interface VueState {
  __v_raw?: VueState;
  __v_isRef?: boolean;
  value?: unknown;
  /** Of a `toRef(object, key)`. */
  _object?: Record<string, unknown>;
  _key: string;
  dep?: { track?(): void };
}

/** The object behind a reactive proxy. Any other object stands for itself. */
export function toRaw<T extends object>(value: T): T {
  const raw = (value as VueState).__v_raw;
  return raw && !Object.hasOwn(value, '__v_raw') ? toRaw(raw as T) : value;
}

export function isRef(value: object): boolean {
  return !isPlain(value) && '__v_isRef' in value;
}

/** The value of a ref or a computed. */
export function peek(ref: object): unknown {
  const { _object: object, _key: key, dep = {} } = ref as VueState;
  if (object) return toRaw(object)[key];
  // Only its getter can bring a computed up to date. That calls `dep.track`, which is shadowed meanwhile.
  dep.track = () => {};
  try {
    return (ref as VueState).value;
  } finally {
    delete dep.track;
  }
}
