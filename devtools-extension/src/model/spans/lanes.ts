// A lane is like a thread: a stack of rows in which each span lies under its parent. A span that would overlap a
// sibling starts a stack in another lane of its parent's group, and concurrent top-level spans get a group each. Rows
// only ever grow at their end, so each stays sorted by time and free of overlaps, and drawing can search it.
import { firstWhere } from '../search.ts';

interface Spans {
  readonly first: number;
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

export interface Seat {
  readonly serial: number;
  readonly group: Group;
  readonly lane: Lane;
  readonly depth: number;
  readonly row: Row;
}

/** The first lanes are always tried, to keep the chart compact; of the rest, this many in turn. */
const LANES_TRIED = 32;

export class Lanes {
  readonly groups: Group[] = [];
  readonly #spans: Spans;
  #turn = 0;

  constructor(spans: Spans) {
    this.#spans = spans;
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
    const group = parent?.group ?? this.#free(this.groups, 0, startMs, topLane) ?? added<Group>(this.groups, [[]]);
    let lane = fitsUnderParent ? parent.lane : group[0];
    if (parent && !fitsUnderParent) lane = this.#free(group, 1, startMs, (side) => side) ?? added(group, []);
    const depth = fitsUnderParent ? parent.depth + 1 : 0;
    lane[depth] ??= { serials: [], failures: [] };
    const row = lane[depth];
    row.serials.push(serial);
    return { serial, group, lane, depth, row };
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

  /** Lets go of forgotten spans. */
  trim(): void {
    for (const row of this.rows) {
      row.serials = row.serials.slice(this.indexAt(row.serials, -Infinity));
      row.failures = row.failures.slice(this.indexAt(row.failures, -Infinity));
    }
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
