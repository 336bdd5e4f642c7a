import { toJSON } from 'json-tracer';
import { valueFilter } from 'json-tracer/internal/protocol/without-values';
import type { TraceEntry } from '../trace-entry.ts';
import { stringifyExactly } from './exact-json.ts';

interface TreeOptions {
  /** Whether the user asked for the values too. */
  readonly values: boolean;
  /** By default the last. */
  readonly moment?: number | undefined;
}

/** A trace's tree as indented JSON. A plain JSON file gives back what it held. */
export function writeTree({ model, source }: TraceEntry, options: TreeOptions): string {
  const { name, history } = model;
  const filter = valueFilter(name, options);
  if (source) return stringifyExactly(filter.field('', source.json));
  const tree = history.root.valueAt(options.moment ?? history.last);
  return stringifyExactly(toJSON(filter.field('', tree)));
}
