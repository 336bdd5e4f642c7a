import { functionId } from '../protocol/calls-tree.js';
import { thisThread } from './thread.js';
import { TracedFunction } from './traced-function.js';

/** One function of a module's table. See `Source` for its place and parameters. */
export type FunctionRow = readonly [
  name: string,
  order: number,
  line: number,
  column: number,
  parameters: string | null,
  tag?: string,
];

export interface FunctionPlace {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
}

const byTag = new Map<string, TracedFunction>();

/** The records for the functions of `file`. A hot update gets the same ones again, with their new lines. */
export function register(file: string, rows: readonly FunctionRow[]): TracedFunction[] {
  const { functions, stack, beforeCall } = thisThread();
  return rows.map(([name, order, line, column, parameters, tag]) => {
    const id = functionId(name, file, order);
    const source = { name, file, line, column, parameters };
    const record = functions.get(id) ?? new TracedFunction(id, source, stack, beforeCall);
    record.source = source;
    functions.set(id, record);
    if (tag) byTag.set(tag, record);
    return record;
  });
}

/** The first entry in a function's text is its own. A minifier keeps the method's name, and may change the quotes. */
const ENTRY = /\.enter(?:Tagged\(\s*["'`](\w+)|(?:Async|Generator)?\()/;

const sourceOf = Function.prototype.toString;

/** Where a traced component is: a function with a capitalised name, or a class's `render`. It reads the source text. */
export function placeOfFunction(fn: unknown): FunctionPlace | undefined {
  const tag = typeof fn === 'function' ? ENTRY.exec(sourceOf.call(fn))?.[1] : undefined;
  const record = byTag.get(tag ?? '');
  if (!record) return undefined;
  const { name, file, line, column } = record.source;
  return { id: record.id, name, file, line: line || undefined, column: column || undefined };
}
