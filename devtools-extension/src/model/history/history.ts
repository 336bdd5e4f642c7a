import { equalsBy, type Paths } from 'json-tracer/protocol';
import { MAX_DEPTH, MAX_FIELDS, MAX_TREE_BYTES, MB } from '../limits.ts';
import { firstWhere } from '../search.ts';
import type { DecodedPatch } from './decode-patch.ts';
import { ABSENT, DICT, Field, type State, valueOfState } from './field.ts';
import { DistributionLayer, Layer, ListLayer } from './layers.ts';
import { planOf } from './plan.ts';
import { sizeOf } from './size-of.ts';

/** What one batch did. */
export interface Moment {
  readonly timeMs: number;
  changed: readonly Field[];
  /** What forgetting the moment before this one frees. */
  bytes: number;
}

const MOMENT_BYTES = 96;
const CHANGE_BYTES = 20;
const FIELD_BYTES = 160;

/** A trace's tree at every retained moment. Moments are numbered from 0, and keep their numbers as the oldest go. */
export class History {
  readonly root = new Field(undefined, '');
  /** The number of the oldest moment retained. */
  first = 0;
  /** The last moment at which a field came, went, or started or stopped having parts. */
  reshaped = -1;
  /** Whether it has ever held a distribution or a timing. */
  hasDistributions = false;
  /** The heap that forgetting the past would free. */
  pastBytes = 0;
  readonly #moments: Moment[] = [];
  #fields = 0;
  #valueBytes = 0;

  constructor() {
    this.root.append(-1, DICT);
  }

  /** The number of the newest moment; -1 before the first. */
  get last(): number {
    return this.first + this.#moments.length - 1;
  }

  get bytes(): number {
    return this.pastBytes + this.#valueBytes + this.#fields * FIELD_BYTES;
  }

  moment(number: number): Moment | undefined {
    return this.#moments[number - this.first];
  }

  /** When a moment was, or when the nearest retained one was. */
  timeOf(number: number): number {
    return this.moment(Math.min(this.last, Math.max(this.first, number)))?.timeMs ?? 0;
  }

  /** The moment in force at `timeMs`, or the oldest retained. */
  momentAt(timeMs: number): number {
    const moments = this.#moments;
    return this.first + Math.max(0, firstWhere(0, moments.length, (i) => (moments[i] as Moment).timeMs > timeMs) - 1);
  }

  /** The fields that a path table names, by path number. */
  resolve(paths: Paths): Field[] {
    const tooMany = (): Error => new Error(`it has more than ${MAX_FIELDS.toLocaleString('en')} fields`);
    if (paths.length / 2 > MAX_FIELDS) throw tooMany();
    if (this.#fields > MAX_FIELDS) {
      this.forgetDownTo(0);
      this.#sweep(this.root);
      if (this.#fields > MAX_FIELDS) throw tooMany();
    }
    const fields = [this.root];
    for (let i = 0; i < paths.length; i += 2) {
      const parent = fields[paths[i] as number] as Field;
      const key = paths[i + 1] as string;
      let field = parent.children?.get(key);
      if (!field) {
        if (parent.depth >= MAX_DEPTH) throw new Error(`it is nested more than ${MAX_DEPTH.toLocaleString('en')} deep`);
        field = new Field(parent, key);
        parent.children ??= new Map();
        parent.children.set(key, field);
        this.#fields++;
      }
      fields.push(field);
    }
    return fields;
  }

  /** Adds a moment, unless nothing changed. If the patch does not fit the tree, it throws and changes nothing. */
  apply(patch: DecodedPatch, fields: readonly Field[], full: boolean): void {
    const plan = planOf(patch, fields, full ? this.root : undefined);
    const changed: Field[] = [];
    const states: State[] = [];
    let bytes = MOMENT_BYTES;
    let valueBytes = this.#valueBytes;
    let isReshaped = false;
    plan.fields.forEach((field, index) => {
      const before = field.state;
      const state = plan.states[index];
      if (isSame(before, state, full)) return;
      changed.push(field);
      states.push(state);
      isReshaped ||= shapeOf(before) !== shapeOf(state);
      valueBytes += stateBytes(state) - stateBytes(before);
      bytes += CHANGE_BYTES + (state instanceof Layer && state.below === before ? 0 : stateBytes(before));
    });
    if (valueBytes > MAX_TREE_BYTES) throw new Error(`its values take more than ${MAX_TREE_BYTES / MB} MB`);
    if (!changed.length && this.#moments.length) return;

    const number = this.last + 1;
    if (isReshaped) this.reshaped = number;
    this.hasDistributions ||= patch.distributions.length > 0;
    for (let i = 0; i < changed.length; i++) changed[i]?.append(number, states[i]);
    const isFirst = !this.#moments.length;
    const timeMs = isFirst ? patch.timeMs : Math.max(patch.timeMs, this.timeOf(this.last));
    this.#moments.push({ timeMs, changed: isFirst ? [] : changed, bytes: isFirst ? 0 : bytes });
    if (!isFirst) this.pastBytes += bytes;
    this.#valueBytes = valueBytes;
  }

  /** Forgets the oldest moments until the past fits in `bytes`. The oldest one left serves as the checkpoint. */
  forgetDownTo(bytes: number): void {
    const moments = this.#moments;
    let count = 0;
    while (this.pastBytes > bytes && count < moments.length - 1) {
      const oldest = moments[++count] as Moment;
      for (const field of oldest.changed) this.#forgetBefore(field, this.first + count);
      this.pastBytes -= oldest.bytes;
      oldest.changed = [];
      oldest.bytes = 0;
    }
    moments.splice(0, count);
    this.first += count;
  }

  #forgetBefore(field: Field, moment: number): void {
    const version = field.versionAt(moment);
    if (version > 0) field.log[version * 2 - 1] = ABSENT;
    // Cutting a long log at every step would copy it each time.
    if (version * 8 >= field.versions) field.log = field.log.slice(version * 2);
    for (let at = field; at.parent && this.#dropIfUnused(at, moment); at = at.parent);
  }

  #dropIfUnused(field: Field, oldestMoment: number): boolean {
    const isUnused =
      field.state === ABSENT && field.momentOf(field.versions - 1) <= oldestMoment && !field.children?.size;
    if (!isUnused || field.parent?.children?.get(field.key) !== field) return false;
    field.parent.children.delete(field.key);
    this.#fields--;
    return true;
  }

  /** Drops the paths that only spans have named. */
  #sweep(field: Field): void {
    for (const child of field.children?.values() ?? []) this.#sweep(child);
    this.#dropIfUnused(field, this.first);
  }
}

/** A snapshot repeats what the tree already holds, and only there is a deep look worth its cost. */
function isSame(before: State, after: State, deep: boolean): boolean {
  if (Object.is(before, after)) return true;
  if (!deep || typeof before !== 'object' || typeof after !== 'object') return false;
  if (before?.constructor !== after?.constructor) return false;
  if (before instanceof ListLayer && before.start !== (after as ListLayer).start) return false;
  return before instanceof Layer && equalsBy(Object.is, valueOfState(before), valueOfState(after));
}

function stateBytes(state: State): number {
  if (typeof state === 'symbol') return 0;
  return state instanceof Layer ? state.bytes : sizeOf(state);
}

/** What decides whether a field has a row, and whether that row can open. */
function shapeOf(state: State): unknown {
  if (typeof state === 'symbol') return state;
  if (state instanceof ListLayer) return state.length > 0;
  if (state instanceof DistributionLayer) return DistributionLayer;
  return typeof state === 'object' && state !== null ? state : undefined;
}
