import { messageOf } from '../dict/message-of.js';
import { isPlain, type Plain } from '../dict/plain.js';

/** The error for a write that needs another kind of field than it found, or has another `problem`. */
export function wrongField(method: string, key: unknown, problem = 'the field holds another type'): TypeError {
  return new TypeError(`${method}("${messageOf(key)}"): ${problem}`);
}

export function expectNumber(method: string, key: unknown, value: unknown): void {
  if (typeof value !== 'number') throw wrongField(method, key, `expected a number, not ${typeof value}`);
}

export function expectDict(value: unknown, key: string): Plain {
  if (!isPlain(value)) throw wrongField('zoom', key);
  return value;
}
