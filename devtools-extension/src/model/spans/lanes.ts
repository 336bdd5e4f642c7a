// A lane is like a thread: a stack of rows in which each span lies under its parent. A span that would overlap a
// sibling starts a stack in another lane of its parent's group, and concurrent top-level spans get a group each. Rows
// only ever grow at their end, so each stays sorted by time and free of overlaps, and drawing can search it.
// Groups are kept apart in sections, by the dict that their top-level spans are in, so that they can be labelled.
import type { Field } from '../history/field.ts';
import { firstWhere } from '../search.ts';

interface Spans {
  readonly first: number;
  field(serial: number): Field;
  startMs(serial: number): number;
  endMs(serial: number): number;
}

export interface Row {
  /** Ascending. Those below the store's `first` are forgotten. */
  serials: number[];
  failures: number[];
}

type Lane = Row[];

/** The first lane is that of the top-level spans. */
type Group = [Lane, ...Lane[]];

export interface Section {
  readonly dict: Field;
  readonly groups: Group[];
  /** The paths of the first few kinds of top-level span in it. */
  readonly firstPaths: Field[];
  hasMorePaths: boolean;
}

export interface Seat {
  readonly serial: number;
  readonly section: Section;
  readonly group: Group;
  readonly lane: Lane;
  readonly depth: number;
  readonly row: Row;
}

/** The first lanes are always tried, to keep the chart compact; of the rest, this many in turn. */
const LANES_TRIED = 32;

/** A section is for a dict at most this deep, such as `resources.fetch`. */
const SECTION_DEPTH = 2;

/** Keys can be made of ids. Past this many sections, spans go in the root's. */
const MAX_SECTIONS = 64;

/** As many names as a label has room for. */
const MAX_FIRST_PATHS = 4;

export class Lanes {
  readonly #sections = new Map<Field, Section>();
  readonly #spans: Spans;
  #turn = 0;

  constructor(spans: Spans) {
    this.#spans = spans;
  }

  /** In the order in which they came. */
  get sections(): Section[] {
    return [...this.#sections.values()];
  }

  get groups(): Group[] {
    return this.sections.flatMap(({ groups }) => groups);
  }

  get rows(): Row[] {
    return this.groups.flat(2);
  }

  seat(serial: number, parent: Seat | undefined): Seat {
    const startMs = this.#spans.startMs(serial);
    const fitsUnderParent =
      parent &&
      startMs >= this.#spans.startMs(parent.serial) &&
      startMs <= this.#spans.endMs(parent.serial) &&
      this.#isFree(parent.lane[parent.depth + 1], startMs);
    const section = parent?.section ?? this.#sectionFor(this.#spans.field(serial));
    const group =
      parent?.group ?? this.#free(section.groups, 0, startMs, topLane) ?? added<Group>(section.groups, [[]]);
    let lane = fitsUnderParent ? parent.lane : group[0];
    if (parent && !fitsUnderParent) lane = this.#free(group, 1, startMs, (side) => side) ?? added(group, []);
    const depth = fitsUnderParent ? parent.depth + 1 : 0;
    lane[depth] ??= { serials: [], failures: [] };
    const row = lane[depth];
    row.serials.push(serial);
    return { serial, section, group, lane, depth, row };
  }

  /** Takes a running span out of its row, where it is the last. */
  vacate({ row, serial }: Seat): void {
    if (row.serials.at(-1) === serial) row.serials.pop();
  }

  /** The index in `serials` of the first span still held that ends at or after `timeMs`, or else `to`. */
  indexAt(serials: readonly number[], timeMs: number, from = 0, to = serials.length): number {
    const spans = this.#spans;
    return firstWhere(from, to, (index) => {
      const serial = serials[index] as number;
      return serial >= spans.first && spans.endMs(serial) >= timeMs;
    });
  }

  hasSpanIn({ serials }: Row, { fromMs, toMs }: { fromMs: number; toMs: number }): boolean {
    const serial = serials[this.indexAt(serials, fromMs)];
    return serial !== undefined && this.#spans.startMs(serial) <= toMs;
  }

  /** Lets go of forgotten spans. */
  trim(): void {
    for (const row of this.rows) {
      row.serials = row.serials.slice(this.indexAt(row.serials, -Infinity));
      row.failures = row.failures.slice(this.indexAt(row.failures, -Infinity));
    }
  }

  #sectionFor(path: Field): Section {
    let dict = path.parent ?? path;
    // A child that starts after its parent has ended belongs with that parent, and so does all under a timed dict.
    for (let above = dict; above.parent; above = above.parent) {
      if (above.depth > SECTION_DEPTH || above.children?.has('$time')) dict = above.parent;
    }
    if (this.#sections.size >= MAX_SECTIONS && !this.#sections.has(dict)) while (dict.parent) dict = dict.parent;

    let section = this.#sections.get(dict);
    if (!section) {
      section = { dict, groups: [], firstPaths: [], hasMorePaths: false };
      this.#sections.set(dict, section);
    }
    if (section.firstPaths.includes(path)) return section;
    if (section.firstPaths.length < MAX_FIRST_PATHS) section.firstPaths.push(path);
    else section.hasMorePaths = true;
    return section;
  }

  #isFree(row: Row | undefined, startMs: number): boolean {
    const last = row?.serials.at(-1);
    return last === undefined || last < this.#spans.first || this.#spans.endMs(last) <= startMs;
  }

  /** One of `items`, from `first` on, whose lane is free. */
  #free<T>(items: readonly T[], first: number, startMs: number, laneOf: (item: T) => Lane): T | undefined {
    for (let tried = first; tried < Math.min(items.length, 2 * LANES_TRIED); tried++) {
      const item = items[
        tried < LANES_TRIED ? tried : LANES_TRIED + (this.#turn++ % (items.length - LANES_TRIED))
      ] as T;
      if (laneOf(item).every((row) => this.#isFree(row, startMs))) return item;
    }
    return undefined;
  }
}

function topLane(group: Group): Lane {
  return group[0];
}

function added<T>(items: T[], item: T): T {
  items.push(item);
  return item;
}
