import { toJSON } from 'json-tracer/internal/dict/to-json';
import type { Batch, Paths } from 'json-tracer/internal/protocol/batch';
import type { Hello } from 'json-tracer/internal/protocol/messages';
import { RECORDING_VERSION, type Recording } from 'json-tracer/internal/protocol/recording';
import { keysOf, type Path, readPaths } from 'json-tracer/internal/reader/paths';
import { readSpanRows, type SpanRow } from 'json-tracer/internal/reader/span-rows';
import { DEFAULT_LIMITS } from 'json-tracer/internal/tracer/limits';
import { History } from './history.ts';
import type { Received } from './page-agent.ts';

type PlacedSpan = readonly [path: Path, row: SpanRow];

/** Gathers one trace's batches into a recording. */
export class Recorder {
  readonly #hello: Hello;
  readonly #history = new History();
  /** By id, oldest first. */
  readonly #ended = new Map<number, PlacedSpan>();
  #running: PlacedSpan[] = [];
  /** How many spans have ended since the last reset. */
  #endedCount = 0;
  #resets = 0;
  #dropped!: Batch['dropped'];

  /** `first` is a snapshot. */
  constructor(first: Received) {
    this.#hello = first.hello;
    this.add(first);
  }

  add({ full, text, spansText }: Received): void {
    const batch: Batch = JSON.parse(text);
    this.#history.add({ ...batch, timeMs: batch.timeMs + this.#hello.shiftMs }, full);
    this.#dropped = batch.dropped;

    if (batch.resets !== this.#resets) this.#ended.clear();
    if (full || batch.resets !== this.#resets) this.#endedCount = 0;
    this.#resets = batch.resets;
    this.#endedCount += batch.missedSpans;
    this.#running = [];
    const pathAt = readPaths(batch.paths);
    const numbers: (number | null)[] = JSON.parse(spansText);
    for (const row of readSpanRows(numbers.map((number) => number ?? Number.NaN))) {
      if (Number.isNaN(row.endMs)) this.#running.push([pathAt(row.path), row]);
      else {
        this.#ended.set(row.id, [pathAt(row.path), row]);
        this.#endedCount++;
      }
    }
    for (const id of this.#ended.keys()) {
      if (this.#ended.size <= DEFAULT_LIMITS.spans) break;
      this.#ended.delete(id);
    }
  }

  recording(): Recording {
    const { name, originMs, shiftMs } = this.#hello;
    const paths: Paths = [];
    const numbers = new Map<string, number>();
    const step = (parent: number, key: string): number => {
      const number = numbers.get(`${parent} ${key}`) ?? paths.push(parent, key) / 2;
      numbers.set(`${parent} ${key}`, number);
      return number;
    };
    const rows = [...this.#ended.values(), ...this.#running].map(([path, row]): Recording['spans']['rows'][number] => {
      const endMs = Number.isNaN(row.endMs) ? null : row.endMs + shiftMs;
      return [keysOf(path).reduce(step, 0), row.id, row.parentId, row.startMs + shiftMs, endMs, row.selfMs, row.failed];
    });
    return {
      format: 'json-tracer',
      version: RECORDING_VERSION,
      name,
      originMs,
      tree: toJSON(this.#history.tree),
      history: this.#history.patches(),
      spans: { paths, rows, missed: this.#endedCount - this.#ended.size },
      dropped: this.#dropped,
    };
  }
}
