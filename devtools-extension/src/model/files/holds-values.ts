import { type ValueFilter, valueFilter } from 'json-tracer/internal/protocol/without-values';
import type { Field, State } from '../history/field.ts';
import { Layer, ListLayer } from '../history/layers.ts';
import type { TraceModel } from '../trace-model.ts';

/** Whether a trace holds values, now or in its history, so that there is something to ask before it is saved. */
export function holdsValues({ name, history }: TraceModel): boolean {
  const filter = valueFilter(name, { values: false });
  const fields: Field[] = [history.root];
  for (const field of fields) {
    if (!filter.admits(field.key)) return true;
    for (let version = 0; version < field.versions; version++) {
      if (isFiltered(field.key, field.stateOf(version), filter)) return true;
    }
    for (const child of field.children?.values() ?? []) fields.push(child);
  }
  return false;
}

function isFiltered(key: string, state: State, filter: ValueFilter): boolean {
  if (state instanceof ListLayer) return state.entries.some((item) => !Object.is(filter.item(key, item), item));
  return !(state instanceof Layer) && !Object.is(filter.field(key, state), state);
}
