import { SPAN_COLUMNS } from 'json-tracer/protocol';
import { check, decodePatch } from '../history/decode-patch.ts';
import { reasonOf } from '../reason-of.ts';
import { checkSpanRows } from '../spans/span-store.ts';
import { TraceModel } from '../trace-model.ts';
import { type CheckedTrace, RecordingSchema } from './recording-schema.ts';

export interface OpenedTrace {
  readonly model: TraceModel;
  /** Where it ran. Empty in version 1. */
  readonly where: string;
  /** The same number for traces that share a clock. */
  readonly clock: number;
}

/** The traces in a parsed recording. Throws an Error that names what is wrong with it. */
export function readRecording(json: unknown): OpenedTrace[] {
  try {
    return check(RecordingSchema, json).map((saved) => ({
      model: readTrace(saved),
      where: saved.where,
      clock: saved.clock,
    }));
  } catch (error) {
    throw new Error(`the recording is damaged (${reasonOf(error)})`);
  }
}

function readTrace(saved: CheckedTrace): TraceModel {
  const model = new TraceModel(saved.name, saved.originMs);
  const { history, wallClock } = model;
  wallClock.sleeps = saved.sleeps;
  saved.history.forEach((patch, index) => {
    const decoded = decodePatch({ ...patch, timeMs: wallClock.fromSaved(patch.timeMs) });
    history.apply(decoded, history.resolve(patch.paths), false);
    // A patch that changes nothing makes no moment, so the index may be ahead of the moment's number.
    if (index === saved.resetIndex) model.resetMoment = history.last;
  });
  readSpans(model, saved.spans);
  model.dropped = saved.dropped;
  model.errors = saved.errors;
  model.lastError = saved.lastError;
  model.timeMs = Math.max(history.timeOf(history.last), model.spans.maxMs, wallClock.fromSaved(saved.endMs));
  return model;
}

function readSpans(model: TraceModel, saved: CheckedTrace['spans']): void {
  const { history, wallClock } = model;
  const rows = new Float64Array(saved.rows.length * SPAN_COLUMNS);
  saved.rows.forEach(([path, id, parentId, savedStartMs, savedEndMs, selfMs, failed], index) => {
    const startMs = wallClock.fromSaved(savedStartMs);
    const endMs = savedEndMs === null ? Number.NaN : wallClock.fromSaved(savedEndMs);
    rows.set([path * 2 + Number(failed), id, parentId, startMs, endMs, selfMs], index * SPAN_COLUMNS);
  });
  checkSpanRows(rows, saved.paths.length / 2);
  model.spans.add(rows, history.resolve(saved.paths), 0, false);
  model.missedSpans = saved.missed;
}
