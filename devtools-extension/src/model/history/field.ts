import { type Plain, write } from 'json-tracer/protocol';
import { childId, childLabel, keysOf } from '../paths.ts';
import { firstWhere } from '../search.ts';
import { Layer } from './layers.ts';

export const ABSENT = Symbol('absent');
export const DICT = Symbol('dict');

/** Shared by the fields that have had no state, and never added to. */
const NO_LOG: unknown[] = [];

/** ABSENT, DICT, a Layer, or any other value as it is. */
export type State = unknown;

/**
 * One path of the tree, with every state it had within the history. So the tree at any moment is a binary search
 * per field that is looked at, and nothing is replayed or copied to seek.
 */
export class Field {
  readonly depth: number;
  /** Every child that the history mentions, present or not, in the order they first came. */
  children: Map<string, Field> | undefined = undefined;
  /** The last moment at which it or anything below it changed. */
  touched = -1;
  /** Moment, state, moment, state…, oldest first. */
  log: unknown[] = NO_LOG;
  /** The latest state and its moment, here too so that a walk over the present touches no log. */
  state: State = ABSENT;
  #stateMoment = -1;
  /** Scratch space for `Plan`, which would otherwise need a Map of every field in a snapshot. */
  planIndex = 0;
  #id: string | undefined;
  #label: string | undefined;

  constructor(
    readonly parent: Field | undefined,
    readonly key: string,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Names the path across reloads. */
  get id(): string {
    this.#id ??= this.parent ? childId(this.parent.id, this.key) : '';
    return this.#id;
  }

  /** The path as it would be written in code. */
  get label(): string {
    this.#label ??= this.parent ? childLabel(this.parent.label, this.key) : '';
    return this.#label;
  }

  get versions(): number {
    return this.log.length / 2;
  }

  /** Gives it a new state, at the newest moment. */
  append(moment: number, state: State): void {
    // A literal takes two slots, where a push would reserve room for many.
    if (this.log.length) this.log.push(moment, state);
    else this.log = [moment, state];
    this.state = state;
    this.#stateMoment = moment;
    for (let at: Field | undefined = this; at && at.touched !== moment; at = at.parent) at.touched = moment;
  }

  momentOf(version: number): number {
    return (this.log[version * 2] as number | undefined) ?? -1;
  }

  stateOf(version: number): State {
    return version < 0 ? ABSENT : this.log[version * 2 + 1];
  }

  /** The version in force at `moment`, or -1. */
  versionAt(moment: number): number {
    const last = this.versions - 1;
    if (last < 0 || this.momentOf(last) <= moment) return last;
    return firstWhere(0, last, (version) => this.momentOf(version) > moment) - 1;
  }

  stateAt(moment: number): State {
    return moment >= this.#stateMoment ? this.state : this.stateOf(this.versionAt(moment));
  }

  /** The value at `moment` as the SDK's snapshot had it. */
  valueAt(moment: number): unknown {
    const state = this.stateAt(moment);
    if (state !== DICT) return valueOfState(state);
    const dict: Plain = {};
    for (const child of this.children?.values() ?? []) {
      if (child.stateAt(moment) !== ABSENT) write(dict, child.key, child.valueAt(moment));
    }
    return dict;
  }

  /** The field below this one that has the id `id`. */
  find(id: string): Field | undefined {
    return keysOf(id).reduce<Field | undefined>((field, key) => field?.children?.get(key), this);
  }
}

/** The value that a state other than DICT stands for. */
export function valueOfState(state: State): unknown {
  if (state === ABSENT) return undefined;
  return state instanceof Layer ? state.value() : state;
}
