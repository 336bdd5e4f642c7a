import { toJSON } from 'json-tracer';
import type { TraceEntry } from '../trace-entry.ts';
import { stringifyExactly } from './exact-json.ts';

/** A trace's tree at `moment` as indented JSON. A plain JSON file gives back what it held. */
export function writeTree({ model: { history }, source }: TraceEntry, moment = history.last): string {
  return stringifyExactly(source ? source.json : toJSON(history.root.valueAt(moment)));
}
