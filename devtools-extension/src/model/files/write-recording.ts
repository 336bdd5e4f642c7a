import { toJSON } from 'json-tracer';
import {
  RECORDING_VERSION,
  type Recording,
  type SavedSpan,
  type SavedTrace,
} from 'json-tracer/internal/protocol/recording';
import { valueFilter } from 'json-tracer/internal/protocol/without-values';
import type { Patch } from 'json-tracer/protocol';
import { PathTable } from '../history/path-table.ts';
import { writePatch } from '../history/write-patch.ts';
import { END_UNKNOWN } from '../spans/span-store.ts';
import type { TraceEntry } from '../trace-entry.ts';
import type { TraceModel } from '../trace-model.ts';

export type RecordedTrace = Pick<TraceEntry, 'model' | 'where' | 'clock'>;

export interface RecordingOptions {
  /** Whether the user asked for the values to go into the file. */
  readonly values: boolean;
  /** How many of each trace's spans are written, the newest. By default all. */
  readonly maxSpans?: number;
}

/** Everything that is held of one or more traces of a page. The file opens on the first. */
export function writeRecording(traces: readonly RecordedTrace[], options: RecordingOptions): Recording {
  const clocks = [...new Set(traces.map(({ clock }) => clock))];
  const [first, ...others] = traces.map((trace) => writeTrace(trace, clocks.indexOf(trace.clock), options));
  if (!first) throw new Error('there is no trace');
  return { format: 'json-tracer', version: RECORDING_VERSION, ...first, others };
}

function writeTrace({ model, where }: RecordedTrace, clock: number, options: RecordingOptions): SavedTrace {
  const { name, history, wallClock } = model;
  const filter = valueFilter(name, options);
  // A trace that has sent nothing yet still gets its first patch.
  const lastMoment = Math.max(history.first, history.last);
  const patches: Patch[] = [];
  for (let moment = history.first; moment <= lastMoment; moment++) {
    const patch = writePatch(history, moment, filter);
    patches.push({ ...patch, timeMs: wallClock.toSaved(patch.timeMs) });
  }
  return {
    name,
    where,
    clock,
    originMs: wallClock.originMs,
    sleeps: [...wallClock.sleeps],
    endMs: wallClock.toSaved(model.timeMs),
    tree: toJSON(filter.field('', history.root.valueAt(history.last))),
    history: patches,
    resetIndex: Math.max(0, model.resetMoment - history.first),
    spans: writeSpans(model, options.maxSpans ?? Infinity),
    dropped: model.dropped,
    errors: model.errors,
    lastError: options.values ? model.lastError : '',
  };
}

function writeSpans({ spans, missedSpans, wallClock }: TraceModel, maxSpans: number): SavedTrace['spans'] {
  const oldestSerial = Math.max(spans.first, spans.next - maxSpans);
  const table = new PathTable();
  const rows: SavedSpan[] = [];
  for (const { serials } of spans.lanes.rows) {
    for (const serial of serials) {
      if (serial < oldestSerial) continue;
      const endMs = spans.endMs(serial);
      rows.push([
        table.numberOf(spans.field(serial)),
        spans.id(serial),
        spans.parentId(serial),
        wallClock.toSaved(spans.startMs(serial)),
        endMs === Infinity ? null : wallClock.toSaved(endMs),
        spans.isEndUnknown(serial) ? END_UNKNOWN : spans.selfMs(serial),
        spans.failed(serial),
      ]);
    }
  }
  rows.sort(([, id], [, otherId]) => id - otherId);
  return { paths: table.paths, rows, missed: missedSpans + oldestSerial };
}
