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
  /** How many entries one value may hold, where that is not the usual number. */
  readonly room?: number;
  lose(limit: SizeLimit, amount?: number): void;
}

/** Sees each part of a value, with its name if it has one. It returns the part's `copy`, or what stands for it. */
export type Screen = (value: unknown, name: unknown, copy: (value: unknown) => unknown) => unknown;

/** One value may hold this many entries, or `limits.fields` if that is more. Shared objects can unfold without end. */
export const ENTRIES_PER_VALUE = 1_000_000;

/** Inside a class instance an entry counts for this many: one DOM event or React fiber can reach a whole app. */
export const INSTANCE_ENTRY_COST = 100;

/** Whether `value` is its own copy. */
export function isAtom(value: unknown, bounds: Bounds): boolean {
  if (typeof value === 'string') return value.length <= bounds.limits.stringLength;
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint' || value == null;
}

/**
 * A frozen deep copy of `value` for a field at `depth`. It never throws: what is not data, or cannot be read, is
 * described instead. Parts that are identical to those of `previous`, an earlier copy, are shared with it.
 */
export function capture(value: unknown, bounds: Bounds, depth: number, previous?: unknown, screen?: Screen): unknown {
  if (isAtom(value, bounds) && !screen) return value;
  return copyDeeply(value, bounds, depth, previous, screen);
}

function copyDeeply(top: unknown, bounds: Bounds, depth: number, topPrevious: unknown, screen?: Screen): unknown {
  const { limits } = bounds;
  /** The objects that are being copied, outermost first. */
  const ancestors: object[] = [];
  /** How many more entries the copy may take. */
  let room = bounds.room ?? Math.max(limits.fields, ENTRIES_PER_VALUE);
  let entryCost = 1;
  try {
    return bounds.untrack(() => copy(top, topPrevious));
  } catch (error) {
    return unreadable(error);
  }

  /** It may throw. */
  function copy(value: unknown, previous?: unknown, name?: unknown): unknown {
    return screen ? screen(value, name, (passed) => copyValue(passed, previous)) : copyValue(value, previous);
  }

  function copyValue(value: unknown, previous: unknown): unknown {
    if (value === previous || isAtom(value, bounds) || value instanceof Described) return value;
    if (typeof value === 'string') {
      bounds.lose('stringLength');
      // A bare slice would keep the whole original alive; joining first makes a copy.
      return ` ${value.slice(0, limits.stringLength)}`.slice(1);
    }
    if (typeof value === 'function') return describe('function', `ƒ ${value.name}()`);
    if (typeof value === 'symbol') return describe('symbol', value);

    const object = toRaw(value as object);
    if (ancestors.includes(object)) return describe('cycle', '[Circular]');
    const outerCost = entryCost;
    ancestors.push(object);
    try {
      return copyObject(object, previous);
    } finally {
      ancestors.pop();
      entryCost = outerCost;
    }
  }

  /** Takes the holder and not the value, because the read itself may throw. */
  function copyEntry(holder: object, key: string | number, previous?: unknown, name: unknown = key): unknown {
    depth++;
    try {
      return copy((holder as Plain)[key], previous, name);
    } catch (error) {
      return unreadable(error);
    } finally {
      depth--;
    }
  }

  function copyObject(value: object, previous: unknown): unknown {
    if (Array.isArray(value)) return copyList(value, Array.isArray(previous) ? previous : []);
    if (isRef(value)) return copy(peek(value), previous);
    if ('isMobXComputedValue' in value) return copy((value as unknown as { get(): unknown }).get(), previous);
    // The tag and not `instanceof`, which fails on objects from another frame.
    const tag = isPlain(value) ? '' : tagOf(value);
    if (tag === 'Date') return new RealDate(+value);
    if (tag === 'RegExp') return describe('regexp', value);
    if (tag === 'Map') return copyMap(value as Map<unknown, unknown>);
    if (tag === 'Set') return new Set(copyItems(value as Set<unknown>, (item) => copyEntry([item], 0)));
    if (ArrayBuffer.isView(value) && 'length' in value) {
      return describe('instance', tag, copyList(value as Uint8Array, []));
    }
    const json = unwrap(value);
    if (json !== value) return losesKeys(value) ? copyMap(value) : copy(json, previous);
    return tag ? copyInstance(value, tag) : copyRecord(value, isPlain(previous) ? previous : {});
  }

  function copyInstance(value: object, tag: string): Described {
    const label = labelOfNode(value, tag);
    if (label) return describe('node', label);

    entryCost = INSTANCE_ENTRY_COST;
    const isError = tag === 'Error' || tag === 'DOMException' || value instanceof Error;
    const own = copyRecord(value, {}, isError ? Object.getOwnPropertyNames(value) : Object.keys(value));
    const isBuiltIn = tag !== 'Object' && tag !== 'Error';
    const hasInnerState = isBuiltIn || isEmptyDict(own);
    const content = hasInnerState ? Object.freeze({ ...own, ...copyRecord(innerState(value, tag), {}) }) : own;

    if (isError) return describe('error', value, content);
    const name = value.constructor?.name || tag;
    // A promise or a WeakMap is not empty: it cannot be looked into.
    if (isBuiltIn && isEmptyDict(content)) return describe('node', `[${name}]`);
    return describe('instance', name, content);
  }

  function copyRecord(value: object, previous: Plain, keys = Object.keys(value)): Plain {
    const record: Plain = {};
    for (const key of keys) {
      if (key.length > limits.stringLength) bounds.lose('stringLength');
      else if (Object.hasOwn(previous, key) || admit(1)) {
        write(record, key, copyEntry(value, key, read(previous, key)));
      }
    }
    return Object.freeze(record);
  }

  /** Of a list that is too long, the newest items stay. */
  function copyList(value: ArrayLike<unknown>, previous: readonly unknown[]): readonly unknown[] {
    const { length } = value;
    const first = Math.max(0, length - limits.listLength);
    if (first) bounds.lose('listLength', first);
    const list: unknown[] = [];
    for (let index = first; index < length; index++) {
      const isNew = index >= previous.length;
      if (isNew && !admit(length - index)) break;
      list.push(copyEntry(value, index, previous[index]));
    }
    return Object.freeze(list);
  }

  function copyMap(map: Map<unknown, unknown>): Map<unknown, unknown> {
    const copyPair = (pair: unknown[]): [unknown, unknown] => [
      copyEntry(pair, 0),
      copyEntry(pair, 1, undefined, pair[0]),
    ];
    return new Map(copyItems(map, copyPair));
  }

  function copyItems<Item, Copy>(items: Iterable<Item> & { size: number }, copyItem: (item: Item) => Copy): Copy[] {
    const copies: Copy[] = [];
    for (const item of items) {
      if (!admit(items.size - copies.length)) break;
      copies.push(copyItem(item));
    }
    return copies;
  }

  /** Whether the container being copied may take one more entry. If not, `lost` entries are counted. */
  function admit(lost: number): boolean {
    room -= entryCost;
    if (depth >= limits.depth) bounds.lose('depth', lost);
    else if (room < 0) bounds.lose('fields', lost);
    else return true;
    return false;
  }

  function unreadable(error: unknown): Described {
    return describe('unreadable', `[Unreadable: ${messageOf(error)}]`);
  }

  function describe(kind: DescribedKind, label: unknown, content?: unknown): Described {
    return new Described(kind, copy(messageOf(label)) as string, content);
  }
}

/** Whether `value` is a map of Immutable.js with keys that its `toJSON` would turn into strings, and so might merge. */
function losesKeys(value: object): value is Map<unknown, unknown> {
  if (!('@@__IMMUTABLE_KEYED__@@' in value)) return false;
  return [...(value as unknown as Map<unknown, unknown>).keys()].some((key) => typeof key !== 'string');
}
