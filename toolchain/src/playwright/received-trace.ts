import { TraceModel } from '@json-tracer/devtools-extension/model/trace-model';
import type { Received } from './page-agent.ts';

/** The panel's model of the trace that `snapshot` is from. */
export function modelOf(snapshot: Received): TraceModel {
  const model = new TraceModel(snapshot.hello.name, snapshot.hello.originMs);
  addBatch(model, snapshot);
  return model;
}

/** Throws, and leaves the model as it was, if the batch is beyond the panel's limits. */
export function addBatch(model: TraceModel, { hello, full, text, spansText }: Received): void {
  const numbers: (number | null)[] = JSON.parse(spansText);
  const rows = Float64Array.from(numbers, (number) => number ?? Number.NaN);
  model.receive(text, rows, full, hello.shiftMs);
}
