import { SPAN_COLUMNS } from 'json-tracer/protocol';
import type { Field } from '../history/field.ts';
import { MAX_SPANS } from '../limits.ts';
import { startsFolded } from '../views/noise.ts';
import { Activity } from './activity.ts';
import { Lanes, type Seat } from './lanes.ts';

const BYTES_PER_SPAN = 52;
const MASK = MAX_SPANS - 1;

/** Lanes let go of forgotten spans after this many, since that means a look at every row. */
const TRIM_EVERY = 65_536;

/** Per span: failed, id, parent id, start, end, self. The SDK's row, with the path taken out of its first number. */
const [FAILED, ID, PARENT_ID, START, END, SELF] = [0, 1, 2, 3, 4, 5];

/** In place of a span's self time: it has ended, but all that is known is that it still ran at its END. */
export const END_UNKNOWN = -1;

/** A page lists only its newest 1,000 running spans. Older ones run on here, up to this many: some never end. */
const MAX_UNLISTED = 1000;

/** The newest spans of a trace, in one typed array. A span is known by its serial number, in order of arrival. */
export class SpanStore {
  /** The oldest serial still held. */
  first = 0;
  /** The next serial. */
  next = 0;
  /** How many spans have ended here, forgotten ones included. */
  ended = 0;
  /** How many of those ended on the clock tick on which they began. */
  instant = 0;
  minMs = Infinity;
  maxMs = -Infinity;
  /** What starts folded is no part of it. */
  readonly activity = new Activity();
  readonly lanes: Lanes = new Lanes(this);
  #numbers = new Float64Array(0);
  readonly #fields: Field[] = [];
  #running = new Map<number, Seat>();
  /** Those that were running and are listed no more, though no end has been lost. Oldest first. */
  #unlisted = new Map<number, Seat>();

  get bytes(): number {
    return this.#fields.length * BYTES_PER_SPAN;
  }

  get running(): number {
    return this.#running.size;
  }

  field(serial: number): Field {
    return this.#fields[serial & MASK] as Field;
  }

  id(serial: number): number {
    return this.#read(serial, ID);
  }

  /** 0 for none. */
  parentId(serial: number): number {
    return this.#read(serial, PARENT_ID);
  }

  startMs(serial: number): number {
    return this.#read(serial, START);
  }

  /** Infinity while it runs. */
  endMs(serial: number): number {
    return this.#read(serial, END);
  }

  selfMs(serial: number): number {
    return Math.max(0, this.#read(serial, SELF));
  }

  /** Whether it has ended unseen. `endMs` is then when it was last seen running. */
  isEndUnknown(serial: number): boolean {
    return this.#read(serial, SELF) === END_UNKNOWN;
  }

  failed(serial: number): boolean {
    return this.#read(serial, FAILED) === 1;
  }

  /** The serial of a span's parent, if that is still held. A parent nearly always comes shortly before. */
  parentOf(serial: number): number | undefined {
    const parentId = this.parentId(serial);
    if (!parentId) return undefined;
    for (let at = serial - 1; at >= this.first; at--) if (this.id(at) === parentId) return at;
    for (let at = serial + 1; at < this.next; at++) if (this.id(at) === parentId) return at;
    return undefined;
  }

  /**
   * Takes a batch's checked rows, which list the spans that are running too. `repeats` says that some of the ended ones
   * may be here already. `lostSinceMs` is the time of the batch before, if spans have since ended and been dropped.
   */
  add(rows: Float64Array, fields: readonly Field[], shiftMs: number, repeats: boolean, lostSinceMs?: number): void {
    const cell = (row: number, column: number): number => rows[row * SPAN_COLUMNS + column] as number;
    const known = repeats && this.next ? this.#endedIds() : undefined;
    const seats = new Map<number, Seat>();
    const wasRunning = new Map([...this.#unlisted, ...this.#running]);
    this.#running = new Map();

    const fresh: number[] = [];
    const parentIds = new Set<number>();
    for (let row = 0; row < rows.length / SPAN_COLUMNS; row++) {
      const id = cell(row, ID);
      parentIds.add(cell(row, PARENT_ID));
      const seat = wasRunning.get(id);
      if (seat && seat.serial >= this.first) {
        wasRunning.delete(id);
        seats.set(id, seat);
        this.#settle(seat, cell(row, 0), cell(row, END) + shiftMs, cell(row, SELF));
      } else if (!known?.has(id)) fresh.push(row);
    }
    this.#keepOrEnd(wasRunning, lostSinceMs);

    // Rows come in the order spans ended, and lanes fill in the order they started: parents first.
    fresh.sort((a, b) => cell(a, START) - cell(b, START) || cell(a, ID) - cell(b, ID));
    this.#reserve(fresh.length);
    for (const row of fresh) {
      const serial = this.next++;
      if (serial >= MAX_SPANS && ++this.first % TRIM_EVERY === 0) this.lanes.trim();
      const at = (serial & MASK) * SPAN_COLUMNS;
      const numbers = this.#numbers;
      const startMs = cell(row, START) + shiftMs;
      const endMs = cell(row, END) + shiftMs;
      numbers[at + ID] = cell(row, ID);
      numbers[at + PARENT_ID] = cell(row, PARENT_ID);
      numbers[at + START] = startMs;
      numbers[at + END] = Number.isNaN(endMs) ? Infinity : endMs;
      this.#fields[serial & MASK] = fields[cell(row, 0) >> 1] as Field;
      this.minMs = Math.min(this.minMs, startMs);
      this.maxMs = Math.max(this.maxMs, startMs);
      const seat = this.lanes.seat(serial, seats.get(cell(row, PARENT_ID)));
      if (parentIds.has(cell(row, ID))) seats.set(cell(row, ID), seat);
      this.#settle(seat, cell(row, 0), endMs, cell(row, SELF));
    }
    if (this.first) this.minMs = this.startMs(this.first);
  }

  /** A running span that a batch does not list had its end dropped, if any were, and is otherwise still running. */
  #keepOrEnd(unlisted: Map<number, Seat>, lostSinceMs: number | undefined): void {
    for (const [id, seat] of unlisted) {
      const isHeld = seat.serial >= this.first;
      if (isHeld && lostSinceMs === undefined && unlisted.size <= MAX_UNLISTED) continue;
      unlisted.delete(id);
      if (!isHeld) continue;
      if (lostSinceMs === undefined) this.lanes.vacate(seat);
      else {
        const at = (seat.serial & MASK) * SPAN_COLUMNS;
        this.#numbers[at + END] = Math.max(lostSinceMs, this.startMs(seat.serial));
        this.#numbers[at + SELF] = END_UNKNOWN;
        this.maxMs = Math.max(this.maxMs, this.endMs(seat.serial));
      }
    }
    this.#unlisted = unlisted;
  }

  #settle(seat: Seat, pathAndFailed: number, endMs: number, selfMs: number): void {
    const at = (seat.serial & MASK) * SPAN_COLUMNS;
    const isRunning = Number.isNaN(endMs);
    this.#numbers[at + FAILED] = pathAndFailed & 1;
    this.#numbers[at + SELF] = selfMs;
    const startMs = this.startMs(seat.serial);
    if (!startsFolded(seat.section.dict)) this.activity.add(startMs, isRunning ? startMs : endMs);
    if (isRunning) this.#running.set(this.id(seat.serial), seat);
    else {
      this.#numbers[at + END] = endMs;
      this.maxMs = Math.max(this.maxMs, endMs);
      // A recording may hold such a span, and counts it among the missed ones.
      if (selfMs === END_UNKNOWN) return;
      this.ended++;
      if (endMs === startMs) this.instant++;
      if (pathAndFailed & 1) seat.row.failures.push(seat.serial);
    }
  }

  #reserve(count: number): void {
    const needed = Math.min(MAX_SPANS, this.next + count);
    if (needed * SPAN_COLUMNS <= this.#numbers.length) return;
    const numbers = new Float64Array(Math.min(MAX_SPANS, needed * 2) * SPAN_COLUMNS);
    numbers.set(this.#numbers);
    this.#numbers = numbers;
  }

  #endedIds(): Set<number> {
    const ids = new Set<number>();
    for (let serial = this.first; serial < this.next; serial++)
      if (this.endMs(serial) < Infinity) ids.add(this.id(serial));
    return ids;
  }

  #read(serial: number, column: number): number {
    return this.#numbers[(serial & MASK) * SPAN_COLUMNS + column] as number;
  }
}

/** Throws unless `rows` are span rows whose paths are among `pathCount`. */
export function checkSpanRows(rows: Float64Array, pathCount: number): void {
  if (rows.length % SPAN_COLUMNS) throw new Error('a span row is incomplete');
  for (let at = 0; at < rows.length; at += SPAN_COLUMNS) {
    const cell = (column: number): number => rows[at + column] as number;
    const isValid =
      Number.isInteger(cell(0)) &&
      cell(0) >= 0 &&
      cell(0) < 2 * (pathCount + 1) &&
      Number.isFinite(cell(ID) + cell(PARENT_ID) + cell(START) + cell(SELF)) &&
      (Number.isNaN(cell(END)) || (cell(END) >= cell(START) && cell(END) < Infinity));
    if (!isValid) throw new Error('a span has a bad path or time');
  }
}
