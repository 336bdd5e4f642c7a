import { Described, type DescribedKind } from './described.js';
import { isPlain, type Plain, read, unwrap, write } from './plain.js';

export type SizeLimit = 'fields' | 'depth' | 'listLength' | 'stringLength';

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
  const type = typeof value;
  if (type === 'number' || type === 'boolean' || value === previous) return value;
  return new Copier(bounds).copy([value], 0, depth, previous);
}

class Copier {
  readonly #bounds: Bounds;
  readonly #ancestors: unknown[] = [];
  #room: number;
  #entryCost = 1;

  constructor(bounds: Bounds) {
    this.#bounds = bounds;
    this.#room = Math.max(bounds.limits.fields, ENTRIES_PER_VALUE);
  }

  /** Takes the holder and not the value, because the read itself may throw. */
  copy(holder: object, key: string | number, depth: number, previous?: unknown): unknown {
    const ancestors = this.#ancestors;
    const level = ancestors.length;
    const entryCost = this.#entryCost;
    try {
      const value = (holder as Plain)[key];
      if (value === previous) return value;
      if (typeof value === 'string') return this.#text(value);
      if (typeof value === 'function') return this.#describe('function', `ƒ ${value.name}()`);
      if (typeof value === 'symbol') return this.#describe('symbol', String(value));
      if (typeof value !== 'object' || !value || value instanceof Described) return value;
      if (ancestors.includes(value)) return this.#describe('cycle', '[Circular]');
      ancestors.push(value);
      return this.#object(value, depth, previous);
    } catch (error) {
      return this.#describe('unreadable', `[Unreadable: ${messageOf(error)}]`);
    } finally {
      if (ancestors.length > level) ancestors.pop();
      this.#entryCost = entryCost;
    }
  }

  #object(value: object, depth: number, previous: unknown): unknown {
    if (Array.isArray(value)) return this.#list(value, depth, previous);
    // The tag and not `instanceof`, which fails on objects from another frame.
    const tag = isPlain(value) ? '' : Object.prototype.toString.call(value).slice(8, -1);
    if (tag === 'Date') return new Date(+value);
    if (tag === 'RegExp') return this.#describe('regexp', String(value));
    if (tag === 'Map' || tag === 'Set') {
      const items: unknown[] = [];
      let left = (value as Set<unknown>).size;
      for (const item of value as Set<unknown>) {
        if (!this.#admit(depth, left--)) break;
        const copy = (index: number, pair = item as object): unknown => this.copy(pair, index, depth + 1);
        items.push(tag === 'Map' ? [copy(0), copy(1)] : copy(0, [item]));
      }
      return tag === 'Map' ? new Map(items as [unknown, unknown][]) : new Set(items);
    }
    if (ArrayBuffer.isView(value) && 'length' in value) {
      return this.#describe('instance', tag, this.#list(value as Uint8Array, depth));
    }
    const json = unwrap(value);
    if (json !== value) return this.copy([json], 0, depth, previous);
    if (!tag) return this.#record(value, depth, isPlain(previous) ? previous : undefined);

    const { nodeType, nodeName, id, constructor: type } = value as Element;
    if (nodeType && nodeName) return this.#describe('node', `<${nodeName.toLowerCase()}${id ? `#${id}` : ''}>`);
    this.#entryCost = INSTANCE_ENTRY_COST;
    return tag === 'Error' || value instanceof Error
      ? this.#describe('error', String(value), this.#record(value, depth, {}, Object.getOwnPropertyNames(value)))
      : this.#describe('instance', type?.name || tag, this.#record(value, depth));
  }

  #record(value: object, depth: number, previous?: Plain, keys = Object.keys(value)): unknown {
    const record: Plain = {};
    for (const key of keys) {
      const before = previous && read(previous, key);
      if (key.length > this.#bounds.limits.stringLength) this.#bounds.lose('stringLength');
      else if (before !== undefined || this.#admit(depth, 1))
        write(record, key, this.copy(value, key, depth + 1, before));
    }
    return Object.freeze(record);
  }

  #list(value: ArrayLike<unknown>, depth: number, previous?: unknown): unknown {
    const { length } = value;
    const before: readonly unknown[] = Array.isArray(previous) ? previous : [];
    const list: unknown[] = [];
    let index = Math.max(0, length - this.#bounds.limits.listLength);
    if (index) this.#bounds.lose('listLength', index);
    for (; index < length && this.#admit(depth, length - index); index++) {
      list.push(this.copy(value, index, depth + 1, before[index]));
    }
    return Object.freeze(list);
  }

  /** Whether a container at `depth` may take one more entry. If not, `lost` entries are counted. */
  #admit(depth: number, lost: number): boolean {
    this.#room -= this.#entryCost;
    const limit = depth >= this.#bounds.limits.depth ? 'depth' : this.#room < 0 && 'fields';
    if (limit) this.#bounds.lose(limit, lost);
    return !limit;
  }

  #describe(kind: DescribedKind, label: string, content?: unknown): Described {
    return new Described(kind, this.#text(`${label}`), content);
  }

  #text(text: string): string {
    const { stringLength } = this.#bounds.limits;
    if (text.length <= stringLength) return text;
    this.#bounds.lose('stringLength');
    // A bare slice would keep the whole original alive; joining first makes a copy.
    return ` ${text.slice(0, stringLength)}`.slice(1);
  }
}

/** Anything can be thrown, even what `String` refuses. */
export function messageOf(error: unknown): string {
  try {
    return String(error);
  } catch {
    return 'unknown error';
  }
}
