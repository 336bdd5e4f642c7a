import { toJSON } from 'json-tracer';
import {
  type Encoded,
  emptyPatch,
  encodeValue,
  type Patch,
  type Paths,
  RECORDING_VERSION,
  type Recording,
} from 'json-tracer/protocol';
import { ABSENT, DICT, type Field } from '../history/field.ts';
import type { History } from '../history/history.ts';
import { DistributionLayer, Layer, ListLayer } from '../history/layers.ts';
import type { TraceModel } from '../trace-model.ts';

/** Everything that the panel holds of a trace. */
export function writeRecording({ name, originMs, history, spans, missedSpans, dropped }: TraceModel): Recording {
  const patches: Patch[] = [];
  for (let moment = history.first; moment <= Math.max(history.first, history.last); moment++)
    patches.push(patchOf(history, moment));

  const { paths, pathOf } = pathTable();
  const rows: Recording['spans']['rows'] = [];
  for (const { serials } of spans.lanes.rows) {
    for (const serial of serials) {
      if (serial < spans.first) continue;
      const endMs = spans.endMs(serial) === Infinity ? null : spans.endMs(serial);
      const path = pathOf(spans.field(serial));
      rows.push([
        path,
        spans.id(serial),
        spans.parentId(serial),
        spans.startMs(serial),
        endMs,
        spans.selfMs(serial),
        spans.failed(serial),
      ]);
    }
  }
  rows.sort((a, b) => a[1] - b[1]);

  return {
    format: 'json-tracer',
    version: RECORDING_VERSION,
    name,
    originMs,
    tree: toJSON(history.root.valueAt(history.last)),
    history: patches,
    spans: { paths, rows, missed: missedSpans + spans.first },
    dropped,
  };
}

function patchOf(history: History, moment: number): Patch {
  const { paths, pathOf } = pathTable();
  const patch = emptyPatch(history.timeOf(moment), paths);
  const isFirst = moment === history.first;
  for (const field of isFirst ? presentBelow(history.root, moment, []) : (history.moment(moment)?.changed ?? [])) {
    if (field.parent?.stateAt(moment) !== DICT) continue;
    const state = field.stateAt(moment);
    const before = isFirst ? ABSENT : field.stateAt(moment - 1);
    const path = pathOf(field);
    if (state === ABSENT) patch.removed.push(path);
    else if (state === DICT) patch.dicts.push(path);
    else if (!(state instanceof Layer)) patch.values.push(path, encodeValue(state));
    else {
      const continues = state.below === before;
      if (!continues && before !== ABSENT) patch.removed.push(path);
      const entries = continues ? state.entries : state.allEntries();
      if (state instanceof DistributionLayer) patch.distributions.push([path, state.figures, entries as number[]]);
      else if (state instanceof ListLayer) {
        patch.lists.push([path, state.start, state.length, entries.map((item): Encoded => encodeValue(item))]);
      }
    }
  }
  return patch;
}

function presentBelow(dict: Field, moment: number, fields: Field[]): Field[] {
  for (const field of dict.children?.values() ?? []) {
    if (field.stateAt(moment) === ABSENT) continue;
    fields.push(field);
    presentBelow(field, moment, fields);
  }
  return fields;
}

function pathTable(): { paths: Paths; pathOf(field: Field): number } {
  const paths: Paths = [];
  const numbers = new Map<Field, number>();
  const pathOf = (field: Field): number => {
    if (!field.parent) return 0;
    let number = numbers.get(field);
    if (number === undefined) {
      number = paths.push(pathOf(field.parent), field.key) / 2;
      numbers.set(field, number);
    }
    return number;
  };
  return { paths, pathOf };
}
