// What an object holds that is in none of its own fields. Nothing here calls a getter of the user's.
import { Described } from '../dict/described.js';
import { type Plain, read, write } from '../dict/plain.js';
import { HIDDEN, isSecretName } from './secrets.js';

/** Stands for the value of a getter that was not called. */
export const GETTER: Described = /* @__PURE__ */ new Described('function', '(getter)');

/** Event handlers say nothing of an object's state, and these coordinates of an event force a layout. */
const UNREAD_GETTER = /^(on[a-z]+|offset.|layer.)$/;

const PAIR_LIST = /^(Headers|URLSearchParams|FormData)$/;

/** A label for a DOM node or a window, which would reach the whole page if it were copied. */
export function labelOfNode(value: object, tag: string): string | undefined {
  if (tag === 'Window') return '[Window]';
  const { nodeType, nodeName, id } = value as Element;
  return nodeType && nodeName ? `<${nodeName.toLowerCase()}${id ? `#${id}` : ''}>` : undefined;
}

/** The entries of a Headers and its like; or the values of the platform's getters, and the names of the others. */
export function innerState(value: object, tag: string): Plain {
  return PAIR_LIST.test(tag) ? entriesOf(value as Headers) : gettersOf(value);
}

function entriesOf(pairs: Iterable<[string, unknown]>): Plain {
  const entries: Plain = {};
  for (const [name, value] of pairs) {
    const earlier = read(entries, name);
    const all = earlier === undefined ? value : [earlier, value].flat();
    write(entries, name, isSecretName(name) ? HIDDEN : all);
  }
  return entries;
}

function gettersOf(value: object): Plain {
  const state: Plain = {};
  // Up to `Object.prototype`, of whichever frame.
  for (let at = Object.getPrototypeOf(value); at && Object.getPrototypeOf(at); at = Object.getPrototypeOf(at)) {
    const descriptors = Object.getOwnPropertyDescriptors(at);
    // The platform's classes, and hardly any others, have a read-only tag.
    const isBuiltIn = descriptors[Symbol.toStringTag as never]?.writable === false;
    for (const [name, { get }] of Object.entries(descriptors)) {
      if (!get || UNREAD_GETTER.test(name)) continue;
      try {
        // One that a script has added to such a class, or patched, is named otherwise.
        write(state, name, isBuiltIn && get.name === `get ${name}` ? get.call(value) : GETTER);
      } catch {
        // It has no value in this state, like the `responseText` of a request for JSON.
      }
    }
  }
  return state;
}
