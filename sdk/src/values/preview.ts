// A glimpse of a value that the user did not ask to record, so none of the user's code may run for it. Fields are read
// through their descriptors; only a Proxy's traps and the platform's own getters are called.
import { Described } from '../dict/described.js';
import { isEmptyDict, isPlain, type Plain, write } from '../dict/plain.js';
import { RealDate } from '../platform/index.js';
import { innerState, labelOfNode } from './inner-state.js';
import { classNameOf, dataAt, quietTagOf, textAt } from './quiet-read.js';
import { HIDDEN, hideSecretsIn, isSecretName, typedPasswords } from './secrets.js';
import { toRaw } from './vue.js';

/** How many entries of a container are shown, for each level. Deeper containers are only named. */
const ENTRIES_BY_LEVEL = [20, 8];

const MAX_TEXT_LENGTH = 200;

/** Secrets are looked for this far into a text, so that one which the cut would split is still known. */
const SEARCHED_TEXT_LENGTH = 4000;

/** Previews what a container holds under `key`. */
type Part = (item: unknown, key?: unknown) => unknown;

const UNREADABLE = /* @__PURE__ */ new Described('unreadable', '[Unreadable]');

/** A shallow, bounded copy of `value` with its secrets hidden, fit for `tracer.set`. It holds no object alive. */
export function previewValue(value: unknown, passwords = typedPasswords()): unknown {
  return preview(value, 0, passwords);
}

/** What was thrown, in one bounded line with its secrets hidden: `TypeError: x is not a function`. */
export function previewError(thrown: unknown, passwords = typedPasswords()): string {
  const shown = previewValue(thrown, passwords);
  if (shown instanceof Described) return shown.label;
  if (typeof shown !== 'object' || !shown) return String(shown);
  const { message } = shown as Plain;
  return typeof message === 'string' ? message : 'An object that is no Error';
}

function preview(value: unknown, level: number, passwords: string[]): unknown {
  try {
    if (typeof value === 'string') return previewText(value, passwords);
    if (typeof value === 'symbol') return new Described('symbol', previewText(String(value), passwords));
    if (typeof value === 'function') return new Described('function', `ƒ ${textAt(value, 'name')}()`);
    if (typeof value !== 'object' || !value || value instanceof Described) return value;
    return previewObject(toRaw(value), level, passwords);
  } catch {
    // A revoked Proxy, or a window of another origin.
    return UNREADABLE;
  }
}

function previewText(text: string, passwords: string[]): string {
  const safe = hideSecretsIn(text.slice(0, SEARCHED_TEXT_LENGTH), passwords);
  const isCut = safe.length > MAX_TEXT_LENGTH;
  // A bare slice would keep the whole original alive; joining first makes a copy.
  return ` ${safe.slice(0, MAX_TEXT_LENGTH)}${isCut ? '…' : ''}`.slice(1);
}

function previewObject(value: object, level: number, passwords: string[]): unknown {
  if (dataAt(value, '__v_isRef') === true) return preview(dataAt(value, '_value'), level, passwords);
  const tag = quietTagOf(value);
  const leaf = previewLeaf(value, tag, passwords);
  if (leaf !== undefined) return leaf;

  const name = classNameOf(value) || tag;
  const maxEntries = ENTRIES_BY_LEVEL[level];
  const size = sizeOf(value, tag);
  if (maxEntries === undefined)
    return mark(size === undefined ? `${isPlain(value) ? '' : `${name} `}{…}` : `${name}(${size})`);

  const part: Part = (item, key) => (isSecretName(key) ? HIDDEN : preview(item, level + 1, passwords));
  if (size === undefined) {
    const content = previewFields(fieldsOf(value, tag), maxEntries, part, passwords);
    if (isPlain(value)) return content;
    return tag !== 'Object' && isEmptyDict(content) ? mark(`[${name}]`) : new Described('instance', name, content);
  }

  const items = previewItems(value, tag, Math.min(size, maxEntries), part);
  if (size > maxEntries)
    return new Described('instance', `${name}(${size})`, [...items, mark(`… ${size - maxEntries} more`)]);
  if (tag === 'Map') return new Map(items as [unknown, unknown][]);
  if (tag === 'Set') return new Set(items);
  return Array.isArray(value) ? items : new Described('instance', name, items);
}

/** The first `count` items of a list or Set, or pairs of a Map. */
function previewItems(value: object, tag: string, count: number, part: Part): unknown[] {
  if (tag === 'Map')
    return take(Map.prototype.entries.call(value), count).map(([key, item]) => [part(key), part(item, key)]);
  if (tag === 'Set') return take(Set.prototype.values.call(value), count).map((item) => part(item));
  return Array.from({ length: count }, (_, index) => part(dataAt(value, index)));
}

/** The preview of an object whose parts are not shown, or undefined for any other. */
function previewLeaf(value: object, tag: string, passwords: string[]): unknown {
  if (tag === 'Date') return new RealDate(RealDate.prototype.getTime.call(value));
  if (tag === 'URLSearchParams') return HIDDEN;
  if (tag === 'URL') return previewText(innerState(value, tag).href as string, passwords);
  if (tag === 'RegExp') return new Described('regexp', previewText(RegExp.prototype.toString.call(value), passwords));
  if (tag === 'Error' || tag === 'DOMException') {
    const source = tag === 'Error' ? value : innerState(value, tag);
    const line = [textAt(source, 'name') || classNameOf(value), textAt(source, 'message', SEARCHED_TEXT_LENGTH)];
    return new Described('error', previewText(line.filter(Boolean).join(': '), passwords));
  }
  if (typeof dataAt(value, '$$typeof') === 'symbol' && 'props' in value) return mark(`<${elementNameOf(value)} />`);
  const label = tag !== 'Object' && (tag === 'Window' || 'nodeType' in value) && labelOfNode(value, tag);
  return label ? mark(previewText(label, passwords)) : undefined;
}

/** An object's own fields and its inner state. Of an event in a password input, all but its type could tell the keys. */
function fieldsOf(value: object, tag: string): [name: string, value: unknown][] {
  const names = Object.keys(value);
  const own = names.map((name): [string, unknown] => [name, dataAt(value, name)]);
  const hasInnerState = !isPlain(value) && (tag !== 'Object' || !names.length);
  const fields = hasInnerState ? [...own, ...orderedState(value, tag)] : own;
  const isAboutPassword = fields.some(([name, target]) => name === 'target' && isPasswordInput(target));
  return isAboutPassword ? fields.filter(([name]) => name === 'type' || name === 'target') : fields;
}

/** An event's type and target come first: they say more than its pointer's tilt. */
function orderedState(value: object, tag: string): [string, unknown][] {
  const state = innerState(value, tag);
  const leading = ['type', 'target'].filter((name) => Object.hasOwn(state, name));
  return [...new Set([...leading, ...Object.keys(state)])].map((name) => [name, state[name]]);
}

function previewFields(fields: [string, unknown][], maxEntries: number, part: Part, passwords: string[]): Plain {
  const record: Plain = {};
  for (const [name, item] of fields.slice(0, maxEntries)) write(record, previewText(name, passwords), part(item, name));
  if (fields.length > maxEntries) record['…'] = mark(`${fields.length - maxEntries} more`);
  return record;
}

function isPasswordInput(value: unknown): boolean {
  const isInput = typeof value === 'object' && !!value && quietTagOf(value) === 'HTMLInputElement';
  return isInput && (value as HTMLInputElement).type === 'password';
}

/** How many items a list, Map or Set has. Undefined for an object that has fields. */
function sizeOf(value: object, tag: string): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (tag === 'Map') return Reflect.get(Map.prototype, 'size', value);
  if (tag === 'Set') return Reflect.get(Set.prototype, 'size', value);
  return ArrayBuffer.isView(value) && tag !== 'DataView'
    ? Reflect.get(Uint8Array.prototype, 'length', value)
    : undefined;
}

function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

function elementNameOf(element: object): string {
  const type = dataAt(element, 'type');
  if (typeof type === 'string') return type.slice(0, MAX_TEXT_LENGTH);
  return (typeof type === 'function' && textAt(type, 'name')) || '…';
}

function mark(label: string): Described {
  return new Described('node', label);
}
