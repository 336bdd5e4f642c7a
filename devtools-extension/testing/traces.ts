import { createTrace } from 'json-tracer';
import { openFeed, treeOf } from 'json-tracer/protocol';
import { writeRecording } from '../src/model/files/write-recording.ts';
import { TraceModel } from '../src/model/trace-model.ts';

export { operation, performer } from '../../sdk/testing/operations.ts';

/** A live trace that keeps its errors to itself. */
export function quietTrace(options = {}) {
  return createTrace({ name: 'test', onError: () => {}, ...options });
}

/** A trace and the panel's model of it. Each `sync` is one batch, made at `timeMs` if that is given. */
export function followed(options = {}) {
  const trace = quietTrace(options);
  const model = new TraceModel(trace.name, 0);
  const feed = openFeed(treeOf(trace), () => {});
  const sync = (timeMs?: number) => {
    const [batch, rows] = feed.take();
    model.receive(JSON.stringify({ ...batch, timeMs: timeMs ?? batch.timeMs }), rows, !model.revision, 0);
    return { model, moment: model.history.last, nowMs: model.timeMs };
  };
  return { trace, t: trace.tracer, model, root: model.history.root, sync };
}

export function treeIn({ history }: TraceModel, moment = history.last) {
  return history.root.valueAt(moment);
}

export function spansIn({ spans }: TraceModel) {
  const serials = Array.from({ length: spans.next - spans.first }, (_, index) => spans.first + index);
  return serials
    .map((serial) => ({
      id: spans.id(serial),
      parentId: spans.parentId(serial),
      path: spans.field(serial).label,
      startMs: spans.startMs(serial),
      endMs: spans.endMs(serial),
      selfMs: spans.selfMs(serial),
      failed: spans.failed(serial),
    }))
    .sort((a, b) => a.id - b.id);
}

/** What Save gives for one trace, with its values. */
export function recordingOf(model: TraceModel) {
  return JSON.parse(JSON.stringify(writeRecording([{ model, where: 'top frame', clock: model }], { values: true })));
}
