import { RECORDING_VERSION, SPAN_COLUMNS } from 'json-tracer/protocol';
import * as v from 'valibot';
import { Count, check, Dropped, decodePatch, Finite, PatchSchema, PathsSchema } from '../history/decode-patch.ts';
import { reasonOf } from '../reason-of.ts';
import { checkSpanRows } from '../spans/span-store.ts';
import { TraceModel } from '../trace-model.ts';

const RecordingSchema = v.object({
  version: v.literal(RECORDING_VERSION),
  name: v.string(),
  originMs: Finite,
  history: v.pipe(v.array(PatchSchema), v.nonEmpty('It has no batches')),
  spans: v.object({
    paths: PathsSchema,
    rows: v.array(
      v.tuple([Count, v.number(), v.number(), v.number(), v.nullable(v.number()), v.number(), v.boolean()]),
    ),
    missed: Count,
  }),
  dropped: Dropped,
});

/** The trace in a parsed recording. Throws an Error that names what is wrong with it. */
export function readRecording(json: unknown): TraceModel {
  try {
    const { name, originMs, history: patches, spans, dropped } = check(RecordingSchema, json);
    const model = new TraceModel(name, originMs);
    const { history } = model;
    for (const patch of patches) history.apply(decodePatch(patch), history.resolve(patch.paths), false);

    const rows = new Float64Array(spans.rows.length * SPAN_COLUMNS);
    spans.rows.forEach(([path, id, parentId, startMs, endMs, selfMs, failed], index) => {
      rows.set([path * 2 + +failed, id, parentId, startMs, endMs ?? Number.NaN, selfMs], index * SPAN_COLUMNS);
    });
    checkSpanRows(rows, spans.paths.length / 2);
    model.spans.add(rows, history.resolve(spans.paths), 0, false);
    model.missedSpans = spans.missed;
    model.dropped = dropped;
    model.timeMs = Math.max(history.timeOf(history.last), model.spans.maxMs);
    return model;
  } catch (error) {
    throw new Error(`the recording is damaged (${reasonOf(error)})`);
  }
}
