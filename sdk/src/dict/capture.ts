import { Described, type DescribedKind } from './described.js';
import { isPlain, type Plain, read, tagOf, unwrap, write } from './plain.js';

type SizeLimit = 'fields' | 'depth' | 'listLength' | 'stringLength';

/** The limits on a copy, and where to count what they refuse. */
export interface Bounds {
  readonly limits: Readonly<Record<SizeLimit, number>>;
  lose(limit: SizeLimit, amount?: number): void;
}

/** One value may hold this many entries, or `limits.fields` if that is more. Shared objects can unfold without end. */
const ENTRIES_PER_VALUE = 1_000_000;

/** Inside a class instance an entry counts for this many: one DOM event or React fiber can reach a whole app. */
const INSTANCE_ENTRY_COST = 100;

/**
 * A frozen deep copy of `value` for a field at `depth`. It never throws: what is not data, or cannot be read, is
 * described instead. Parts that are identical to those of `previous`, an earlier copy, are shared with it.
 */
export function capture(value: unknown, bounds: Bounds, depth: number, previous?: unknown): unknown {
  return isAtom(value, bounds) ? value : copyDeeply(value, bounds, depth, previous);
}

/** Whether `value` is its own copy. */
export function isAtom(value: unknown, bounds: Bounds): boolean {
  if (typeof value === 'string') return value.length <= bounds.limits.stringLength;
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint' || value == null;
}

function copyDeeply(top: unknown, bounds: Bounds, depth: number, topPrevious: unknown): unknown {
  const { limits } = bounds;
  const ancestors: unknown[] = [];
  let room = Math.max(limits.fields, ENTRIES_PER_VALUE);
  let entryCost = 1;

  /** Takes the holder and not the value, because the read itself may throw. */
  const copy = (holder: object, key: string | number, previous?: unknown, levels = 1): unknown => {
    const outerCost = entryCost;
    const level = ancestors.length;
    depth += levels;
    try {
      const value = (holder as Plain)[key];
      if (value === previous || isAtom(value, bounds) || value instanceof Described) return value;
      if (typeof value === 'string') {
        bounds.lose('stringLength');
        // A bare slice would keep the whole original alive; joining first makes a copy.
        return ` ${value.slice(0, limits.stringLength)}`.slice(1);
      }
      if (typeof value === 'function') return describe('function', `ƒ ${value.name}()`);
      if (typeof value === 'symbol') return describe('symbol', value);
      if (ancestors.includes(value)) return describe('cycle', '[Circular]');
      ancestors.push(value);
      return copyObject(value as object, previous);
    } catch (error) {
      return describe('unreadable', `[Unreadable: ${messageOf(error)}]`);
    } finally {
      if (ancestors.length > level) ancestors.pop();
      entryCost = outerCost;
      depth -= levels;
    }
  };

  const copyObject = (value: object, previous: unknown): unknown => {
    if (Array.isArray(value)) return copyList(value, Array.isArray(previous) ? previous : []);
    // The tag and not `instanceof`, which fails on objects from another frame.
    const tag = isPlain(value) ? '' : tagOf(value);
    if (tag === 'Date') return new Date(+value);
    if (tag === 'RegExp') return describe('regexp', value);
    if (tag === 'Map' || tag === 'Set') {
      const items: unknown[] = [];
      for (const item of value as Set<object>) {
        if (!admit((value as Set<object>).size - items.length)) break;
        items.push(tag === 'Map' ? [copy(item, 0), copy(item, 1)] : copy([item], 0));
      }
      return tag === 'Map' ? new Map(items as [unknown, unknown][]) : new Set(items);
    }
    if (ArrayBuffer.isView(value) && 'length' in value) {
      return describe('instance', tag, copyList(value as Uint8Array, []));
    }
    const json = unwrap(value);
    if (json !== value) return copy([json], 0, previous, 0);
    if (!tag) return copyRecord(value, isPlain(previous) ? previous : {});

    const { nodeType, nodeName, id, constructor: type } = value as Element;
    if (nodeType && nodeName) return describe('node', `<${nodeName.toLowerCase()}${id ? `#${id}` : ''}>`);
    entryCost = INSTANCE_ENTRY_COST;
    return tag === 'Error' || value instanceof Error
      ? describe('error', value, copyRecord(value, {}, Object.getOwnPropertyNames(value)))
      : describe('instance', type?.name || tag, copyRecord(value, {}));
  };

  const copyRecord = (value: object, previous: Plain, keys = Object.keys(value)): unknown => {
    const record: Plain = {};
    for (const key of keys) {
      if (key.length > limits.stringLength) bounds.lose('stringLength');
      else if (Object.hasOwn(previous, key) || admit(1)) write(record, key, copy(value, key, read(previous, key)));
    }
    return Object.freeze(record);
  };

  const copyList = (value: ArrayLike<unknown>, previous: readonly unknown[]): unknown => {
    const { length } = value;
    const list: unknown[] = [];
    let index = Math.max(0, length - limits.listLength);
    if (index) bounds.lose('listLength', index);
    for (; index < length && (index < previous.length || admit(length - index)); index++) {
      list.push(copy(value, index, previous[index]));
    }
    return Object.freeze(list);
  };

  /** Whether the container being copied may take one more entry. If not, `lost` entries are counted. */
  const admit = (lost: number): boolean => {
    room -= entryCost;
    const limit = depth >= limits.depth ? 'depth' : room < 0 && 'fields';
    if (limit) bounds.lose(limit, lost);
    return !limit;
  };

  const describe = (kind: DescribedKind, label: unknown, content?: unknown): Described =>
    new Described(kind, copy([messageOf(label)], 0) as string, content);

  return copy([top], 0, topPrevious, 0);
}

/** Anything can be thrown, even what `String` refuses. */
export function messageOf(error: unknown): string {
  try {
    return String(error);
  } catch {
    return 'unknown error';
  }
}
