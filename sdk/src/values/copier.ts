import { Described, type DescribedKind } from '../dict/described.js';
import { messageOf } from '../dict/message-of.js';
import { isEmptyDict, isPlain, type Plain, read, tagOf, unwrap, write } from '../dict/plain.js';
import { RealDate } from '../platform/index.js';
import { innerState, labelOfNode } from './inner-state.js';
import { isRef, peek, toRaw } from './vue.js';

type SizeLimit = 'fields' | 'depth' | 'listLength' | 'stringLength';

/** Runs `read` so that the reactive effect around it, if any, does not come to depend on what it reads. */
export type Untrack = <T>(read: () => T) => T;

/** The limits on a copy, and where to count what they refuse. */
export interface Bounds {
  readonly limits: Readonly<Record<SizeLimit, number>>;
  readonly untrack: Untrack;
  lose(limit: SizeLimit, amount?: number): void;
}

/** One value may hold this many entries, or `limits.fields` if that is more. Shared objects can unfold without end. */
const ENTRIES_PER_VALUE = 1_000_000;

/** Inside a class instance an entry counts for this many: one DOM event or React fiber can reach a whole app. */
const INSTANCE_ENTRY_COST = 100;

/** Whether `value` is its own copy. */
export function isAtom(value: unknown, bounds: Bounds): boolean {
  if (typeof value === 'string') return value.length <= bounds.limits.stringLength;
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint' || value == null;
}

/** Makes one copy, for `capture`. */
export class Copier {
  readonly #bounds: Bounds;
  /** The objects that are being copied, outermost first. */
  readonly #ancestors: object[] = [];
  #depth: number;
  /** How many more entries the copy may take. */
  #room: number;
  #entryCost = 1;

  constructor(bounds: Bounds, depth: number) {
    this.#bounds = bounds;
    this.#depth = depth;
    this.#room = Math.max(bounds.limits.fields, ENTRIES_PER_VALUE);
  }

  run(value: unknown, previous?: unknown): unknown {
    try {
      return this.#bounds.untrack(() => this.copy(value, previous));
    } catch (error) {
      return this.#unreadable(error);
    }
  }

  /** Every part of the value comes through here, with its `name` if it has one. It may throw. */
  protected copy(value: unknown, previous?: unknown, _name?: unknown): unknown {
    if (value === previous || isAtom(value, this.#bounds) || value instanceof Described) return value;
    if (typeof value === 'string') return this.#cut(value);
    if (typeof value === 'function') return this.#describe('function', `ƒ ${value.name}()`);
    if (typeof value === 'symbol') return this.#describe('symbol', value);

    const object = toRaw(value as object);
    if (this.#ancestors.includes(object)) return this.#describe('cycle', '[Circular]');
    const outerCost = this.#entryCost;
    this.#ancestors.push(object);
    try {
      return this.#copyObject(object, previous);
    } finally {
      this.#ancestors.pop();
      this.#entryCost = outerCost;
    }
  }

  /** Takes the holder and not the value, because the read itself may throw. */
  #copyEntry(holder: object, key: string | number, previous?: unknown, name: unknown = key): unknown {
    this.#depth++;
    try {
      return this.copy((holder as Plain)[key], previous, name);
    } catch (error) {
      return this.#unreadable(error);
    } finally {
      this.#depth--;
    }
  }

  #copyObject(value: object, previous: unknown): unknown {
    if (Array.isArray(value)) return this.#copyList(value, Array.isArray(previous) ? previous : []);
    if (isRef(value)) return this.copy(peek(value), previous);
    // The tag and not `instanceof`, which fails on objects from another frame.
    const tag = isPlain(value) ? '' : tagOf(value);
    if (tag === 'Date') return new RealDate(+value);
    if (tag === 'RegExp') return this.#describe('regexp', value);
    if (tag === 'Map') return this.#copyMap(value as Map<unknown, unknown>);
    if (tag === 'Set') return new Set(this.#copyItems(value as Set<unknown>, (item) => this.#copyEntry([item], 0)));
    if (ArrayBuffer.isView(value) && 'length' in value) {
      return this.#describe('instance', tag, this.#copyList(value as Uint8Array, []));
    }
    const json = unwrap(value);
    if (json !== value) return losesKeys(value, json) ? this.#copyMap(value) : this.copy(json, previous);
    return tag ? this.#copyInstance(value, tag) : this.#copyRecord(value, isPlain(previous) ? previous : {});
  }

  #copyInstance(value: object, tag: string): Described {
    const label = labelOfNode(value, tag);
    if (label) return this.#describe('node', label);

    this.#entryCost = INSTANCE_ENTRY_COST;
    const isError = tag === 'Error' || tag === 'DOMException' || value instanceof Error;
    const own = this.#copyRecord(value, {}, isError ? Object.getOwnPropertyNames(value) : Object.keys(value));
    const isBuiltIn = tag !== 'Object' && tag !== 'Error';
    const state = isBuiltIn || isEmptyDict(own) ? innerState(value, tag) : {};
    const content = Object.freeze({ ...own, ...this.#copyRecord(state, {}) });

    if (isError) return this.#describe('error', value, content);
    const name = value.constructor?.name || tag;
    // A promise or a WeakMap is not empty: it cannot be looked into.
    if (isBuiltIn && isEmptyDict(content)) return this.#describe('node', `[${name}]`);
    return this.#describe('instance', name, content);
  }

  #copyRecord(value: object, previous: Plain, keys = Object.keys(value)): Plain {
    const record: Plain = {};
    for (const key of keys) {
      if (key.length > this.#bounds.limits.stringLength) this.#bounds.lose('stringLength');
      else if (Object.hasOwn(previous, key) || this.#admit(1)) {
        write(record, key, this.#copyEntry(value, key, read(previous, key)));
      }
    }
    return Object.freeze(record);
  }

  /** Of a list that is too long, the newest items stay. */
  #copyList(value: ArrayLike<unknown>, previous: readonly unknown[]): readonly unknown[] {
    const { length } = value;
    const first = Math.max(0, length - this.#bounds.limits.listLength);
    if (first) this.#bounds.lose('listLength', first);
    const list: unknown[] = [];
    for (let index = first; index < length; index++) {
      const isNew = index >= previous.length;
      if (isNew && !this.#admit(length - index)) break;
      list.push(this.#copyEntry(value, index, previous[index]));
    }
    return Object.freeze(list);
  }

  #copyMap(map: Map<unknown, unknown>): Map<unknown, unknown> {
    const copyPair = (pair: unknown[]): [unknown, unknown] => [
      this.#copyEntry(pair, 0),
      this.#copyEntry(pair, 1, undefined, pair[0]),
    ];
    return new Map(this.#copyItems(map, copyPair));
  }

  #copyItems<Item, Copy>(items: Iterable<Item> & { size: number }, copyItem: (item: Item) => Copy): Copy[] {
    const copies: Copy[] = [];
    for (const item of items) {
      if (!this.#admit(items.size - copies.length)) break;
      copies.push(copyItem(item));
    }
    return copies;
  }

  /** Whether the container being copied may take one more entry. If not, `lost` entries are counted. */
  #admit(lost: number): boolean {
    this.#room -= this.#entryCost;
    const isTooDeep = this.#depth >= this.#bounds.limits.depth;
    if (!isTooDeep && this.#room >= 0) return true;
    this.#bounds.lose(isTooDeep ? 'depth' : 'fields', lost);
    return false;
  }

  #cut(text: string): string {
    this.#bounds.lose('stringLength');
    // A bare slice would keep the whole original alive; joining first makes a copy.
    return ` ${text.slice(0, this.#bounds.limits.stringLength)}`.slice(1);
  }

  #unreadable(error: unknown): Described {
    return this.#describe('unreadable', `[Unreadable: ${messageOf(error)}]`);
  }

  #describe(kind: DescribedKind, label: unknown, content?: unknown): Described {
    return new Described(kind, this.copy(messageOf(label)) as string, content);
  }
}

/** Whether `value` is a map of Immutable.js with keys that its `json` could not hold as strings. */
function losesKeys(value: object, json: unknown): value is Map<unknown, unknown> {
  if (!('@@__IMMUTABLE_KEYED__@@' in value)) return false;
  const keys = [...(value as unknown as Map<unknown, unknown>).keys()];
  return keys.length > Object.keys(json as object).length || keys.some((key) => typeof key === 'object');
}
