import { DICT, type Field } from '../history/field.ts';
import type { TraceModel } from '../trace-model.ts';
import { timingAt } from '../views/preview.ts';

/** By trace: the shape of the tree in which no timing was found, or true once one was. */
const lookedAt = new WeakMap<TraceModel, number | true>();

/** Whether a span has ever ended in this trace. It is asked at every tick, so it looks only when the shape changed. */
export function hasTimings(model: TraceModel): boolean {
  const { history } = model;
  if (!history.hasDistributions) return false;
  const last = lookedAt.get(model);
  if (last === true || last === history.reshaped) return last === true;
  const found = holdsTiming(history.root, history.last, last ?? -1);
  lookedAt.set(model, found || history.reshaped);
  return found;
}

function holdsTiming(dict: Field, moment: number, sinceMoment: number): boolean {
  for (const child of dict.children?.values() ?? []) {
    if (child.touched <= sinceMoment || child.state !== DICT) continue;
    if (timingAt(child, moment) || holdsTiming(child, moment, sinceMoment)) return true;
  }
  return false;
}

/** Whether anything was ever written to it. */
export function hasData({ history }: TraceModel): boolean {
  return !!history.root.children?.size;
}
