// Reading an object without calling its getters.
import { tagOf } from '../dict/plain.js';
import { GETTER } from './inner-state.js';

const MAX_NAME_LENGTH = 100;

export function classNameOf(value: object): string {
  const type = dataAt(value, 'constructor');
  return typeof type === 'function' ? textAt(type, 'name') : '';
}

/** `tagOf`, which would call a getter for the tag. */
export function quietTagOf(value: object): string {
  return Symbol.toStringTag in value ? textAt(value, Symbol.toStringTag) || 'Object' : tagOf(value);
}

export function textAt(holder: object, key: PropertyKey, maxLength = MAX_NAME_LENGTH): string {
  const text = dataAt(holder, key);
  return typeof text === 'string' ? text.slice(0, maxLength) : '';
}

/** The value of an own or inherited field, or GETTER. */
export function dataAt(holder: object, key: PropertyKey): unknown {
  for (let at: object | null = holder; at; at = Object.getPrototypeOf(at)) {
    const descriptor = Object.getOwnPropertyDescriptor(at, key);
    if (descriptor) return descriptor.get ? GETTER : descriptor.value;
  }
  return undefined;
}
