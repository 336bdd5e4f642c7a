import { Described } from '../dict/described.js';
import { isPlain, tagOf } from '../dict/plain.js';
import type { Screen } from '../values/capture.js';
import { HIDDEN, hideSecretsIn, isSecretName, typedPasswords } from '../values/secrets.js';

const LEFT_OUT = /* @__PURE__ */ new Described('function', 'ƒ');

/** The screen for copying the field `key` of a state. It takes what it can from `copies`, and adds the rest to them. */
export function stateScreen(key: string, copies: WeakMap<object, unknown>): Screen {
  // Finding them searches the document, which a change that holds no text can do without.
  let passwords: string[] | undefined;
  return (value, name, copy) => {
    if (typeof value === 'function') return LEFT_OUT;
    if (isSecretName(name ?? key)) return HIDDEN;
    if (typeof value === 'string') {
      passwords ??= typedPasswords();
      return copy(hideSecretsIn(value, passwords));
    }
    if (typeof value !== 'object' || !value) return copy(value);
    if (copies.has(value)) return copies.get(value);
    if (tagOf(value) === 'URLSearchParams') return HIDDEN;

    const shown = withoutFunctions(copy(value));
    // A mark, such as that of a cycle, is true only of this place.
    if (!(shown instanceof Described)) copies.set(value, shown);
    return shown;
  };
}

function withoutFunctions(copy: unknown): unknown {
  const isKept = (part: unknown): boolean => part !== LEFT_OUT;
  const isKeptPair = ([, part]: [unknown, unknown]): boolean => isKept(part);
  if (Array.isArray(copy)) return copy.every(isKept) ? copy : Object.freeze(copy.filter(isKept));
  if (copy instanceof Set) return new Set([...copy].filter(isKept));
  if (copy instanceof Map) return new Map([...copy].filter(isKeptPair));
  if (copy instanceof Described) return new Described(copy.kind, copy.label, withoutFunctions(copy.content));
  if (!isPlain(copy) || Object.values(copy).every(isKept)) return copy;
  return Object.freeze(Object.fromEntries(Object.entries(copy).filter(isKeptPair)));
}
