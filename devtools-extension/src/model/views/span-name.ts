import type { Field } from '../history/field.ts';
import { functionOf } from './kept-calls.ts';

interface FunctionPlace {
  readonly name: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
}

/** The function whose call path this is, if it is one of `auto:calls`. */
export function functionPlaceOf(path: Field): FunctionPlace | undefined {
  const fields = functionOf(path)?.children;
  const [name, file, line, column] = ['name', 'file', 'line', 'column'].map((key) => fields?.get(key)?.state);
  if (typeof name !== 'string') return undefined;
  return {
    name,
    file: typeof file === 'string' ? file : undefined,
    line: typeof line === 'number' ? line : undefined,
    column: typeof column === 'number' ? column : undefined,
  };
}

/** What to call the spans at `path`: a function's name without the rest of its id, or else their key. */
export function spanNameOf(path: Field): string {
  return markedNameOf(path) ?? path.key;
}

/** The same where there is room for a whole path. A function's would be the ids of all its callers. */
export function spanLabelOf(path: Field): string {
  return markedNameOf(path) ?? path.label;
}

/** Most calls of a throttled function have no span, which its name must say. */
function markedNameOf(path: Field): string | undefined {
  const name = functionPlaceOf(path)?.name;
  const isThrottled = functionOf(path)?.children?.get('throttled')?.state === true;
  return name !== undefined && isThrottled ? `${name} (throttled)` : name;
}
