import { quantile } from 'json-tracer';
import { Described, isPlain } from 'json-tracer/protocol';
import { ABSENT, DICT, type Field, type State } from '../history/field.ts';
import { DistributionLayer, ListLayer } from '../history/layers.ts';
import { formatCount, formatDuration, formatFigure, plural } from './format.ts';
import { unitOfKey, withUnit } from './units.ts';

/** Decides a value's colour. */
type Tone = 'number' | 'string' | 'keyword' | 'empty' | 'object' | 'error' | 'special';

const TEXT_LENGTH = 200;
const PREVIEW_LENGTH = 120;

/** A closed dict's preview looks no further than this for fields that are present. */
const FIELDS_LOOKED_AT = 200;

export function toneOf(state: State): Tone {
  if (typeof state === 'number' || typeof state === 'bigint') return 'number';
  if (typeof state === 'string') return 'string';
  if (typeof state === 'boolean') return 'keyword';
  if (state == null || state === ABSENT) return 'empty';
  if (state instanceof Date) return 'special';
  if (!(state instanceof Described) || state.kind === 'instance') return 'object';
  return state.kind === 'error' || state.kind === 'unreadable' ? 'error' : 'special';
}

/** The parts of a value that has any, as key and value. A Map's entries are pairs. */
export function partsOf(state: State): [key: string, value: unknown][] {
  if (state instanceof ListLayer) return partsOf(state.value());
  if (state instanceof Described) return partsOf(state.content);
  if (state instanceof Map) return [...state].map(([key, value], i) => [`${i}`, new MapEntry(key, value)]);
  if (Array.isArray(state) || state instanceof Set) return [...state].map((item, i) => [`${i}`, item]);
  return isPlain(state) || state instanceof MapEntry ? Object.entries(state) : [];
}

export function hasParts(state: State): boolean {
  if (typeof state !== 'object') return false;
  if (state instanceof ListLayer || Array.isArray(state)) return state.length > 0;
  if (state instanceof Described) return hasParts(state.content);
  if (state instanceof Map || state instanceof Set) return state.size > 0;
  return state instanceof MapEntry || (isPlain(state) && Object.keys(state).length > 0);
}

class MapEntry {
  constructor(
    readonly key: unknown,
    readonly value: unknown,
  ) {}
}

/** A value in a few characters, without its parts. */
export function brief(state: State, length = TEXT_LENGTH): string {
  if (typeof state === 'number') return Object.is(state, -0) ? '-0' : `${state}`;
  if (typeof state === 'string') {
    return state.length > length ? `${JSON.stringify(state.slice(0, length)).slice(0, -1)}…"` : JSON.stringify(state);
  }
  if (typeof state === 'bigint') return `${state}n`;
  if (state === ABSENT) return 'absent';
  if (state instanceof Date) return Number.isNaN(+state) ? 'Invalid Date' : state.toISOString();
  if (state instanceof Described) {
    // The label of a list that was cut has its true length already.
    const count = Array.isArray(state.content) && !state.label.endsWith(')') ? `(${state.content.length})` : '';
    return state.label.slice(0, length) + count;
  }
  if (state instanceof DistributionLayer)
    return plural(state.figures.count, state.figures.self === undefined ? 'sample' : 'call');
  if (state instanceof ListLayer || Array.isArray(state)) return `Array(${formatCount(state.length)})`;
  if (state instanceof Map) return `Map(${formatCount(state.size)})`;
  if (state instanceof Set) return `Set(${formatCount(state.size)})`;
  if (state instanceof MapEntry) return `${brief(state.key, 40)} => ${brief(state.value, 40)}`;
  return state === DICT || isPlain(state) ? '{…}' : String(state);
}

/** A value on one line, with a glimpse of its parts. Its `key` may name its unit. */
export function preview(state: State, key = ''): string {
  if (typeof state !== 'object' || state === null) return withUnit({ key }, state) ?? brief(state);
  if (state instanceof DistributionLayer) {
    const format = formatterOf(state, key);
    const { count, max, ignored } = state.figures;
    const figures = count ? ` · p50 ${format(quantile(state.value(), 0.5))} · max ${format(max)}` : '';
    return `${brief(state)}${figures}${ignored ? ` · ${formatCount(ignored)} not finite` : ''}`;
  }
  if (state instanceof ListLayer) return preview(state.value());
  if (Array.isArray(state))
    return `${state.length > 1 ? `(${formatCount(state.length)}) ` : ''}[${join(state, glimpse)}]`;
  if (state instanceof Set) return `${brief(state)} {${join(state, glimpse)}}`;
  if (state instanceof Map)
    return `${brief(state)} {${join(state, ([key, value]) => brief(new MapEntry(key, value)))}}`;
  if (state instanceof Described && state.kind === 'instance') {
    const { content } = state;
    return `${brief(state)} ${Array.isArray(content) ? `[${join(content, glimpse)}]` : preview(content)}`;
  }
  if (!isPlain(state)) return brief(state);
  return `{${join(Object.keys(state), (name) => entryText(name, state[name]))}}`;
}

/** A dict's fields on one line. */
export function previewDict(field: Field, moment: number): string {
  const shown: Field[] = [];
  let looked = 0;
  for (const child of field.children?.values() ?? []) {
    if (++looked > FIELDS_LOOKED_AT) return `{${join(shown, entry) || '…'}}`;
    if (child.stateAt(moment) !== ABSENT && !isTiming(child, moment)) shown.push(child);
  }
  return shown.length || !timingAt(field, moment) ? `{${join(shown, entry)}}` : '';

  function entry(child: Field): string {
    return entryText(child.key, child.stateAt(moment));
  }
}

/** A key as it is, but in quotes where it would not show or is no valid text. */
export function keyText(key: string): string {
  const text = key.length > TEXT_LENGTH ? `${key.slice(0, TEXT_LENGTH)}…` : key;
  return /^$|^\s|\s$|[\p{Cc}\p{Cs}]/u.test(text) ? JSON.stringify(text) : text;
}

/** Whether the field is a `$time` that spans made, which shows in its dict's row. */
export function isTiming(field: Field, moment: number): boolean {
  if (field.key !== '$time' || field.depth < 2) return false;
  const state = field.stateAt(moment);
  return state instanceof DistributionLayer && state.figures.self !== undefined;
}

/** What spans have recorded in this dict. */
export function timingAt(field: Field, moment: number): DistributionLayer | undefined {
  const time = field.children?.get('$time');
  return time && isTiming(time, moment) ? (time.stateAt(moment) as DistributionLayer) : undefined;
}

function entryText(key: string, state: State): string {
  return `${keyText(key)}: ${withUnit({ key }, state) ?? glimpse(state)}`;
}

function glimpse(state: State): string {
  return typeof state === 'number' && !Number.isInteger(state) && Number.isFinite(state)
    ? `${Number(state.toPrecision(5))}`
    : brief(state, 40);
}

function join<T>(items: Iterable<T>, show: (item: T) => string): string {
  let text = '';
  for (const item of items) {
    if (text.length > PREVIEW_LENGTH) return `${text}, …`;
    text += (text && ', ') + show(item);
  }
  return text;
}

/** How to write the samples of a state: as durations if spans made them, and else in the unit that `key` names. */
export function formatterOf(state: State, key = ''): (value: number) => string {
  if (state instanceof DistributionLayer && state.figures.self !== undefined) return formatDuration;
  return unitOfKey(key) ?? formatFigure;
}
